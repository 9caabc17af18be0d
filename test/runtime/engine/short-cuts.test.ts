// Reading and writing each have a short cut for plain elements. It must come to just what the long way does.
import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { equals, marshal, unmarshal } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { Reader } from "../../../runtime/engine/read/reader.js";
import { SHORT_CUTS } from "../../../runtime/engine/validate/options.js";
import { Writer } from "../../../runtime/engine/write/writer.js";
import { issuesOf, workspace } from "../../support/bind.js";
import { ROOT } from "../../support/files.js";

const { bind } = workspace();
const CASES = path.join(ROOT, "test/cases");
const LONGEST_DAMAGED = 2000;
const LONG_WAY = { [SHORT_CUTS]: false };

afterEach(() => vi.restoreAllMocks());

/** Counts the elements that go the long way while some work is done. */
function longWays(work: () => void) {
  const [reads, writes] = [vi.spyOn(Reader.prototype, "startElement"), vi.spyOn(Writer.prototype, "start")];
  work();
  const counts = { read: reads.mock.calls.length, written: writes.mock.calls.length };
  vi.restoreAllMocks();
  return counts;
}

test("plain elements take the short cuts, unless those are switched off", async () => {
  const { context, t } = await bind(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="n" type="xs:int" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>`);
  const xml = '<r xmlns="urn:t"><n>1</n><n>2</n><n>3</n></r>';
  const copy = (options) => () => context.marshal(context.unmarshal(xml, options), options);
  expect(longWays(copy({}))).toEqual({ read: 1, written: 1 });
  expect(longWays(copy(LONG_WAY))).toEqual({ read: 4, written: 4 });
  expect(longWays(copy({ preserve: true }))).toEqual({ read: 1, written: 1 });
  expect(longWays(copy({ preserve: true, ...LONG_WAY }))).toEqual({ read: 4, written: 4 });
  expect(longWays(() => marshal(t.schema, unmarshal(t.schema, xml)))).toEqual({ read: 1, written: 1 });
});

test("an error in a short cut is not taken for a doubt", async () => {
  const { context } = await bind(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="n" type="xs:int"/></xs:sequence></xs:complexType></xs:element>`);
  vi.spyOn(Reader.prototype, "watches")
    .mockReturnValueOnce(false)
    .mockImplementationOnce(() => {
      throw new RangeError("a bug");
    });
  expect(() => context.unmarshal('<r xmlns="urn:t"><n>1</n></r>')).toThrow("a bug");
});

/** The document, and copies in which one leaf, attribute or value is gone, doubled or spoilt. */
function* variantsOf(xml: string) {
  yield xml;
  for (const { 0: found, index } of xml.matchAll(/<(\w[\w:]*)[^<>]*>[^<>]*<\/\1>|<[^<>]*\/>/g))
    for (const times of [0, 2]) yield xml.slice(0, index) + found.repeat(times) + xml.slice(index + found.length);
  for (const { 0: found, index } of xml.matchAll(/(?<=>)[^<>]+(?=<\/)|(?<= (?!xml|version)[\w:]+=")[^"]+/g))
    for (const text of ["", " x:y "]) yield xml.slice(0, index) + text + xml.slice(index + found.length);
}

function outcome(context, xml: string, extra: object) {
  const issues = [];
  const options = { ...extra, onIssue: (issue) => issues.push(issue) };
  try {
    const root = context.unmarshal(xml, options);
    const written = [0, 2, 60].map((indent) => context.marshal(root, { ...options, indent }));
    return { json: context.toJSON(root), written, issues };
  } catch (error) {
    return { error: error.message, issues };
  }
}

test("the cases, whole and damaged, read and write the same both ways", async () => {
  let count = 0;
  const spared = { read: 0, written: 0 };
  for (const name of fs.readdirSync(CASES).filter((one) => fs.existsSync(path.join(CASES, one, "schema.xsd")))) {
    const context = await loadContext({ schemas: [path.join(CASES, name, "schema.xsd")], offline: true });
    for (const file of fs.readdirSync(path.join(CASES, name)).filter((one) => one.endsWith(".xml"))) {
      const whole = fs.readFileSync(path.join(CASES, name, file), "utf8");
      const [short, long] = [{}, LONG_WAY].map((options) => longWays(() => outcome(context, whole, options)));
      spared.read += long.read - short.read;
      spared.written += long.written - short.written;
      for (const xml of whole.length > LONGEST_DAMAGED ? [whole] : variantsOf(whole)) {
        expect(outcome(context, xml, {}), xml).toEqual(outcome(context, xml, LONG_WAY));
        const preserved = outcome(context, xml, { preserve: true });
        expect(preserved, xml).toEqual(outcome(context, xml, { preserve: true, ...LONG_WAY }));
        count++;
      }
    }
  }
  expect(count).toBeGreaterThan(1000);
  expect(spared.read).toBeGreaterThan(100);
  expect(spared.written).toBeGreaterThan(100);
});

const PRESERVED_SCHEMA = `<xs:attribute name="q" type="xs:int"/>
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="g" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence>
        <xs:element name="n" type="xs:int" minOccurs="0"/><xs:element name="s" type="xs:string" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute ref="t:q"/>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>`;

