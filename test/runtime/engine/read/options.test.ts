import vm from "node:vm";
import { describe, expect, test } from "vitest";
import { equals } from "xsdbind";
import { issuesThrownBy, load, XSI } from "../../../support/load.js";
import { box, context, NS, read, t, throughJson, write } from "../../../support/box.js";

const V = 'xmlns:v="urn:v"';
const codes = (action) => issuesThrownBy(action).map(({ code }) => code);
const XOP = '<i:Include xmlns:i="http://www.w3.org/2004/08/xop/include" href="cid:a"/>';

// The option, a document that needs it, and what is then written.
describe.each<[object, string, string?]>([
  [
    { tolerate: ["foreign"] },
    box('<v:a><n>x</n></v:a><name v:b="1">a<v:c/>b</name><sum xml:lang="en">1<v:d/></sum><v:e/>', `${V} v:f="2"`),
  ],
  [{ tolerate: ["unknown"] }, box('<new/><name lang="en">a</name><sum>1</sum><later>b</later>', 'owner="c"')],
  [
    { tolerate: ["empty"] },
    box("<name/><day/><cost> </cost><n/><n>1</n><sum>2</sum><out/>", 'size=""'),
    box("<name/><n>1</n><sum>2</sum>"),
  ],
  [
    { aliases: { "urn:old": "urn:t" } },
    `<o:box xmlns:o="urn:old" ${XSI}><o:n unit="m" xsi:type="o:Count">1</o:n><o:sum>2</o:sum></o:box>`,
    `<o:box xmlns:o="urn:t" ${XSI}><o:n unit="m" xsi:type="o:Count">1</o:n><o:sum>2</o:sum></o:box>`,
  ],
  [
    { aliases: { "": "urn:t" } },
    '<box id="a"><name>b</name><sum>1</sum></box>',
    box("<name>b</name><sum>1</sum>", 'id="a"'),
  ],
  [
    { entities: { b: "<b>", none: "" } },
    box("<name>&b;&none;</name><sum>1</sum>", 'id="&b;"'),
    box("<name>&lt;b&gt;</name><sum>1</sum>", 'id="&lt;b>"'),
  ],
  [
    { attachments: { "cid:a": Uint8Array.of(65) } },
    box(`<key> ${XOP} </key><sum>1</sum>`),
    box("<key>QQ==</key><sum>1</sum>"),
  ],
])("with %j", (options, xml, written = xml) => {
  const [option] = Object.keys(options);

  test("a refusal names the option", () => expect(() => context.unmarshal(xml)).toThrow(option));

  test("the document opens, and is written", () => expect(write(read(xml, options), options)).toBe(written));

  test("also through JSON", () => {
    expect(write(context.fromJSON(context.toJSON(read(xml, options)), options), options)).toBe(written);
  });

  test("with preserve, it stays as it was", () => {
    const root = read(xml, { ...options, preserve: true });
    expect(context.marshal(root, options)).toBe(xml);
    expect(equals(root, read(xml, options))).toBe(true);
    // In another document, it says the same without relying on the option.
    const moved = write(new t.Box({ box: [root] }), options);
    expect(equals(read(moved, { tolerate: options["tolerate"] }).getBox()[0], root)).toBe(true);
  });

  test.each([false, true])("from stream to writer, with preserve %s", async (preserve) => {
    let copy = "";
    const members = context.stream([...xml], { select: t.Count, ...options, preserve });
    const writer = context.writer((text) => (copy += text), await members.envelope(), {
      ...options,
      declaration: false,
    });
    for await (const member of members) await writer.write(member);
    await writer.close();
    expect(preserve ? copy : write(read(copy, options), options)).toBe(preserve ? xml : written);
  });
});

