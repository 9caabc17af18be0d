import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { inputsUnchanged } from "../../../generator/load/input-files.js";
import { catalog, folderWith, importOf, include, load, schema } from "./support.js";

const XML = "http://www.w3.org/XML/1998/namespace";

test("follows every kind of reference, through cycles", async () => {
  const at = folderWith({
    "a.xsd": schema(
      `${include("b.xsd")}${importOf("urn:c", "sub/c.xsd")}<xs:redefine schemaLocation="d.xsd"/><xs:override schemaLocation=" e.xsd "/>`,
    ),
    "b.xsd": schema(include("a.xsd")),
    "sub/c.xsd": schema(include("../sub/../b.xsd")),
    "d.xsd": schema(),
    "e.xsd": schema(),
  });
  const { files, documents, entries, faults } = await load(at, ["a.xsd", "d.xsd", "a.xsd"]);
  expect(faults).toEqual([]);
  expect(entries.map(({ file }) => file)).toEqual([at("a.xsd"), at("d.xsd")]);
  expect(files).toEqual(["a.xsd", "d.xsd", "b.xsd", "sub/c.xsd", "e.xsd"]);
  const b = documents[2];
  expect(b.references.get(b.root.children[0]).document).toBe(entries[0]);
});

test("counts a file once, whichever links lead to it, and finds neighbours on both sides of a link", async () => {
  const at = folderWith({
    "a.xsd": schema(include("link.xsd") + include("store/b.xsd") + include("loop/loop/a.xsd")),
    "store/b.xsd": schema(include("near-link.xsd") + include("near-file.xsd")),
    "near-link.xsd": schema(),
    "store/near-file.xsd": schema(),
  });
  fs.symlinkSync(at("store/b.xsd"), at("link.xsd"));
  fs.symlinkSync(at(), at("loop"));
  expect((await load(at, ["a.xsd"])).files).toEqual(["a.xsd", "store/b.xsd", "near-link.xsd", "store/near-file.xsd"]);
});

test.each([
  ["é b.xsd", "é b.xsd"],
  ["%C3%A9%20b.xsd", "é b.xsd"],
  ["a%20b.xsd", "a%20b.xsd"],
  ["100%.xsd", "100%.xsd"],
  ["%E9.xsd", "%E9.xsd"],
  ["b#2.xsd", "b#2.xsd"],
  ["b%232.xsd", "b#2.xsd"],
  ["b.xsd#part", "b.xsd"],
  ["sub\\b.xsd", "sub/b.xsd"],
])("finds the location %s", async (location, file) => {
  const folder = "C# 50% ü";
  const at = folderWith({ [`${folder}/a.xsd`]: schema(include(location)), [`${folder}/${file}`]: schema() });
  expect((await load(at, [`${folder}/a.xsd`])).files[1]).toBe(`${folder}/${file}`);
});

test("finds a location whose case is wrong, as Windows would", async () => {
  const at = folderWith({ "a.xsd": schema(include("COMMON/b.XSD")), "Common/B.xsd": schema() });
  expect((await load(at, ["a.xsd"])).files).toEqual(["a.xsd", "Common/B.xsd"]);
});

test("takes file: URLs and absolute paths", async () => {
  const at = folderWith({ "b b.xsd": schema(), "c.xsd": schema() });
  fs.writeFileSync(at("a.xsd"), schema(include(pathToFileURL(at("b b.xsd"))) + include(at("c.xsd"))));
  expect((await load(at, [pathToFileURL(at("a.xsd")).href])).files).toEqual(["a.xsd", "b b.xsd", "c.xsd"]);
});

test("leaves a missing reference unreported, with the entry that would mend it", async () => {
  const at = folderWith({
    "a.xsd": schema(include("comon.xsd") + importOf("urn:b", "urn:x:b") + include("sub") + importOf("urn:c")),
    "common.xsd": schema(),
    "sub/x": "",
  });
  const { references, faults } = await load(at, ["a.xsd"]);
  expect(faults).toEqual([]);
  expect(references.map(({ kind }) => kind)).toEqual(["missing", "missing", "missing"]);
  expect(references[0].message).toContain('Did you mean "common.xsd"?');
  expect(references[1].message).toContain('<system systemId="urn:x:b" uri=');
});

