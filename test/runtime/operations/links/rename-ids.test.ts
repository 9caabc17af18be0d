import { expect, test } from "vitest";
import { clone, indexLinks } from "xsdbind";
import { renameIds } from "xsdbind/reflect";
import { load, XSI } from "../../../support/load.js";

const { context } = await load(`<xs:element name="r" type="t:R"/>
  <xs:complexType name="R">
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="r" type="t:R"/><xs:element name="id" type="xs:ID"/><xs:element name="refs" type="xs:IDREFS"/>
      <xs:element name="uri" type="xs:anyURI"/><xs:element name="text" type="xs:string"/><xs:element name="free"/>
      <xs:element name="either"><xs:simpleType><xs:union memberTypes="xs:int xs:IDREF"/></xs:simpleType></xs:element>
    </xs:choice>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/>
    <xs:attribute name="short"><xs:simpleType><xs:restriction base="xs:IDREF"><xs:maxLength value="1"/></xs:restriction></xs:simpleType></xs:attribute>
    <xs:anyAttribute namespace="##other" processContents="skip"/>
  </xs:complexType>`);

const PREFIXES = `xmlns="urn:t" ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:l="http://www.w3.org/1999/xlink"`;
const documentOf = (content: string) => `<r ${PREFIXES}>${content}</r>`;
const read = (content: string) => context.unmarshal(documentOf(content), { identity: false, preserve: true });
const written = (root) => context.marshal(root, { identity: false });

// Each * marks an ID, or a reference to one, that is to change.
test.each([
  '<r id="a*" ref="b*"/><id>b*</id><refs>a*  b* outside</refs><text>a</text>',
  '<r id="a*"/><uri>#a*</uri><uri>other.xml#a</uri><uri>#outside</uri><text>#a</text>',
  `<r id="a*"/><uri>#xpointer(id('a*'))</uri><uri>#element(a*/1/2)</uri><uri>#xmlns(a=urn:a)element(a*)</uri>`,
  '<r id="é*"/><uri>#%C3%A9*</uri><uri>#é*</uri>',
  '<r xml:id="a*"/><r l:href="#a*" l:title="#a"/><free><x xml:id="b*" l:href="#a*"/></free>',
  '<text xsi:type="xs:ID">a*</text><free xsi:type="xs:IDREF">a*</free><either>a*</either><either>7</either>',
])("%s", (content) => {
  const root = read(content.replaceAll("*", ""));
  renameIds(root, (id) => `${id}2`);
  expect(written(root)).toBe(documentOf(content.replaceAll("*", "2")));
});

test("a renamed copy can stand beside its original, and still refers to the rest", () => {
  const root = context.unmarshal(documentOf('<r id="top"/><r id="a" ref="top"><refs>a</refs></r>'));
  const entries = root.getROrIdOrRefs();
  entries.push(clone(entries[1]));
  expect(context.validate(root).map(({ code }) => code)).toEqual(["duplicate-id"]);
  renameIds(entries[2].value, (id) => `${id}-copy`);
  expect(context.marshal(root)).toContain(
    '<r id="a" ref="top"><refs>a</refs></r><r id="a-copy" ref="top"><refs>a-copy</refs></r>',
  );
});

test.each([
  ["is no name", () => "1", '"a" cannot become "1"'],
  ["is given twice", () => "c", 'the new ID "c" is already taken'],
  ["would capture a reference", (id) => (id === "a" ? "z" : id), 'the new ID "z" would capture'],
  ["breaks a facet", (id) => `${id}2`, "at most 1 character"],
])("nothing changes if a new ID %s", (_, rename, message) => {
  const content = '<r id="a" ref="z"/><r id="b" short="b"/>';
  const root = read(content);
  expect(() => renameIds(root, rename)).toThrow(message);
  expect(written(root)).toBe(documentOf(content));
});

test("indexLinks follows #id URIs, and has no issue with those that lead nowhere", () => {
  const root = read('<r id="a"/><r><uri>#a</uri></r><uri>#nowhere</uri><text>#a</text>');
  const [target, referrer] = root.getROrIdOrRefs().map(({ value }) => value);
  const links = indexLinks(root);
  expect([links.referrers(target), links.resolve("#a"), links.resolve("#nowhere"), links.issues]).toEqual([
    [referrer],
    target,
    undefined,
    [],
  ]);
});