test("preserved elements with children or IDs take the short cuts, which miss no edit", async () => {
  const { context } = await bind(PRESERVED_SCHEMA);
  const groups = "<g id='a' t:q='01'> \r\n <n>01</n><s>x\r\ny</s></g>\r\n<g id='b' /><g>\r\n <n>2</n></g>";
  const xml = `<r xmlns="urn:t" xmlns:t="urn:t">${groups}</r>`;
  const copy = () => expect(context.marshal(context.unmarshal(xml, { preserve: true }))).toBe(xml);
  expect(longWays(copy).written).toBe(1);
  const edits = [
    ([a]) => a.setQ(2),
    ([a]) => a.unsetQ(),
    ([a]) => a.setN(3),
    ([a]) => a.unsetS(),
    ([, b]) => b.setId("a"),
    ([, b]) => b.setN(1),
    ([, , c]) => c.setId("c"),
    ([, , c]) => c.unsetN(),
    (all) => all.reverse(),
    (all) => all.pop(),
  ];
  for (const edit of edits) {
    const [short, long] = [{}, LONG_WAY].map((options) => {
      const issues = [];
      const root = context.unmarshal(xml, { ...options, preserve: true });
      edit(root.getG());
      const text = context.marshal(root, { ...options, onIssue: (issue) => issues.push(issue) });
      expect(equals(context.unmarshal(text, { identity: false }), root), text).toBe(true);
      return { text, issues };
    });
    expect(short, String(edit)).toEqual(long);
  }
});

test("children that are written without being listed are all that were read", async () => {
  const { context } = await bind(PRESERVED_SCHEMA);
  const xml = '<r xmlns="urn:t"><g><n>1</n><?stays?><s>x</s></g></r>';
  const root = context.unmarshal(xml, { preserve: true });
  root.getG()[0].unsetS();
  expect(context.marshal(root)).toBe(xml.replace("<s>x</s>", ""));
});

test("preserved tags that all differ, and so are not shared, are kept like any others", async () => {
  const { context } = await bind(PRESERVED_SCHEMA);
  const groups = Array.from({ length: 2500 }, (_, index) => `<g id='g${index}' />`);
  const xml = `<r xmlns="urn:t">${groups.join("")}</r>`;
  const root = context.unmarshal(xml, { preserve: true });
  root.getG()[1000].setId("new");
  expect(context.marshal(root)).toBe(xml.replace("'g1000'", "'new'"));
});

test("types that share an attribute each keep their own children after it", async () => {
  const { context } = await bind(`
    <xs:complexType name="Base" mixed="true"><xs:attribute name="at" type="xs:int"/></xs:complexType>
    <xs:complexType name="More" mixed="true"><xs:complexContent><xs:extension base="t:Base">
      <xs:sequence><xs:element name="b" type="xs:int" minOccurs="0"/></xs:sequence>
    </xs:extension></xs:complexContent></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="base" type="t:Base"/><xs:element name="more" type="t:More"/>
    </xs:sequence></xs:complexType></xs:element>`);
  const xml = '<r xmlns="urn:t"><base at="1">x</base><more at="2">y<b>3</b></more></r>';
  expect(context.marshal(context.unmarshal(xml), { declaration: false })).toBe(xml);
});

test("each document has its own prefixes, also while another is being streamed", async () => {
  const { context, t } = await bind(`
    <xs:complexType name="Item"><xs:sequence><xs:element name="n" type="xs:int"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="item" type="t:Item" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`);
  const texts = { a: "", b: "" };
  const writers = ["a", "b"].map((prefix) =>
    context.writer((text) => (texts[prefix] += text), new t.R(), {
      declaration: false,
      prefixes: { [prefix]: "urn:t" },
    }),
  );
  for (const n of [1, 2]) for (const writer of writers) await writer.write(new t.Item({ n }));
  for (const writer of writers) await writer.close();
  const expected = '<a:r xmlns:a="urn:t"><a:item><a:n>1</a:n></a:item><a:item><a:n>2</a:n></a:item></a:r>';
  expect(texts).toEqual({ a: expected, b: expected.replaceAll("a", "b") });
});

test("a prefix that an element has hidden has its meaning again after that element", async () => {
  const { context } = await bind(`
    <xs:attribute name="at" type="xs:int"/>
    <xs:element name="e"><xs:complexType>
      <xs:sequence><xs:element ref="t:e" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute ref="t:at"/>
    </xs:complexType></xs:element>`);
  // Each is a prefix for the element and its attribute, and declarations that give it the schema's namespace.
  const scopes = [
    ["a", "a", 'xmlns:a="urn:t"'],
    ["b", "b", 'xmlns:a="urn:other" xmlns:b="urn:t"'],
    ["", "b", 'xmlns="urn:t" xmlns:a="urn:other" xmlns:b="urn:t"'],
    ["a", "a", 'xmlns="urn:other" xmlns:b="urn:other" xmlns:a="urn:t"'],
  ];
  const element = ([own, at, declarations]: string[], inner: string) => {
    const name = own ? `${own}:e` : "e";
    const leaf = `<${name} ${at}:at="1"/>`;
    return `<${name} ${declarations}>${leaf}${inner}${leaf}</${name}>`;
  };
  for (const outer of scopes)
    for (const middle of scopes)
      for (const inner of scopes) {
        const xml = element(outer, element(middle, element(inner, "")) + element(inner, ""));
        const root = context.unmarshal(xml);
        const written = context.marshal(root);
        expect(written).toBe(context.marshal(root, LONG_WAY));
        expect(equals(context.unmarshal(written), root), written).toBe(true);
      }
});

test("a limit that a leaf passes is thrown with its place", async () => {
  const { context } = await bind(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="n" type="xs:integer"/></xs:sequence></xs:complexType></xs:element>`);
  const xml = `<r xmlns="urn:t">\n<n>${"1".repeat(200)}</n></r>`;
  expect(() => context.unmarshal(xml, { limits: { digits: 150 } })).toThrow("2:204: the input goes past limits.digits");
  expect(issuesOf(context, xml)).toEqual([]);
});
