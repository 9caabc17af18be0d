import { inspect } from "node:util";
import { expect, test } from "vitest";
import {
  Decimal,
  Duration,
  GDay,
  GMonth,
  GMonthDay,
  GYear,
  GYearMonth,
  QName,
  XmlDate,
  XmlDateTime,
  XmlTime,
} from "xsdbind";
import { workspace } from "../../support/bind.js";
import {
  attribute,
  element,
  listType,
  MANY,
  OPTIONAL,
  root,
  sequence,
  simpleContent,
  simpleType,
  using,
} from "../../support/xsd.js";

type Row = [type: string, text: string, value: unknown];
const each = (types: string, text: string, value: unknown) => types.split(" ").map((type): Row => [type, text, value]);
const parsed = (type: string, kind: { from(text: string): unknown }, text: string): Row => [
  type,
  text,
  kind.from(text),
];
const BUILT_IN: Row[] = [
  ...each("string normalizedString token language Name NCName NMTOKEN ID anyURI anySimpleType", "en", "en"),
  ["NMTOKENS", "a b", ["a", "b"]],
  ["boolean", "false", false],
  ...each("float double", "-INF", -Infinity),
  ...each("int short byte unsignedInt unsignedShort unsignedByte", "7", 7),
  ...each("integer long unsignedLong positiveInteger nonNegativeInteger", "7", 7n),
  ...each("negativeInteger nonPositiveInteger", "-7", -7n),
  parsed("decimal", Decimal, "10.50"),
  parsed("dateTime", XmlDateTime, "2024-02-29T13:20:00.500+01:00"),
  parsed("date", XmlDate, "2024-02-29Z"),
  parsed("time", XmlTime, "24:00:00"),
  parsed("gYearMonth", GYearMonth, "2024-02"),
  parsed("gYear", GYear, "-0044"),
  parsed("gMonthDay", GMonthDay, "--02-29"),
  parsed("gDay", GDay, "---29"),
  parsed("gMonth", GMonth, "--02"),
  parsed("duration", Duration, "-P1Y2MT90M"),
  ["hexBinary", "0AFF", Uint8Array.of(10, 255)],
  ["base64Binary", "Cv8=", Uint8Array.of(10, 255)],
  ["QName", "xs:int", new QName("http://www.w3.org/2001/XMLSchema", "int", "xs")],
];

const { t, context, read, write, codes } = using(
  await workspace().bind(
    BUILT_IN.map(([type]) => element(type, `xs:${type}`)).join("") +
      simpleType("Percent", "xs:integer", { minInclusive: "0", maxInclusive: "100" }) +
      simpleType("Digits", "xs:integer", { totalDigits: "5" }) +
      simpleType("Agent", "xs:int", { pattern: "\\d{3}" }) +
      simpleType("Bit", "xs:boolean", { pattern: "[01]" }) +
      simpleType("Price", "xs:double", { pattern: "\\d+\\.\\d\\d" }) +
      simpleType("Size", "xs:token", { enumeration: ["small", "large"] }) +
      simpleType("Format", "xs:NOTATION", { enumeration: "t:png" }) +
      '<xs:notation name="png" public="image/png"/>' +
      listType("Words", "xs:token") +
      listType("Agents", "t:Agent") +
      '<xs:simpleType name="Loose"><xs:union memberTypes="xs:int t:Size xs:date"/></xs:simpleType>' +
      '<xs:simpleType name="Vague"><xs:union memberTypes="xs:int xs:string"/></xs:simpleType>' +
      root("agentText", simpleContent("t:Agent")) +
      root(
        "refs",
        attribute("id", "xs:ID"),
        attribute("one", "xs:IDREF"),
        attribute("all", "xs:IDREFS"),
        attribute("file", "xs:ENTITY"),
        attribute("files", "xs:ENTITIES"),
        attribute("format", "t:Format"),
      ) +
      root(
        "r",
        sequence(
          element("agent", "t:Agent", MANY),
          element("loose", "t:Loose", MANY),
          element("text", "xs:string", OPTIONAL),
          element("name", "xs:QName", MANY),
        ),
        ...["Percent", "Digits", "Bit", "Price", "Size", "Words", "Agents", "Vague"].map((type) =>
          attribute(type.toLowerCase(), `t:${type}`),
        ),
        attribute("fee", "xs:decimal"),
        attribute("label"),
        attribute("token", "xs:token"),
      ),
  ),
);
const again = (object): typeof object => context.unmarshal(context.marshal(object));