test.each<[string, string, string]>([
  ["foreign", "<typo/>", "unexpected-element"],
  ["foreign", '<name lang="en"/>', "unexpected-attribute"],
  ["foreign", "<n>x<v:a/></n>", "invalid-value"],
  ["unknown", "<on>1</on><name/>", "unexpected-element"],
  ["unknown", "<name/><name/>", "unexpected-element"],
  ["unknown", "stray", "unexpected-text"],
  ["unknown", '<n xsi:type="No">1</n>', "unknown-type"],
  ["empty", "<day>soon</day>", "invalid-value"],
])("tolerating %s does not let %s pass, in or out", (kind, content, code) => {
  const xml = box(content, `${V} ${XSI}`);
  expect(codes(() => read(xml, { tolerate: [kind] }))).toEqual([code]);
  if (content !== "<on>1</on><name/>")
    expect(context.validate(read(xml, { onIssue() {} }), { tolerate: [kind] })).not.toEqual([]);
});

test("the user's own work is still checked beside what is tolerated", () => {
  const options = { tolerate: ["foreign"] };
  const root = read(box("<n>1<v:a/></n>", V), options);
  root.getN()[0] = 2;
  expect(write(root, options)).toBe(box("<n>2<v:a/></n>", V));
  expect(codes(() => write(root))).toEqual(["unknown-content"]);
  root.getN()[0] = 2 ** 40;
  expect(codes(() => write(root, options))).toEqual(["facet-maxInclusive"]);
});

describe("in a stricter type", async () => {
  const { context } = await load(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="day" type="xs:date"/>
    <xs:choice><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:choice>
    <xs:element name="local" form="unqualified" minOccurs="0"/><xs:any namespace="urn:v" minOccurs="0"/>
  </xs:sequence><xs:attribute name="n" type="xs:int" use="required"/></xs:complexType></xs:element>`);
  const issues = (content, options, n = "1") =>
    codes(() => context.unmarshal(`<r ${NS} ${V} n="${n}">${content}</r>`, options));
  const DAY = "<day>2026-01-02</day>";

  test("what is empty and required is missing", () => {
    expect(issues("<day/><a>1</a>", { tolerate: ["empty"] }, " ")).toEqual(["missing-attribute", "missing-element"]);
  });

  test.each(["<a/><b>1</b>", "<a>1</a><b/>"])("an empty branch of a choice is no branch: %s", (branches) => {
    expect(issues(DAY + branches, { tolerate: ["empty"] })).toEqual([]);
  });

  test("a tolerated element does not hide a missing one", () =>
    expect(issues("<v:day/><a>1</a>", { tolerate: ["foreign"] })).toEqual(["missing-element"]));

  test("a strict wildcard takes what is foreign", () =>
    expect(issues(`${DAY}<a>1</a><v:x/>`, { tolerate: ["foreign"] })).toEqual([]));

  test("an alias for no namespace leaves unqualified elements as they are", () => {
    const xml = `<r n="1">${DAY}<a>1</a><local/></r>`;
    const root = context.unmarshal(xml, { aliases: { "": "urn:t" }, preserve: true });
    expect([root.isSetLocal(), context.marshal(root)]).toEqual([true, xml]);
  });
});

test("a preserved empty element goes where it is not tolerated, and when its property is set", () => {
  const root = read(box("\n <day/>\n <tag/>\n", 'size=""'), { tolerate: ["empty"], preserve: true });
  expect(context.marshal(root)).toBe(box("\n <tag/>\n"));
  expect(context.marshal(root.setDay("2026-01-02"), { tolerate: ["empty"] })).toBe(
    box("\n <day>2026-01-02</day>\n <tag/>\n", 'size=""'),
  );
});

test("fromJSON takes an empty string as absent", () => {
  expect(
    write(context.fromJSON({ day: "", n: ["", 1] }, { as: t.Box, tolerate: ["empty"] }), { prefixes: { "": "urn:t" } }),
  ).toBe(box("<n>1</n>"));
});

test("a missing attachment is one issue", () => {
  expect(codes(() => read(box(`<key>${XOP}</key>`), { attachments: () => undefined }))).toEqual(["missing-attachment"]);
});

test("the document's own entity wins, and given ones count against the limit", () => {
  expect(
    read(`<!DOCTYPE box [<!ENTITY e "own">]>${box("<name>&e;</name>")}`, { entities: { e: "given" } }).getName(),
  ).toBe("own");
  expect(() => read(box("<name>&e;&e;</name>"), { entities: { e: "123" }, limits: { entityExpansion: 5 } })).toThrow(
    "entityExpansion",
  );
});

test.each(["<name>&euro;</name>", '<box id="&euro;"/>'])("strictXml drops no text of %s in silence", (content) => {
  expect(codes(() => read(`<!DOCTYPE box SYSTEM "b.dtd">${box(content)}`, { strictXml: true }))).toEqual([
    "unknown-entity",
  ]);
});

test.each([
  ["EUC-KR", "\x8c\x63", "똠"],
  ["Big5", "\x88\x40", "㇀"],
  ["EUC-KR", "\xb0\xa1", "가"],
])("%s %j is read rightly or refused", (encoding, bytes, text) => {
  const input = Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${box(`<name>${bytes}</name>`)}`, "latin1");
  const platform = new TextDecoder(encoding).decode(Buffer.from(bytes, "latin1"));
  if (platform === text) expect(read(input).getName()).toBe(text);
  else expect(() => read(input)).toThrow("decode the file yourself");
});

