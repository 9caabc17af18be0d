import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { XmlObject } from "xsdbind";
import { schema, workspace } from "../../support/bind.js";
import { compile } from "../../support/compile.js";
import {
  attribute,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  root,
  sequence,
  simpleContent,
  simpleType,
  stems,
  using,
} from "../../support/xsd.js";

const { bind, bindFiles, folder } = workspace();

test("names split at punctuation, case and digits, and keep acronyms", async () => {
  const names = {
    _Surface: "Surface",
    pos2d: "Pos2D",
    "part-list": "PartList",
    "a.b_c": "ABC",
    srsURI: "SrsURI",
    XMLName: "XMLName",
    lod2MultiSurface: "Lod2MultiSurface",
    _3d: "3D",
  };
  const { t } = await bind(root("my-root", sequence(...Object.keys(names).map((name) => element(name)))));
  expect(stems(t.MyRoot)).toEqual(Object.values(names));
  const made = new t.MyRoot({ pos2D: "a", srsURI: "b", xmlName: "c", _3D: "d" });
  expect([made.getPos2D(), made.getSrsURI(), made.getXMLName(), made.get3D()]).toEqual(["a", "b", "c", "d"]);
});

test("the loser of a clash says what it is before it is numbered", async () => {
  const { t } = await bind(
    attribute("code") +
      complexType("Book", sequence(element("title")), attribute("title"), attribute("year")) +
      complexType("Edition", derived("extension", "t:Book", sequence(element("year")))) +
      complexType("Amount", simpleContent("xs:int", attribute("value"))) +
      complexType("Codes", '<xs:attribute ref="t:code"/>', attribute("code")) +
      complexType("Spellings", sequence(element("a-b"), element("a_b"), element("aB"))) +
      complexType("Sides", sequence(element("bell"), element("passage"), element("bell"))) +
      complexType("Flag", sequence(element("nil"))),
  );
  expect([t.Book, t.Edition, t.Amount, t.Codes, t.Spellings, t.Sides, t.Flag].map(stems)).toEqual([
    ["Title", "TitleAttribute", "Year"],
    ["YearElement"],
    ["Value", "ValueAttribute"],
    ["TCode", "Code"],
    ["AB", "AB2", "AB3"],
    ["Bell", "Passage", "BellAfterPassage"],
    ["NilElement"],
  ]);
});

test("a name that is someone's own is never taken as another's way out", async () => {
  const { t, write } = using(
    await bind(root("book", sequence(element("title")), attribute("title"), attribute("titleAttribute"))),
  );
  expect(write(new t.Book({ title: "e", title2: "a", titleAttribute: "own" }))).toBe(
    '<book title="a" titleAttribute="own"><title>e</title></book>',
  );
});

test("named types choose their names before elements do, and those before nested ones", async () => {
  const { t } = await bind(
    root(
      "item",
      attribute("ofElement"),
      '<xs:attribute name="state"><xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="new"/></xs:restriction></xs:simpleType></xs:attribute>',
    ) +
      complexType("item", attribute("ofLower")) +
      complexType("Item", sequence(root("part", attribute("ofNested"))), attribute("ofUpper")),
  );
  expect([t.Item, t.ItemType, t.ItemElement, t.ItemPart].map(stems)).toEqual([
    ["Part", "OfUpper"],
    ["OfLower"],
    ["OfElement", "State"],
    ["OfNested"],
  ]);
  expect(t.ItemElementStateValues).toEqual(["new"]);
});

test("a module is named by its prefix, else by its file", async () => {
  const plain = (namespace: string, more = "") =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${namespace}" ${more}>${root("r")}</xs:schema>`;
  const files = {
    "a.xsd": plain("urn:a", 'xmlns:geo="urn:a"'),
    "price-list.xsd": plain("urn:b"),
    "index.xsd": plain("urn:c"),
    "d.xsd": plain("urn:d/3.2", 'xmlns:geo="urn:d/3.2"'),
  };
  const at = folder(files);
  const bound = await bindFiles(Object.keys(files).map((name) => path.join(at, name)));
  expect(Object.keys(bound).sort()).toEqual(["context", "geo", "geo32", "indexSchema", "priceList"]);
});

const ORIGINAL =
  complexType("Book", sequence(element("title"), root("part", attribute("page"))), attribute("title")) +
  root("book", attribute("isbn")) +
  root("Shelf", attribute("row"));
const classesOf = (module: object) =>
  Object.fromEntries(
    Object.entries(module)
      .filter(([, type]) => type.prototype instanceof XmlObject)
      .map(([name, type]) => [name, stems(type)]),
  );