test.each(BUILT_IN)("xs:%s", (type, text, value) => {
  const xml = `<${type}>${text}</${type}>`;
  expect(read(xml).value).toStrictEqual(value);
  expect(write({ name: type, value })).toBe(xml);
});

test("references, entities and notations", () => {
  const doctype = '<!DOCTYPE refs [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "logo.png" NDATA png>]>';
  const refs = again(
    context.unmarshal(`${doctype}<refs xmlns="urn:t" id="a" one="a" all="a a" file="logo" files="logo" format="png"/>`),
  );
  expect([refs.getOne(), refs.getAll(), refs.getFile(), refs.getFiles(), String(refs.getFormat())]).toEqual([
    "a",
    ["a", "a"],
    "logo",
    ["logo"],
    "{urn:t}png",
  ]);
});

test("an integer whose facets make it safe is a number", () => {
  const r = read('<r percent="100" digits="12345"/>');
  expect([r.getPercent(), r.getDigits()]).toEqual([100, 12345]);
});

test("a decimal's setter also takes a string or a number", () => {
  expect([new t.R().setFee("10.50").getFee(), new t.R({ fee: 0.1 }).getFee()]).toEqual([
    Decimal.from("10.50"),
    Decimal.from("0.1"),
  ]);
});

test("an enumeration exports its values", () => {
  expect(t.SizeValues).toEqual(["small", "large"]);
});

test("a union gives the value of its first member that fits", () => {
  const r = read("<r><loose>1</loose><loose>small</loose><loose>2020-01-01</loose></r>");
  expect(again(r).getLoose()).toEqual([1, "small", XmlDate.from("2020-01-01")]);
  expect(codes(r.setLoose([true]))).toEqual(["invalid-value"]);
});

test("a value that was read under a pattern still matches when it is written", () => {
  for (const xml of ['<r bit="1" price="2.50" agents="007 010"><agent>007</agent></r>', "<agentText>007</agentText>"])
    expect(write(read(xml))).toBe(xml);
  const r = read("<r><agent>007</agent><agent>042</agent></r>");
  r.getAgent().reverse();
  expect(write(r)).toBe("<r><agent>042</agent><agent>007</agent></r>");
});

test("a new value is given a spelling that matches the pattern, if there is one", () => {
  expect(write(new t.R({ bit: true, price: 2.5, agent: [7] }))).toBe('<r bit="1" price="2.50"><agent>007</agent></r>');
  expect(codes(new t.R({ agent: [1234] }))).toEqual(["facet-pattern"]);
});

test("any text that XML can hold comes back as it was", () => {
  const text = " a\r\nb\r\t<&>\"' ]]> \u0085\u2028 🐚 ";
  const r = again(new t.R({ text, label: text }));
  expect([r.getText(), r.getLabel()]).toEqual([text, text]);
  for (const bad of ["\0", "\x1b", "\ud800", "\uffff"])
    expect(codes(new t.R({ text: bad, label: bad }))).toEqual(["invalid-character", "invalid-character"]);
});

test("a list item that would be read as two, or as none, is refused", () => {
  for (const item of ["a b", ""]) expect(codes(new t.R({ words: [item] }))).toEqual(["invalid-value"]);
});

test("a QName keeps its namespace, whatever its prefix", () => {
  const name = [
    new QName("urn:a", "x", "p"),
    new QName("urn:b", "x", "p"),
    new QName("urn:c", "x", "t"),
    new QName("", "x"),
    new QName("urn:d", "x", "xml"),
    new QName("urn:e", "x", "a b"),
  ];
  for (const r of [new t.R(), read("<r/>")])
    expect(again(r.setName(name)).getName().map(String)).toEqual(name.map(String));
  expect(codes(new t.R({ name: [new QName("urn:a", "a b")] }))).toEqual(["invalid-value"]);
});

test("a string that reading would change is refused", () => {
  expect(codes(new t.R({ token: " a  b" }))).toEqual(["invalid-value"]);
  expect(codes(new t.R({ vague: "12" }))).toEqual(["invalid-value"]);
});

test("a root of simple type is a plain entry", () => {
  expect(inspect(read("<int>1</int>"))).toBe("{ name: 'int', value: 1 }");
});

test("< compares values, not their text", () => {
  expect(Decimal.from(2) < Decimal.from(10)).toBe(true);
  expect(XmlTime.from("10:00:00+02:00") < XmlTime.from("09:00:00Z")).toBe(true);
});
