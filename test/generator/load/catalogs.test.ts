import { expect, test } from "vitest";
import { catalog, folderWith, importOf, include, load, schema } from "./support.js";

const HOST = "http://schemas.example/";
const ADDRESS = `${HOST}v1/b.xsd`;
const system = (uri) => `<system systemId="${ADDRESS}" uri="${uri}"/>`;
const rewrite = (start, prefix) => `<rewriteSystem systemIdStartString="${start}" rewritePrefix="${prefix}"/>`;
const delegate = (start, file) => `<delegateSystem systemIdStartString="${start}" catalog="${file}"/>`;

function resolve(entries, body = importOf("urn:b", ADDRESS), files = {}) {
  const at = folderWith({
    "a.xsd": schema(body),
    "lib/b.xsd": schema(),
    "wrong/b.xsd": schema(),
    "catalog.xml": catalog(entries),
    "lib/catalog.xml": catalog(
      `${system("b.xsd")}<uri name="${ADDRESS}" uri="b.xsd"/><public publicId="urn:b" uri="b.xsd"/>`,
    ),
    "wrong/catalog.xml": catalog(system("b.xsd")),
    "empty.xml": catalog('<nextCatalog catalog="catalog.xml"/>'),
    ...files,
  });
  return load(at, ["a.xsd"], { catalogs: ["catalog.xml"] });
}

test.each([
  ["system, the first of two", system("lib/b.xsd") + system("wrong/b.xsd")],
  ["uri", `<uri name="${ADDRESS}" uri="lib\\b.xsd"/>`],
  ["public, by namespace", '<public publicId="urn:b" uri="lib/b.xsd"/>'],
  ["the longest rewriteSystem", rewrite(HOST, "wrong/") + rewrite(`${HOST}v1`, "lib")],
  ["rewriteURI", `<rewriteURI uriStartString="${HOST}v1/" rewritePrefix="lib/"/>`],
  ["system before a rewrite", rewrite(`${HOST}v1/`, "wrong/") + system("lib/b.xsd")],
  ["systemSuffix", '<systemSuffix systemIdSuffix="/b.xsd" uri="lib/b.xsd"/>'],
  ["uriSuffix", '<uriSuffix uriSuffix="b.xsd" uri="wrong/b.xsd"/><uriSuffix uriSuffix="1/b.xsd" uri="lib/b.xsd"/>'],
  ["the longest delegateSystem", delegate(HOST, "wrong/catalog.xml") + delegate(`${HOST}v1`, "lib/catalog.xml")],
  ["delegateURI", `<delegateURI uriStartString="${HOST}" catalog="lib/catalog.xml"/>`],
  ["delegatePublic", '<delegatePublic publicIdStartString="urn:" catalog="lib/catalog.xml"/>'],
  ["a group with xml:base", `<group xml:base="lib/">${system("b.xsd")}</group>`],
  ["nextCatalog, in a cycle", '<nextCatalog catalog="empty.xml"/><nextCatalog catalog="lib/catalog.xml"/>'],
  ["an entry before nextCatalog", `<nextCatalog catalog="wrong/catalog.xml"/>${system("lib/b.xsd")}`],
])("%s", async (_, entries) => {
  expect(await resolve(entries)).toMatchObject({ files: ["a.xsd", "lib/b.xsd"], faults: [] });
});

test.each([
  ["after delegation", `${delegate(HOST, "lib/none.xml")}<nextCatalog catalog="wrong/catalog.xml"/>`],
  ['by public under prefer="system"', '<group prefer="system"><public publicId="urn:b" uri="lib/b.xsd"/></group>'],
  ["in an extension element", `<x:e xmlns:x="urn:x">${system("lib/b.xsd")}</x:e>`],
])("finds nothing %s", async (_, entries) => {
  expect((await resolve(entries)).references).toMatchObject([{ kind: "missing" }]);
});

test("looks up an import without a location by its namespace", async () => {
  const entries = `${rewrite("urn:", "absent/")}<public publicId="urn:b" uri="lib/b.xsd"/>`;
  const { files, references } = await resolve(entries, importOf("urn:b") + importOf("urn:c"));
  expect(files).toEqual(["a.xsd", "lib/b.xsd"]);
  expect(references).toHaveLength(1);
});

test("prefers a location that exists to an entry for the namespace", async () => {
  const { files } = await resolve('<uri name="urn:b" uri="wrong/b.xsd"/>', importOf("urn:b", "lib/b.xsd"));
  expect(files).toEqual(["a.xsd", "lib/b.xsd"]);
});

test("compares escaped and unescaped identifiers alike", async () => {
  const { files } = await resolve(
    `<system systemId="${HOST}é b.xsd" uri="lib/b.xsd"/>`,
    include(`${HOST}%c3%a9%20b.xsd`),
  );
  expect(files).toEqual(["a.xsd", "lib/b.xsd"]);
});

test("finds a copy's neighbours by their published addresses", async () => {
  const entries = `${system("lib/b.xsd")}<system systemId="${HOST}c.xsd" uri="far/c-1.0.xsd"/>`;
  const { files } = await resolve(entries, undefined, {
    "lib/b.xsd": schema(include("../c.xsd")),
    "far/c-1.0.xsd": schema(),
  });
  expect(files).toEqual(["a.xsd", "lib/b.xsd", "far/c-1.0.xsd"]);
});

test("does not let a rewrite lead out of its folder", async () => {
  const { files } = await resolve(rewrite(`${HOST}get?f=`, "lib/"), include(`${HOST}get?f=%2e%2e/wrong/b.xsd`));
  expect(files).toEqual(["a.xsd"]);
});

test("names the entry that leads nowhere", async () => {
  const { references } = await resolve(`\n${system("lib/absent.xsd")}`);
  expect(references[0].message).toMatch(/catalog\.xml:2:1 maps it, but there is no file .*absent\.xsd/);
});

test("reports faults in a catalog", async () => {
  const { faults, diagnostics } = await resolve('\n<system uri="x"/>\n<rewriteUri/>\n<nextCatalog catalog="no.xml"/>');
  expect(faults).toEqual([
    "catalog.xml:2:1 invalid-catalog",
    "catalog.xml:3:1 invalid-catalog",
    "catalog.xml:4:1 missing-catalog",
  ]);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["error", "warning", "warning"]);
  expect(diagnostics[1].message).toContain('"rewriteURI"');
});

test.each([
  ["is malformed", "<catalog>\n<system></catalog>", "bad.xml:2:9"],
  ["is no catalog", "<project/>", "bad.xml:1:1"],
  ["lacks its address", catalog("\n<nextCatalog/>"), "bad.xml:2:1"],
])("skips a next catalog that %s, with a warning", async (_, bad, place) => {
  const entries = '<nextCatalog catalog="bad.xml"/><nextCatalog catalog="good.xml"/>';
  const more = { "bad.xml": bad, "good.xml": catalog(system("lib/b.xsd")) };
  const { files, faults, diagnostics } = await resolve(entries, undefined, more);
  expect(files).toEqual(["a.xsd", "lib/b.xsd"]);
  expect(faults).toEqual([`${place} invalid-catalog`]);
  expect(diagnostics[0].severity).toBe("warning");
});

test.each([include, importOf])("unwraps urn:publicid:", async (refer) => {
  const entry = '<public publicId="-//Acme::Tools//XSD A+B 1/2//EN" uri="lib/b.xsd"/>';
  const { files } = await resolve(entry, refer("urn:publicid:-:Acme;Tools:XSD+A%2BB+1%2F2:EN"));
  expect(files).toEqual(["a.xsd", "lib/b.xsd"]);
});