test.each([
  ["other types", complexType("Atlas", sequence(element("title"), root("part"))) + simpleType("Code", "xs:string")],
  ["a type that extends one", complexType("Atlas", derived("extension", "t:Book", attribute("part")))],
  ["an element spelled like another", root("shelf", attribute("width"))],
])("adding %s renames nothing", async (_, addition) => {
  const before = classesOf((await bind(ORIGINAL)).t);
  expect(Object.keys(before)).toHaveLength(4);
  expect(classesOf((await bind(addition + ORIGINAL)).t)).toMatchObject(before);
});

test("the output is the same wherever the schemas lie, and in whichever order they are given", async () => {
  const files = {
    "t.xsd": schema(ORIGINAL),
    "u.xsd": schema(root("other")).replaceAll("urn:t", "urn:u").replace("xmlns:t", "xmlns:u"),
  };
  const outputs: string[][] = [];
  for (const order of [
    ["t.xsd", "u.xsd"],
    ["u.xsd", "t.xsd"],
  ]) {
    const [at, out] = [folder(files), folder()];
    await bindFiles(
      order.map((name) => path.join(at, name)),
      { out },
    );
    const names = fs.readdirSync(out, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
    outputs.push(names.sort().map((name) => fs.readFileSync(path.join(out, name), "utf8")));
  }
  expect(outputs[1]).toEqual(outputs[0]);
});

test("hostile names compile, and each keeps its own value", async () => {
  const members =
    "constructor __proto__ toString toJSON then nil isNil setNil get set isSet unset getName name length value Value VALUE _ __ _1 _.1 init ß ss SS ǆ İ i ı prototype otherAttributes any content".split(
      " ",
    );
  const types =
    "XmlObject Entry Decimal required schema elements Schema Object Array Map Symbol undefined default t Hostile HostileInit NaN Infinity Uint8Array StandardProperties _ __proto__".split(
      " ",
    );
  const out = folder();
  const { t, context, read, write } = using(
    await bind(
      types
        .map(
          (name) =>
            complexType(
              name,
              attribute("d", "xs:decimal", 'use="required"'),
              attribute("n", "xs:double", 'default="NaN"'),
              "<xs:anyAttribute/>",
            ) + element(name, `t:${name}`),
        )
        .join("") +
        root(
          "all",
          sequence(...members.map((name) => element(name, "xs:int", OPTIONAL))),
          ...members.map((name) => attribute(name, "xs:int")),
          '<xs:anyAttribute namespace="##other"/>',
        ) +
        root("each", `<xs:choice ${MANY}>${types.map((name) => `<xs:element ref="t:${name}"/>`).join("")}</xs:choice>`),
      { out },
    ),
  );
  expect(compile([path.join(out, "index.ts")])).toEqual([]);
  const all = `<all ${members.map((name, n) => `${name}="${n}"`).join(" ")}>${members.map((name, n) => `<${name}>${100 + n}</${name}>`).join("")}</all>`;
  const each = `<each>${types.map((name, n) => `<${name} d="${n}"/>`).join("")}</each>`;
  for (const xml of [all, each]) {
    expect(write(read(xml))).toBe(xml);
    expect(write(context.fromJSON(JSON.parse(JSON.stringify(read(xml)))))).toBe(xml);
  }
  expect(new Set(stems(t.All).map((stem) => read(all)[`get${stem}`]())).size).toBe(members.length * 2 + 1);
  for (const name of types)
    expect(Object.getOwnPropertyDescriptor(t.elements, name) && t.elements[name].local).toBe(name);
});

test("documentation becomes TSDoc, with the name, type and cardinality", async () => {
  const note = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
  const out = folder();
  await bind(
    complexType(
      "Shelf",
      note("Holds books. */ throw 1; /*"),
      sequence(
        `<xs:element name="book" type="xs:token" maxOccurs="unbounded">${note("From left to right.")}</xs:element>`,
      ),
      `<xs:attribute name="row" type="xs:int" default="1">${note("From the floor.")}</xs:attribute>`,
    ),
    { out },
  );
  const source = fs.readFileSync(path.join(out, "t/classes.ts"), "utf8");
  const docOf = (code: string) =>
    source.slice(source.lastIndexOf("/**", source.indexOf(code)), source.indexOf(code)).replace(/\s*\n\s*\*/g, "");
  expect(docOf("class Shelf")).toMatch(/Holds books\..*`t:Shelf`/);
  expect(docOf("getBook(")).toMatch(/From left to right\..*element `t:book`.*`xs:token`.*1 or more.*live list/i);
  expect(docOf("getRow(")).toMatch(/From the floor\..*attribute `row`.*`xs:int`/i);
});

test("content that loses its name is called text, and a key never hides a member of every object", async () => {
  const { t } = await bind(
    complexType("Base", attribute("content"), attribute("constructor")) +
      `<xs:complexType name="Prose" mixed="true">${derived("extension", "t:Base", sequence(element("b")))}</xs:complexType>`,
  );
  expect(stems(t.Prose)).toEqual(["TextContent"]);
  expect(new t.Base({ constructor_: "x" }).getConstructor()).toBe("x");
});
