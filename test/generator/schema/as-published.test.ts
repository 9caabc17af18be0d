import { describe, expect, test } from "vitest";
import { loadFiles, XSI } from "../../support/load.js";
import { catalog, folderWith, importOf, XS } from "../load/support.js";
import { build, el, facet, simple, xsd } from "./build.js";

const ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
const PREFIXES = `${XS} xmlns:enc="${ENCODING}" xmlns:s="urn:s"`;

async function bindWsdl(body, more = {}) {
  const at = folderWith({
    "s.wsdl": `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" ${PREFIXES}>
      <w:types><xs:schema targetNamespace="urn:s">${body}</xs:schema></w:types></w:definitions>`,
    ...more,
  });
  const { context } = await loadFiles([at("s.wsdl")], { catalogs: "catalog.xml" in more ? [at("catalog.xml")] : [] });
  const copy = (attributes, content) =>
    context.marshal(context.unmarshal(`<s:r ${PREFIXES} ${XSI} ${attributes}>${content}</s:r>`));
  return { copy, warnings: context.warnings.map(({ code }) => code) };
}

describe("SOAP-encoded arrays", () => {
  const array = (name, base, items = "") =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:restriction base="${base}">${items}
      <xs:attribute ref="enc:arrayType" w:arrayType="xs:string[]"/></xs:restriction></xs:complexContent></xs:complexType>`;
  const root = el("r", 'type="s:Names"');
  const ITEMS = '<item>a</item><item xsi:type="enc:string">b</item><item xsi:type="xs:int">3</item>';

  test.each([
    ["an import with no location", importOf(ENCODING) + array("Names", "enc:Array"), []],
    ["a location that is not found", importOf(ENCODING, "absent.xsd") + array("Names", "enc:Array"), []],
    ["no import", array("Names", "enc:Array"), ["src-resolve.4", "src-resolve.4"]],
    ["an empty sequence", importOf(ENCODING) + array("Names", "enc:Array", "<xs:sequence/>"), []],
    ["two steps", importOf(ENCODING) + array("Base", "enc:Array") + array("Names", "s:Base"), []],
  ])("hold free markup, with %s", async (_, types, expected) => {
    const { copy, warnings } = await bindWsdl(types + root);
    expect(warnings).toEqual(expected);
    expect(copy('enc:arrayType="xs:string[3]"', ITEMS)).toContain(`enc:arrayType="xs:string[3]">${ITEMS}<`);
  });

  test("keep the items that they declare", async () => {
    const items = `<xs:sequence>${el("item", 'type="enc:unsignedByte" maxOccurs="unbounded"')}</xs:sequence>`;
    const { copy } = await bindWsdl(importOf(ENCODING) + array("Names", "enc:Array", items) + root);
    expect(copy("", '<item id="a">1</item>')).toContain('<item id="a">1</item>');
    expect(() => copy("", "<item>256</item>")).toThrow(/255/);
  });

  test("use the user's own copy of the encoding", async () => {
    const { copy } = await bindWsdl(importOf(ENCODING) + array("Names", "enc:Array") + root, {
      "catalog.xml": catalog(`<uri name="${ENCODING}" uri="own.xsd"/>`),
      "own.xsd": xsd(
        `<xs:attribute name="arrayType"/><xs:complexType name="Array"><xs:sequence>
          <xs:any maxOccurs="2" processContents="lax"/></xs:sequence><xs:anyAttribute/></xs:complexType>`,
        `targetNamespace="${ENCODING}"`,
      ),
    });
    expect(copy("", "<a/><b/>")).toContain("<a/><b/>");
    expect(() => copy("", "<a/><b/><c/>")).toThrow(/found c/);
  });
});

test.each(["<xs:any/>", '<xs:any processContents="lax"/>'])("a .NET DataSet is free markup: %s", async (any) => {
  const { copy, warnings } = await bindWsdl(
    `<xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="xs:schema"/>${any}</xs:sequence></xs:complexType></xs:element>`,
  );
  const content = '<xs:schema id="Set"><xs:element name="n" type="xs:int"/></xs:schema><data><n>1</n></data>';
  expect(copy("", content)).toContain(content);
  expect(() => copy("", "<data/>")).toThrow(/expected xs:schema/);
  expect(warnings).toEqual(["src-resolve"]);
});

test("no other name of XSD's namespace is taken for an element", async () => {
  const { codes } = await build('<xs:group name="g"><xs:all><xs:element ref="xs:string"/></xs:all></xs:group>');
  expect(codes).toEqual(["error src-resolve"]);
});

test.each([
  ...["^[A-Z]+$", "^a", "a$", "^a$|^b$", "(^a$)", "a|(b$)"].map((pattern) => [pattern, ["warning pattern-anchor"]]),
  ...["[^a]+", "\\^a", "a[$]", "$\\d+", "\\d+$?", "a^b", "^?a", "\\d+(€|$)", "[a-z-[^b]]"].map((pattern) => [
    pattern,
    [],
  ]),
])("anchors in the pattern %s", async (pattern, expected) => {
  const { codes } = await build(simple("T", "xs:string", facet("pattern", pattern)), { strict: true });
  expect(codes).toEqual(expected);
});

test("rival entry files are named as such, also where they clash through their includes", async () => {
  const files = {
    "full.xsd": xsd('<xs:include schemaLocation="part.xsd"/>'),
    "light.xsd": xsd(el("r", 'type="xs:int"')),
    "part.xsd": xsd(el("r")),
    "both.xsd": xsd('<xs:include schemaLocation="part.xsd"/><xs:include schemaLocation="light.xsd"/>'),
  };
  const { diagnostics } = await build(files, { entries: ["full.xsd", "light.xsd", "part.xsd"] });
  expect(diagnostics).toMatchObject([
    { message: expect.stringMatching(/full\.xsd and .*light\.xsd .* name just one/) },
  ]);
  expect((await build(files, { entries: ["both.xsd"] })).diagnostics[0].message).not.toContain("rival");
});

test("xs:NOTATION used directly is a fault of the schema in XSD 1.0 only", async () => {
  const codesIn = async (xsdVersion) =>
    (await build(el("r", 'type="xs:NOTATION"'), { strict: true, xsdVersion })).codes;
  expect(await codesIn("1.0")).toEqual(["error enumeration-required-notation"]);
  expect(await codesIn("1.1")).toEqual(["warning enumeration-required-notation"]);
});

test("in XSD 1.1 a document may have a notation only where the type enumerates it", async () => {
  const at = folderWith({
    "a.xsd": xsd(
      `<xs:notation name="png" public="png"/>${simple("Format", "xs:NOTATION", facet("enumeration", "png"))}
      ${el("direct", 'type="xs:NOTATION"')}${el("listed", 'type="Format"')}`,
    ),
  });
  const { context } = await loadFiles([at("a.xsd")], { xsdVersion: "1.1", strict: true });
  expect(() => context.unmarshal("<direct>png</direct>")).toThrow(/enumerat/);
  for (const xml of ["<listed>png</listed>", `<direct ${XSI} xsi:type="Format">png</direct>`])
    expect(context.marshal(context.unmarshal(xml))).toContain(">png<");
});