test("reports each bad file once, and goes on", async () => {
  const at = folderWith({
    "a.xsd": schema(include("bad.xsd") + include("./bad.xsd") + include("other.xml") + include("good.xsd")),
    "bad.xsd": schema("\n  <p:x/>"),
    "other.xml": "\n<schema/>",
    "good.xsd": schema(),
  });
  const { references, faults } = await load(at, ["a.xsd", "absent.xsd"], { catalogs: ["absent.xml"] });
  expect(references.map(({ kind }) => kind)).toEqual(["broken", "broken", "broken", "found"]);
  expect(faults).toEqual([
    "absent.xml:1:1 missing-file",
    "absent.xsd:1:1 missing-file",
    "bad.xsd:2:3 malformed-xml",
    "other.xml:2:1 not-a-schema",
  ]);
});

test("takes the xml namespace from a local or catalogued file, and otherwise needs none", async () => {
  const at = folderWith({
    "a.xsd": schema(importOf(XML) + importOf(XML, "absent.xsd") + importOf(XML, "http://127.0.0.1/xml.xsd")),
    "b.xsd": schema(importOf(XML, "xml.xsd")),
    "xml.xsd": schema(),
    "catalog.xml": catalog('<system systemId="http://127.0.0.1/xml.xsd" uri="xml.xsd"/>'),
  });
  expect((await load(at, ["a.xsd"])).references).toEqual([]);
  expect((await load(at, ["b.xsd"])).files).toEqual(["b.xsd", "xml.xsd"]);
  expect((await load(at, ["a.xsd"], { catalogs: ["catalog.xml"] })).files).toEqual(["a.xsd", "xml.xsd"]);
});

test("stops at limits.documents with one error", async () => {
  const names = ["a.xsd", "b.xsd", "c.xsd", "d.xsd"];
  const at = folderWith(Object.fromEntries(names.map((name) => [name, schema(names.map(include).join(""))])));
  const { files, diagnostics } = await load(at, ["a.xsd"], { limits: { documents: 2 } });
  expect(files).toEqual(["a.xsd", "b.xsd"]);
  expect(diagnostics).toMatchObject([{ code: "limit", message: expect.stringContaining("limits.documents") }]);
});

test("lists what it read or missed, despite errors, and tells when that changes", async () => {
  const text = schema(`\n${include("absent.xsd")}${include("bad.xsd")}`);
  const at = folderWith({ "a.xsd": text, "bad.xsd": "<", "catalog.xml": catalog("") });
  const { inputs } = await load(at, ["a.xsd"], { catalogs: ["catalog.xml"] });
  const hash = expect.stringMatching(/^[\da-f]{64}$/);
  expect(inputs).toEqual([
    { path: at("a.xsd"), hash },
    { path: at("absent.xsd"), hash: null },
    { path: at("bad.xsd"), hash },
    { path: at("catalog.xml"), hash },
  ]);
  fs.writeFileSync(at("a.xsd"), text.replace("\n", "\r\n"));
  expect(inputsUnchanged(inputs)).toBe(true);
  fs.writeFileSync(at("absent.xsd"), "");
  expect(inputsUnchanged(inputs)).toBe(false);
  fs.rmSync(at("absent.xsd"));
  fs.writeFileSync(at("bad.xsd"), "<<");
  expect(inputsUnchanged(inputs)).toBe(false);
});

describe("folders and globs", () => {
  const files = ["s/b.xsd", "s/a.xsd", "s/C.XSD", "s/deep/d.xsd", "s/node_modules/n.xsd", "cache/h/c.xsd", "[s]/x.xsd"];
  const setUp = () => folderWith({ ...Object.fromEntries(files.map((file) => [file, schema()])), "docs/a.txt": "" });

  test.each([
    ["s", ["s/C.XSD", "s/a.xsd", "s/b.xsd", "s/deep/d.xsd"]],
    ["s/*.xsd", ["s/a.xsd", "s/b.xsd"]],
    ["**/{c,d}.xsd", ["s/deep/d.xsd"]],
    ["[s]", ["[s]/x.xsd"]],
    ["[s]/x.xsd", ["[s]/x.xsd"]],
    ["[s]/*.xsd", ["[s]/x.xsd"]],
    ["s/node_modules/*.xsd", ["s/node_modules/n.xsd"]],
    ["cache", ["cache/h/c.xsd"]],
  ])("%s", async (input, expected) => {
    expect(await load(setUp(), [input])).toMatchObject({ files: expected, faults: [] });
  });

  test("no match is an error", async () => {
    expect((await load(setUp(), ["docs", "s/*.wsdl"])).faults).toEqual(["docs:1:1 no-match", "s/*.wsdl:1:1 no-match"]);
  });
});
