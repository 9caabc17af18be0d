// Kept text is written only where it still says the same. test/properties/combinations tries many more cases, and these
// pin the very text or message.
import { describe, expect, test } from "vitest";
import { QName, setComments } from "xsdbind";
import { brief, issuesThrownBy, load } from "../../../support/load.js";

const { context, t } = await load(`<xs:element name="r"><xs:complexType>
    <xs:sequence>
      <xs:element name="code" type="xs:QName" minOccurs="0"/>
      <xs:element name="g" type="t:G" minOccurs="0" maxOccurs="unbounded"/>
      <xs:element name="p" minOccurs="0"><xs:complexType mixed="true"><xs:sequence>
        <xs:element name="b" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
      </xs:sequence></xs:complexType></xs:element>
    </xs:sequence>
    <xs:attribute name="q" form="qualified"/>
  </xs:complexType></xs:element>
  <xs:complexType name="G">
    <xs:sequence><xs:element name="s" type="xs:string" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="k"/><xs:attribute name="unit" default="m"/>
    <xs:attribute name="a" type="xs:QName"/><xs:attribute name="b" type="xs:QName"/>
  </xs:complexType>`);

const inRoot = (content: string, subset = "") =>
  `${subset && `<!DOCTYPE r [${subset}]>`}<r xmlns="urn:t">${content}</r>`;

function edited(xml: string, edit: (root) => unknown, read = {}, write = {}) {
  const root = context.unmarshal(xml, { preserve: true, ...read });
  edit(root);
  return context.marshal(root, write);
}

describe("an entity with elements", () => {
  const subset = '<!ENTITY e "<s>1</s>">';

  test("stays a reference wherever its elements are unchanged", () => {
    const xml = inRoot("<g>&e;&e;&e;</g>", subset);
    expect(edited(xml, (root) => (root.getG()[0].getS()[1] = "2"))).toBe(inRoot("<g>&e;<s>2</s>&e;</g>", subset));
    expect(edited(xml, (root) => root.getG()[0].unsetS())).toBe(inRoot("<g></g>", subset));
  });

  test("does not come back in the middle of a reference", () => {
    const bold = '<!ENTITY e "t;<b/>">';
    const change = (root) => (root.getP().getContent()[0] = "<");
    expect(edited(inRoot("<p>&e;</p>", bold), change)).toBe(inRoot("<p>&lt;<b/></p>", bold));
  });

  test("may be referred to very often", () => {
    const xml = inRoot(`<g>${"&e;".repeat(150_000)}</g>`, subset);
    expect(edited(xml, () => {}) === xml).toBe(true);
  });
});

describe("texts that come to stand together", () => {
  const withoutElements = (root) => root.getP().getContent().splice(1, 1);

  test.each([
    ["]]<b/>>", "]]&gt;"],
    ["]<b/>]>", "]]&gt;"],
    ["a\r<b/>\nb", "a\r\n\nb"],
  ])("%j", (before, after) => {
    expect(edited(inRoot(`<p>${before}</p>`), withoutElements)).toBe(inRoot(`<p>${after}</p>`));
  });

  test("where a comment between them is removed", () => {
    const xml = inRoot("<g><s>]]<!--c-->><![CDATA[x]]></s></g>");
    expect(edited(xml, (root) => setComments(root.getG()[0], [], "s"))).toBe(
      inRoot("<g><s>]]&gt;<![CDATA[x]]></s></g>"),
    );
  });
});

describe("a QName in no namespace", () => {
  test("gives its element a prefix", () => {
    expect(edited(inRoot("<code>a</code>"), (root) => root.setCode(new QName("", "k")))).toBe(
      inRoot('<t:code xmlns="" xmlns:t="urn:t">k</t:code>'),
    );
  });

  test("does not take the default namespace away from a QName that is kept", () => {
    const edit = (root) => root.getG()[0].setB(new QName("", "k"));
    expect(() => edited(inRoot('<g a="own"/>'), edit)).toThrow("need different default namespaces");
  });
});

describe("the attribute lists of a DOCTYPE", () => {
  const addG = (init) => (root) => root.getG().push(new t.G(init));

  test("refuse a new element that would gain a default, unless that is the schema's own", () => {
    const issues = issuesThrownBy(() => edited(inRoot("", '<!ATTLIST g k CDATA "yes">'), addG({})));
    expect(brief(issues)).toEqual(["doctype-default /t:r/t:g"]);
    const subset = '<!ATTLIST g unit CDATA "m">';
    expect(edited(inRoot("", subset), addG({}))).toBe(inRoot("<g/>", subset));
  });

  test("refuse a value that would lose spaces", () => {
    const issues = issuesThrownBy(() => edited(inRoot("", "<!ATTLIST g k NMTOKENS #IMPLIED>"), addG({ k: "a  b" })));
    expect(brief(issues)).toEqual(["doctype-normalisation /t:r/t:g"]);
  });

  test("do not move a new element to another namespace", () => {
    const subset = '<!ATTLIST g xmlns CDATA "urn:other">';
    expect(edited(inRoot("", subset), addG({}))).toBe(inRoot('<g xmlns="urn:t"/>', subset));
  });

  test("count also where the option gives the DOCTYPE", () => {
    const doctype = '<!DOCTYPE r [<!ATTLIST g k CDATA "yes">]>';
    expect(() => context.marshal(context.unmarshal(inRoot("<g/>")), { doctype })).toThrow("k is not set");
  });
});

test("with aliases, a new declaration has the file's own namespace", () => {
  expect(edited('<r xmlns="urn:old"/>', (root) => root.setQ("1"), { aliases: { "urn:old": "urn:t" } })).toBe(
    '<r xmlns="urn:old" xmlns:t="urn:old" t:q="1"/>',
  );
});

test("a comment that the version cannot hold is refused, not written", () => {
  const { 0: g } = context.unmarshal(inRoot("<g><!--\x80--></g>"), { preserve: true }).getG();
  expect(() => edited(`<?xml version="1.1"?>${inRoot("")}`, (root) => root.getG().push(g))).toThrow(
    'found U+0080 in "<!--\x80-->", which this version of XML cannot hold',
  );
});

test.each([
  ["a\u2028b", "U+2028"],
  [`${"a".repeat(50)}\x85`, "U+0085"],
  ["\uFFFE", "U+FFFE"],
])("a refused comment's invisible character is named (%#)", (comment, codePoint) =>
  expect(() => edited(inRoot(""), (root) => setComments(root, [comment]))).toThrow(`found ${codePoint} in "`),
);
