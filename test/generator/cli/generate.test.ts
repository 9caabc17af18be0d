import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cli, outside, read, SHOP, write, xsd } from "../../support/project.js";

const project = outside();
const GENERATE = ["generate", "shop.xsd", "--out", "out", "--offline", "--no-format"];

test("a run ends with a summary, and bad input with its place", async () => {
  const dir = project({ "shop.xsd": SHOP });
  expect(await cli(dir, ...GENERATE)).toMatchObject({
    status: 0,
    err: "",
    out: expect.stringMatching(/^out: 3 classes in 1 module; 5 files written \(\S+ s\)$/),
  });
  write(dir, { "shop.xsd": SHOP.replace("</xs:extension>", '<xs:assert test="true()"/></xs:extension>') });
  expect((await cli(dir, ...GENERATE)).out).toContain("from XSD 1.1");
  write(dir, { "shop.xsd": SHOP.replace('type="shop:MemoType"', 'type="shop:MemoTyp"') });
  expect(await cli(dir, ...GENERATE)).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^shop.xsd:4:3: error: /),
  });
});

test.each(
  [
    [],
    ["generat"],
    ["generate"],
    ["generate", "a.xsd"],
    [...GENERATE, "--nope"],
    [...GENERATE, "--out", "b"],
    [...GENERATE, "--emit", "c"],
    [...GENERATE, "--check", "--watch"],
    [...GENERATE, "--refresh"],
    [...GENERATE, "--cache="],
    [...GENERATE, "--naming", "snake"],
    ...["--check=yes", "--check=1", "--check=", "--check=TRUE", "-w=on"].map((flag) => [...GENERATE, flag]),
    ["validate", "--schema", "a.xsd", "--offline=yes", "a.xml"],
  ].map((args) => [args]),
)("%j is a fault of the call", async (args) => {
  expect(await cli(project({ "package.json": "{}" }), ...args)).toMatchObject({
    status: 2,
    err: expect.stringContaining("--help"),
  });
});

test("--check compares the files, writes nothing, and overlooks the manifest's record", async () => {
  const dir = project({ "shop.xsd": SHOP });
  expect(await cli(dir, ...GENERATE, "--check")).toMatchObject({
    status: 1,
    err: expect.stringContaining("out of date"),
  });
  expect((await cli(dir, ...GENERATE, "--check=true")).status).toBe(1);
  expect((await cli(dir, ...GENERATE, "--check=yes")).status).toBe(2);
  expect(fs.readdirSync(dir)).toEqual(["shop.xsd"]);
  await cli(dir, ...GENERATE);
  write(dir, { "shop.xsd": `${SHOP}<!-- a remark -->` });
  expect((await cli(dir, ...GENERATE, "--check")).status).toBe(0);
  fs.appendFileSync(path.join(dir, "out/shop.ts"), "// edited");
  expect(await cli(dir, ...GENERATE, "--check")).toMatchObject({ status: 1, err: expect.stringContaining("shop.ts") });
});

test("warnings are summed up, also by a run that is skipped, and shown on request", async () => {
  const note =
    '<xs:annotation><xs:appinfo><globalBindings xmlns="http://java.sun.com/xml/ns/jaxb"/></xs:appinfo></xs:annotation>';
  const dir = project({ "shop.xsd": xsd("shop", note) });
  const summary = "1 warning in shop.xsd: jaxb-ignored (1). Show them with --warnings.";
  expect((await cli(dir, ...GENERATE)).err).toBe(summary);
  expect(await cli(dir, ...GENERATE)).toMatchObject({ err: summary, out: expect.stringContaining("up to date") });
  expect((await cli(dir, ...GENERATE, "--warnings")).err).toMatch(/^shop.xsd:3:\d+: warning: The JAXB/);
});

test("init writes a config that works, from any folder of the package, and flags override it", async () => {
  const dir = project({ "package.json": "{}", "xsd/shop.xsd": SHOP });
  expect((await cli(dir, "init")).status).toBe(0);
  expect((await cli(dir, "init")).status).toBe(2);
  expect((await cli(path.join(dir, "xsd"), "generate", "--no-format")).status).toBe(0);
  expect(read(dir, "src/bindings/index.ts")).toContain("./shop.js");
  await cli(path.join(dir, "xsd"), "generate", "--no-format", "--out", "here", "--import-extension", "none");
  expect(read(dir, "xsd/here/index.ts")).toContain('"./shop"');
});

const JOBS =
  '[{ "schemas": ["*.xsd"], "out": "a", "format": false }, { "schemas": ["."], "out": "b", "format": false }]';

