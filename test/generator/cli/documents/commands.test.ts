import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { equals } from "xsdbind";
import { context } from "../../../../generated/index.js";
import { ORDER } from "../../../support/load.js";
import { workspace } from "../../../support/bind.js";
import { BAD, FILES } from "./files.js";
import { commandLine, SHOP } from "./run.js";

const run = commandLine(workspace().folder(FILES));
const shop = ["--offline", "--schema", SHOP];

describe.concurrent("validate", () => {
  test("takes plain and gzipped files, standard input and a catalog", async () => {
    const args = [
      "validate",
      "--offline",
      "--schema",
      "remote.xsd",
      "--catalog",
      "catalog.xml",
      "007",
      "good.xml.gz",
      "-",
    ];
    expect(await run(args, { input: gzipSync(ORDER) })).toEqual({
      status: 0,
      stdout: "",
      stderr: "007: valid\ngood.xml.gz: valid\n<stdin>: valid\n",
    });
  });

  test("reports every fault on a line with its place, and goes on", async () => {
    const files = ["bad.xml", "absent.xml", "dist", "cut.xml.gz", "broken.xml", "empty.xml", "good.xml"];
    const { status, stdout, stderr } = await run(["validate", ...shop, ...files]);
    expect(stdout.trimEnd().split("\n")).toEqual(
      [
        /^bad\.xml:8:3 \/order\/item\/@sku: found "tea"/,
        /^bad\.xml:16:5 \/order\/item\[2\]\/quantity: found "s.*ix"/,
        /^absent\.xml: cannot read it: no such file/,
        /^dist: cannot read it: .*directory/,
        /^cut\.xml\.gz: the gzip data is damaged/,
        /^broken\.xml:1:1 \/order\/@id: /,
        /^broken\.xml:2:1: .*ordre/,
        /^empty\.xml:1:1: .*no root element/,
      ].map((line) => expect.stringMatching(line)),
    );
    expect(stderr).toMatch(/^bad\.xml: 2 issues\n(.*issues?\n){5}good\.xml: valid\n$/);
    expect(status).toBe(1);
  });

  test("--format json gives one array", async () => {
    const [some, none] = await Promise.all([
      run(["validate", ...shop, "--schema", "free.xsd", "--format", "json", "bad.xml", "absent.xml", "deep.xml"]),
      run(["validate", ...shop, "--format", "json", "good.xml"]),
    ]);
    expect(JSON.parse(some.stdout)).toMatchObject([
      { file: "bad.xml", code: "facet-pattern", path: "/order/item/@sku", line: 8, column: 3 },
      { file: "bad.xml", code: "invalid-value" },
      { file: "absent.xml", code: "unreadable" },
      { file: "deep.xml", code: "limit", line: 1, message: expect.stringContaining("limits.depth") },
    ]);
    expect([some.status, none]).toEqual([1, { status: 0, stdout: "[]\n", stderr: "" }]);
  });

  test("names a schema that it could not find", async () => {
    const { stderr } = await run(["validate", "--offline", "--schema", "remote.xsd", "good.xml"]);
    expect(stderr).toMatch(/^remote\.xsd:1:\d+: warning: .*schemas\.invalid/);
  });

  test("has no limit on issues", async () => {
    expect((await run(["validate", ...shop, "noisy.xml"])).stderr).toBe("noisy.xml: 20000 issues\n");
  });

  test("holds less than the document needs", async () => {
    const input = `<r xmlns="urn:t"><r>${'text <a b="1"><c/></a>'.repeat(200_000)}</r></r>`;
    const options = { input, nodeFlags: ["--max-old-space-size=32"] };
    expect(await run(["validate", "--offline", "--schema", "free.xsd", "-"], options)).toMatchObject({ status: 0 });
  });

  test.each([
    [["--schema", "faulty.xsd"], /faulty\.xsd:1:\d+: error/],
    [["--schema", "1.1.xsd", "--xsd-version", "1.0"], /assert/],
  ])("blames the schema for %j", async (flags, message) => {
    const result = await run(["validate", "--offline", ...flags, "good.xml"]);
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});

describe.concurrent("convert", () => {
  test("goes to JSON and back", async () => {
    const json = await run(["convert", ...shop, "good.xml.gz", "--to", "json"]);
    expect(JSON.parse(json.stdout)).toEqual(context.toJSON(context.unmarshal(ORDER)));
    const xml = await run(["convert", ...shop, "-", "--to", "xml"], { input: json.stdout });
    expect(equals(context.unmarshal(xml.stdout), context.unmarshal(ORDER))).toBe(true);
    expect([json.status, xml.status, json.stderr + xml.stderr]).toEqual([0, 0, ""]);
  });

  test.each([
    [1000, { status: 0 }],
    [2040, { status: 1, stderr: "<stdin>: it is nested too deeply to be written as JSON\n" }],
  ])("%i levels give no stack trace", async (depth, expected) => {
    const input = '<r xmlns="urn:t">'.repeat(depth) + "</r>".repeat(depth);
    const args = ["convert", "--offline", "--schema", "free.xsd", "-", "--to", "json"];
    expect(await run(args, { input })).toMatchObject(expected);
  });

  test.each([
    ["json", BAD, /^<stdin>:8:3 .*\n<stdin>:16:5 .*\n$/],
    ["ts", BAD, /^<stdin>:8:3 .*\n<stdin>:16:5 .*\n$/],
    ["ts", '\uFEFF { "$element": "transfer" }', /^<stdin> \/shop:transfer: iban is required\n$/],
    ["xml", '{\n  "a": tru }', /^<stdin>:2:11: not valid JSON: unexpected " "\n$/],
    ["xml", '{ "$element": "transfer" }', /^<stdin> \/shop:transfer: iban is required\n$/],
  ])("--to %s prints nothing but the faults of bad input", async (to, input, message) => {
    const result = await run(["convert", ...shop, "-", "--to", to], { input });
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });
});

test.concurrent.each([
  [["validate", "noisy.xml"], 1],
  [["convert", "long.xml", "--to", "json"], 1],
])("%j is quiet when its reader leaves", async (args, status) => {
  expect(await run([...args, ...shop], { hangUp: true })).toMatchObject({ status, stderr: "" });
});

test.concurrent.each([
  ["bad.xml", 1],
  ["good.xml", 0],
])("validate goes on to %s after its reader has left", async (last, status) => {
  const args = ["validate", ...shop, "--rules", "warnings.sch", "long.xml", "good.xml", last];
  const result = await run(args, { hangUp: true });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining("good.xml: valid") });
});

test
  .runIf(fs.existsSync("/dev/full"))
  .concurrent.each([
    [["--version"]],
    [["validate", ...shop, "--format", "json", "good.xml"]],
    [["infer", "--offline", "good.xml", "--out", "inferred"]],
  ])("%j fails on a full disk", async (args) => {
  const { status, stderr } = await run(args, { shell: '"$@" > /dev/full' });
  expect([status, stderr.match(/cannot write the output: no space/g)?.length]).toEqual([1, 1]);
});

test.concurrent.each([
  [["validate", "good.xml"], /schema/],
  [["validate", ...shop], /Name a file/],
  [["validate", ...shop, "--fromat", "json", "good.xml"], /fromat/],
  [["convert", ...shop, "good.xml", "--to", "yaml"], /yaml/],
  [["convert", ...shop, "good.xml", "bad.xml", "--to", "json"], /only one/],
])("a wrong call gives status 2: %#", async (args, message) => {
  expect(await run(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