test.each([
  { tolerate: "foreign" },
  { tolerate: ["all"] },
  { entities: { a: "\0" } },
  { aliases: { a: 1 } },
  { classes: [Date] },
])("%j is a TypeError", (options) => {
  expect(() => read(box(""), options)).toThrow(TypeError);
});

test("a buffer from another realm is read", () => {
  const buffer = vm.runInNewContext("Uint8Array.from(bytes).buffer", { bytes: Buffer.from(box("<name>a</name>")) });
  expect(read(buffer).getName()).toBe("a");
});

test.each(["orders/a.xml", "a.gml", "C:\\data\\a"])("the path %s gets a hint", (path) =>
  expect(() => read(path)).toThrow("looks like a path"),
);

test("classes are made in place of those that they extend, everywhere", async () => {
  class MyCount extends t.Count {}
  const options = { classes: [MyCount] };
  const root = read(box("<sum>1</sum>"), options);
  const sums = [root.getSum(), context.fromJSON(context.toJSON(root), options).getSum()];
  for await (const sum of context.stream(box("<sum>1</sum>"), { select: MyCount, ...options })) sums.push(sum);
  expect(sums.map((sum) => sum.constructor)).toEqual([MyCount, MyCount, MyCount]);
  expect(write(root)).toBe(box("<sum>1</sum>"));
});

test.each(["<m>1</m><m>2</m>", "<m>1</m><a>2</a>", "<h>1</h><m>2</m>"])(
  "where a head competes with its member, %s is read and written",
  async (content) => {
    const { context } =
      await load(`<xs:element name="h" type="xs:string"/><xs:element name="m" type="xs:string" substitutionGroup="t:h"/>
    <xs:element name="r"><xs:complexType><xs:choice>
      <xs:sequence><xs:element ref="t:m"/><xs:element name="a" type="xs:string"/></xs:sequence>
      <xs:sequence><xs:element ref="t:h"/><xs:element ref="t:m"/></xs:sequence>
    </xs:choice></xs:complexType></xs:element>`);
    const xml = `<r ${NS}>${content}</r>`;
    for (const preserve of [false, true])
      expect(context.marshal(context.unmarshal(xml, { preserve }), { declaration: false })).toBe(xml);
  },
);

test.each([
  ["1.0", []],
  ["1.1", ["wrong-type"]],
])("in XSD %s, a member in place of a restricted union gives %j", async (xsdVersion, expected) => {
  const { context } = await load(
    `<xs:simpleType name="U"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>
    <xs:element name="r"><xs:simpleType><xs:restriction base="t:U"><xs:pattern value="1"/></xs:restriction></xs:simpleType></xs:element>`,
    { xsdVersion },
  );
  expect(
    codes(() =>
      context.unmarshal(`<r ${NS} ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="xs:int">1</r>`),
    ),
  ).toEqual(expected);
});

test("a long text of references is read whole", () => {
  expect(throughJson(read(box(`<name>${"&lt;a".repeat(20_000)}</name>`))).getName()).toBe("<a".repeat(20_000));
});