test.each([
  ["json", JOBS],
  ["js", `export default ${JOBS}`],
  ["cjs", `module.exports = ${JOBS}`],
])("a config in %s runs several jobs", async (ending, text) => {
  const dir = project({ "sub (x86)/shop.xsd": SHOP, [`sub (x86)/my.${ending}`]: text });
  const { status, out } = await cli(dir, "generate", "-c", `sub (x86)/my.${ending}`);
  expect([status, out.match(/.(?=: 3 classes)/g)]).toEqual([0, ["a", "b"]]);
});

test.each([
  ["ts", 'export default {\n  // out\n  schemas: ["shop.xsd"],\n  outt: "a",\n};', /ts:4:3: .*Did you mean "out"\?/],
  [
    "ts",
    'export default [\n{ schemas: ["shop.xsd"], out: "a", roots: ["order"], format: false },\n{ schemas: ["shop.xsd"], out: "b",\n  roots: ["ordr"] }];',
    /ts:4:11: .*"order"/,
  ],
  [
    "ts",
    'export default [{ schemas: ["shop.xsd"], out: "a" },\n{ schemas: ["shop.xsd"], out: "./a" }];',
    /ts:2:26: .*earlier job/,
  ],
  ["ts", "export default {\n  out: = };", /ts:2:\d+: .*cannot be loaded/],
  ["ts", "\n\nthrow new Error('no');", /ts:3:\d+: .*cannot be loaded: no/],
  ["ts", "export const config = {};", /default export/],
  ["json", '{\n"out": "a",\n}', /json:3:1: .*cannot be loaded/],
  ["json", '{ "schemas": ["shop.xsd"], "out": "a",\n"classes": {\n"shop.Order": "A" } }', /json:3:1: .*no class/],
  ["json", "null", /must be an object/],
])("a faulty config names its line: %s %j", async (ending, text, message) => {
  const dir = project({ "shop.xsd": SHOP, [`xsdbind.config.${ending}`]: text });
  expect(await cli(dir, "generate")).toMatchObject({ status: 1, err: expect.stringMatching(message) });
});

test("a job can share the output of an earlier one", async () => {
  const jobs = [
    { schemas: ["shop.xsd"], out: "src/shop", format: false },
    { schemas: ["app.xsd"], out: "src/app", shared: ["src/shop"], format: false },
  ];
  const dir = project({
    "shop.xsd": SHOP,
    "app.xsd": xsd("app", "", ["shop"]),
    "xsdbind.config.json": JSON.stringify(jobs),
  });
  expect((await cli(dir, "generate")).status).toBe(0);
  expect(read(dir, "src/app/index.ts")).toContain('import { shop } from "../shop/index.js";');
});

test.each([
  [["--tolerate", "foreign,all"], /"all"/],
  [["--alias", "=urn:shopp"], /Did you mean "urn:shop"/],
  [["--alias", "urn:shop"], /FROM=TO/],
  [["--no-alias"], /needs a value/],
  [["--rules="], /needs a value/],
  [["--jobs", "0"], /above 0/],
  [["--format", "svrl"], /needs rules/],
  [["--phase", "a"], /need --rules/],
])("validate refuses %j", async (flags, message) => {
  const result = await cli(
    project({ "shop.xsd": SHOP }),
    "validate",
    "--offline",
    "--schema",
    "shop.xsd",
    ...flags,
    "a.xml",
  );
  expect(result).toMatchObject({ status: 2, err: expect.stringMatching(message) });
});

const RULES = '<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern id="p"/></schema>';

test.each([
  [[...GENERATE, "--root", "absent"]],
  [[...GENERATE, "--rules", "r.sch", "--phase", "absent"]],
  [["generate", "-c", "job.json", "--root", "absent"]],
  [["validate", "--offline", "--rules", "r.sch", "--phase", "absent", "a.xml"]],
  [["validate", "--offline", "--schema", "shop.xsd", "--rules", "r.sch", "--skip-pattern", "absent", "a.xml"]],
])("%j names what the schemas lack, which is a fault of the call", async (args) => {
  const job = JSON.stringify({ schemas: ["shop.xsd"], out: "out", offline: true });
  const { status, err } = await cli(project({ "shop.xsd": SHOP, "r.sch": RULES, "job.json": job }), ...args);
  expect({ status, err }).toEqual({ status: 2, err: expect.stringContaining("absent") });
  expect(err).not.toContain(":1:1");
});

test("the same value in a config file is a fault of that file", async () => {
  const job = JSON.stringify({ schemas: ["shop.xsd"], out: "out", offline: true, roots: ["absent"] });
  expect(await cli(project({ "shop.xsd": SHOP, "job.json": job }), "generate", "-c", "job.json")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^job.json:1:/),
  });
});
