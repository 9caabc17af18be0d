import { Writable } from "node:stream";
import { DOMImplementation, XMLSerializer } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { equals, marshal, QName } from "xsdbind";
import { shop } from "../../../../generated/index.js";
import { issuesThrownBy, load } from "../../../support/load.js";
import { box, context, read, t, write } from "../../../support/box.js";

const TEXT = "é€Ж日😀 ]]> <&\r\n\x85";
const sample = () => read(box("<note>a<em>b</em></note>")).setName(TEXT).setId(TEXT);

test.each([
  "UTF-8",
  "utf-16",
  "UTF-16BE",
  "UTF-16LE",
  "US-ASCII",
  "ISO-8859-1",
  "ISO-8859-15",
  "windows-1252",
  "KOI8-R",
  "Shift_JIS",
  "GBK",
])("what is written in %s reads back, also strictly and from a writer", async (encoding) => {
  for (const cdata of [[], ["name", "note"]]) {
    const options = { encoding, cdata, standalone: true, instructions: [{ target: "a", data: "b" }] };
    const bytes = context.toBytes(sample(), options);
    expect(equals(read(bytes, { strictXml: true }), sample())).toBe(true);
    expect(equals(read(context.marshal(sample(), options)), sample())).toBe(true);
    const chunks = [];
    await context
      .writer(new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) }), sample(), options)
      .close();
    expect(Buffer.concat(chunks)).toEqual(Buffer.from(bytes));
  }
});

test("a receiver gets the form that it demands", () => {
  const root = read(box("")).setName("é€<").setCode("<");
  const bytes = context.toBytes(root, {
    encoding: "ISO-8859-1",
    standalone: false,
    cdata: ["{urn:t}name"],
    instructions: [{ target: "xml-stylesheet", data: 'href="a"' }],
  });
  const prolog = '<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?>\n<?xml-stylesheet href="a"?>\n';
  expect(Buffer.from(bytes).toString("latin1")).toBe(
    prolog + box("<name><![CDATA[é]]>&#x20AC;<![CDATA[<]]></name><code>&lt;</code>"),
  );
});

test.each([
  [box('<x:Ж xmlns:x="urn:x"/>'), {}],
  [box("<!-- Ж -->"), {}],
  [box(""), { instructions: [{ target: "a", data: "Ж" }] }],
  [box(""), { doctype: { systemId: "Ж.dtd" } }],
])("a character that the encoding lacks is refused where no reference can stand: %s %j", (xml, options) => {
  const [issue] = issuesThrownBy(() =>
    context.toBytes(read(xml, { preserve: true }), { encoding: "latin1", ...options }),
  );
  expect(issue.message).toMatch(/^latin1 lacks "Ж"/);
});

test.each([
  { encoding: "EBCDIC" },
  { encoding: "ucs-2" },
  { encoding: "ISO-2022-KR" },
  { encoding: 'latin1"' },
  { encoding: "latin1", declaration: false },
  { standalone: true, declaration: false },
  { instructions: [{ target: "XML" }] },
  { instructions: [{ target: "a b" }] },
  { instructions: [{ target: "a", data: "?>" }] },
  { instructions: [{ target: "a", data: "\0" }] },
  { cdata: "name" },
])("%j, which would spoil the document, is a TypeError", (options) =>
  expect(() => context.toBytes(sample(), options)).toThrow(TypeError),
);

test("the error for an instruction names its invisible character", () =>
  expect(() => context.marshal(sample(), { instructions: [{ target: "a", data: "b\uFFFE" }] })).toThrow(
    "found U+FFFE",
  ));

test("onIssue waives what it does not throw, and never a loss", () => {
  const seen = [];
  const onIssue = ({ code }) => seen.push(code);
  expect(write(read(box("")).setN([2 ** 40]), { onIssue })).toBe(box("<n>1099511627776</n>"));
  expect(issuesThrownBy(() => write(read(box("")).setName("\0"), { onIssue }))).toHaveLength(1);
  expect(seen).toEqual(["facet-maxInclusive", "invalid-character"]);
  const refuse = () => {
    throw new RangeError();
  };
  expect(() => write(new t.Box({ n: [2 ** 40] }), { onIssue: refuse })).toThrow(RangeError);
});

test("a required attribute with a fixed value is written unasked", async () => {
  const { context, t } = await load(`<xs:element name="r"><xs:complexType>
    <xs:attribute name="v" type="xs:decimal" use="required" fixed="4.20"/><xs:attribute name="q" type="xs:QName" use="required" fixed="xs:int"/>
  </xs:complexType></xs:element>`);
  const back = context.unmarshal(context.marshal(new t.R()));
  expect([
    back.isSetV(),
    String(back.getV()),
    back.getQ().equals(QName.from("{http://www.w3.org/2001/XMLSchema}int")),
    equals(back, new t.R()),
  ]).toEqual([true, "4.20", true, true]);
});

test("a schema location with a space stays one location", () => {
  expect(write(new t.Box(), { schemaLocation: { "urn:t": "My Schemas/a.xsd" } })).toContain(
    '"urn:t My%20Schemas/a.xsd"',
  );
});

test("the function marshal checks the usual DOCTYPE, and leaves others to a context", () => {
  const card = new shop.Transfer({ iban: "a" });
  const usual = `<!DOCTYPE a PUBLIC "b" 'c' [<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "e" NDATA n>]>`;
  expect(marshal(shop.schema, card, { doctype: usual })).toContain(usual);
  for (const doctype of ["<!DOCTYPE a [<!ELEMENT a ANY>]>", "<!DOCTYPE a><b/>"])
    expect(() => marshal(shop.schema, card, { doctype })).toThrow("context.marshal");
});

test("toDOM keeps unqualified elements out of an envelope's default namespace", async () => {
  const { context, t } = await load(
    '<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="a" type="xs:int" form="unqualified"/></xs:sequence></xs:complexType></xs:element>',
  );
  const document = new DOMImplementation().createDocument("urn:envelope", "body");
  document.documentElement.appendChild(context.toDOM(new t.R({ a: 1 }), document));
  expect(new XMLSerializer().serializeToString(document)).toContain('<a xmlns="">1</a>');
});

test("web streams are unlocked when they are done with, or given up", async () => {
  const sources = [0, 1].map(() => new Blob([box("<sum>1</sum>")]).stream());
  const sinks = [0, 1].map(() => new WritableStream());
  for await (const sum of context.stream(sources[0], { select: t.Count })) expect(sum.getValue()).toBe(1);
  await context.stream(sources[1], { select: t.Count }).return();
  await context.writer(sinks[0], new t.Box()).close();
  context.writer(sinks[1], new t.Box()).abort();
  expect([...sources, ...sinks].map(({ locked }) => locked)).toEqual([false, false, false, false]);
});

test("a writer rejects when its sink fails on closing, or has failed already", async () => {
  const write = (_, __, done) => done();
  const late = new Writable({ write, destroy: (_, done) => setTimeout(done, 5, new Error("disk full")) });
  await expect(context.writer(late, new t.Box()).close()).rejects.toThrow("disk full");
  const failed = new Writable({ autoDestroy: false, write: (_, __, done) => done(new Error("broken")) }).on(
    "error",
    () => {},
  );
  await new Promise((resolve) => failed.write("a", () => setTimeout(resolve)));
  await expect(context.writer(failed, new t.Box()).close()).rejects.toThrow("broken");
});
