// No shell takes part here, as none does on Windows.
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runAllJobs } from "../../../generator/job/run-all-jobs.js";
import { cli, outside, read, write, xsd } from "../../support/project.js";

const project = outside();
const ODD = "[2024] orders (x86) {a,b} !+";
const ORDER = '<r xmlns="urn:t"/>';
const rules = (id: string) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
  <rule context="/*"><assert id="${id}" test="false()">broke ${id}</assert></rule></pattern></schema>`;
const FILES = {
  "xsd/t.xsd": xsd("t", '<xs:element name="r"><xs:complexType/></xs:element>'),
  "xsd/catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <uri name="urn:mapped" uri="t.xsd"/></catalog>`,
  "xsd/names.xjb": `<bindings xmlns="https://jakarta.ee/xml/ns/jaxb" xmlns:xs="http://www.w3.org/2001/XMLSchema" version="3.0"
    schemaLocation="t.xsd" node="//xs:complexType"><class name="Renamed"/></bindings>`,
  "rules/a.sch": rules("A"),
  "rules/b.sch": rules("B"),
  ...Object.fromEntries(["b", "a", "[a]", "!c", "deep/d", "deep/copy (2)/e"].map((name) => [`in/${name}.xml`, ORDER])),
};

/** A project in a folder whose name is full of a glob's characters. */
function setUp() {
  const dir = path.join(project({}), ODD);
  write(dir, FILES);
  let printed = "";
  const spy = vi.spyOn(process.stdout, "write").mockImplementation((text, done) => ((printed += text), done(), true));
  onTestFinished(() => spy.mockRestore());
  const run = async (command: string, ...args: string[]) => {
    printed = "";
    const { status, err } = await cli(dir, command, "--offline", ...args);
    return { status, text: (printed + err).replaceAll(path.sep, "/") };
  };
  return { dir, run };
}

test.each([
  ["in/?.xml", ["in/a.xml", "in/b.xml"]],
  ["in/**/{d,e}.xml", ["in/deep/copy (2)/e.xml", "in/deep/d.xml"]],
  [`../${ODD}/in/deep/*.xml`, ["in/deep/d.xml"]],
  ["in/*/copy (2)/*.xml", ["in/deep/copy (2)/e.xml"]],
  ["in/!*.xml", ["in/!c.xml"]],
  ["in/[a].xml", ["in/[a].xml"]],
  ["in/[b].xml", ["in/b.xml"]],
  ["in\\deep\\*.xml", ["in/deep/d.xml"]],
  [`..\\${ODD}\\in\\**\\d.xml`, ["in/deep/d.xml"]],
])("validate expands %s", async (glob, files) => {
  expect(await setUp().run("validate", "--schema", "xsd/*.xsd", glob)).toEqual({
    status: 0,
    text: files.map((file) => `${file}: valid`).join("\n"),
  });
});

test.skipIf(path.sep === "\\")("a backslash may be an escape, or part of a folder's name", async () => {
  const { dir, run } = setUp();
  write(dir, { "a\\b/c.xml": ORDER });
  const { text } = await run("validate", "--schema", "xsd", "a\\b/*.xml", "in/\\[a\\]*.xml");
  expect(text).toMatch(/^a\\b\/c.xml: valid\nin\/\[a\].xml: valid/);
});

test("convert and infer expand an absolute glob, and convert wants one match", async () => {
  const { dir, run } = setUp();
  const [one, many] = [path.join(dir, "in/deep/*.xml"), path.join(dir, "in/?.xml")];
  await run("convert", "--schema", "xsd", "--to", "json", one, "-o", "copy.json");
  expect(read(dir, "copy.json")).toContain("urn:t");
  expect(await run("convert", "--schema", "xsd", "--to", "json", many)).toMatchObject({ status: 2 });
  expect((await run("infer", many, "--out", "inferred")).text).toContain("from 2 samples");
});

test.each([
  ["validate", "--schema", "xsd", "in/*.gml"],
  ["convert", "--schema", "xsd", "--to", "json", "in/*.gml"],
  ["infer", "--out", "out", "in/*.gml"],
  ["validate", "--rules", "in/*.gml", "in/a.xml"],
  ["generate", "xsd", "--out", "out", "--binding-file", "in/*.gml"],
])("no match is an error: %s %s %s", async (...words) => {
  const { status, text } = await setUp().run(...words);
  expect([status, text]).toEqual([1, expect.stringMatching(/in\/\*\.gml.*no file matches/i)]);
});

test.each([[[]], [["--schema", "xsd"]]])("--rules takes a glob, with %j", async (flags) => {
  const { text } = await setUp().run("validate", ...flags, "--rules", "rules/*.sch", "in/a.xml");
  expect(text).toMatch(/broke A.*broke B/s);
});

test.each([
  ["validate", "--schema", "urn:mapped", "in/a.xml"],
  ["sample", "r", "--schema", "urn:mapped"],
  ["diff", "urn:mapped", "xsd/*.xsd"],
  ["infer", "--schema", "urn:mapped", "--out", "out", "in/a.xml"],
  ["generate", "urn:mapped", "--out", "out", "--no-format"],
])("--catalog takes a glob in %s", async (...words) => {
  expect(await setUp().run(...words, "--catalog", "*/cat*.xml")).toMatchObject({ status: 0 });
});

test("a job expands its globs, and a new match is a change", async () => {
  const { dir } = setUp();
  const job = { schemas: ["xsd"], out: "out", bindingFiles: ["xsd/*.xjb"], ruleSets: { all: ["rules/*.sch"] } };
  write(dir, { "config.json": JSON.stringify({ ...job, offline: true, format: false }) });
  const generate = () => runAllJobs({ config: path.join(dir, "config.json"), options: {} }, { onResult() {} });
  const { dependencies, error } = await generate();
  expect(error).toBeUndefined();
  expect(read(dir, "out/t/classes.ts")).toContain("class Renamed");
  expect(dependencies.folders).toContain(path.join(dir, "rules"));
  expect(dependencies.haveChanged).toBe(false);
  write(dir, { "rules/c.sch": rules("C") });
  expect(dependencies.haveChanged).toBe(true);
  await generate();
  expect(read(dir, "out/xsdbind-rules.ts")).toContain("broke C");
});
