import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { equals } from "xsdbind";
import { CheckPool } from "../../generator/cli/documents/check-pool.js";
import { context } from "../../generated/index.js";
import { ORDER } from "../context/load.js";
import { schema, workspace } from "../support/bind.js";
import { commandLine, SHOP } from "./run.js";

const BAD = ORDER.replace(">6<", ">s\nix<").replace("TE-104", "tea");
const notes = (note: string, count: number) => ORDER.replace("<note>", `${note.repeat(count)}<note>`);

const folder = workspace().folder({
  "package.json": '{ "type": "module", "version": "0.0.0" }',
  "good.xml": ORDER,
  "007": ORDER,
  "good.xml.gz": gzipSync(ORDER),
  "cut.xml.gz": gzipSync(ORDER).subarray(0, 20),
  "bad.xml": BAD,
  "broken.xml": "<order xmlns='urn:example:shop' id='1'>\n</ordre>",
  "empty.xml": "",
  "deep.xml": `<r xmlns="urn:t">${"<r>".repeat(3000)}`,
  "noisy.xml": notes('<note a="1"/>', 20_000),
  "long.xml": notes("<note>a</note>", 20_000),
  "free.xsd": schema('<xs:element name="r"/>'),
  "faulty.xsd": schema('<xs:element name="r" type="t:Nothing"/>'),
  "1.1.xsd": schema('<xs:element name="r"><xs:complexType><xs:assert test="@a"/></xs:complexType></xs:element>'),
  "remote.xsd": schema('<xs:import namespace="urn:example:shop" schemaLocation="https://schemas.invalid/shop.xsd"/>'),
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <system systemId="https://schemas.invalid/shop.xsd" uri="${SHOP}"/></catalog>`,
});
const run = commandLine(folder);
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

  test("gives its verdict though standard error is closed", async () => {
    const files = Array(20).fill("good.xml");
    expect((await run(["validate", ...shop, ...files], { closeStderr: true })).status).toBe(0);
  });

  test("other threads check from the back, and leave to the main one what they cannot hold or read", async () => {
    const files = ["good.xml", "bad.xml", "noisy.xml", "absent.xml", "good.xml.gz"].map((name) =>
      path.join(folder, name),
    );
    const worker = path.join(folder, "dist/generator/cli/documents/check-worker.js");
    const pool = new CheckPool(files, { worker, jobs: 2, load: { schemas: [SHOP] }, options: { identity: true } });
    await pool.finished;
    const results = await Promise.all(files.map((_, index) => pool.take(index)));
    await pool.close();
    expect(results.map((faults) => faults?.map(({ line }) => line))).toEqual([
      undefined,
      [8, 16],
      undefined,
      undefined,
      [],
    ]);
  });

  test("reports in the order given, with any number of threads", async () => {
    const files = Array(400).fill(["good.xml", "bad.xml", "absent.xml", "broken.xml"]).flat();
    const [one, two] = await Promise.all(
      ["1", "2"].map((jobs) => run(["validate", ...shop, "--jobs", jobs, ...files])),
    );
    expect(two).toEqual(one);
    expect(one.stderr.match(/^good.xml: valid\nbad.xml: 2 issues$/gm)).toHaveLength(400);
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

test.concurrent("both commands take --alias and --tolerate, and foreign markup comes back", async () => {
  const input = ORDER.replace("urn:example:shop", "urn:old?v=1").replace(
    "<note>",
    '<x:extra xmlns:x="urn:x">kept</x:extra><note>',
  );
  const flags = [...shop, "-", "--alias", "urn:old?v=1=urn:example:shop", "--tolerate", "empty,foreign"];
  expect(await run(["validate", ...flags], { input })).toMatchObject({ status: 0, stdout: "" });
  const json = await run(["convert", ...flags, "--to", "json"], { input });
  const xml = await run(["convert", ...flags, "--to", "xml"], { input: json.stdout });
  expect(xml).toEqual({ status: 0, stdout: expect.stringMatching(/urn:example:shop[^]*>kept</), stderr: "" });
});

describe.concurrent("convert", () => {
  test("goes to JSON and back", async () => {
    const json = await run(["convert", ...shop, "good.xml.gz", "--to", "json"]);
    expect(JSON.parse(json.stdout)).toEqual(context.toJSON(context.unmarshal(ORDER)));
    const xml = await run(["convert", ...shop, "-", "--to", "xml"], { input: json.stdout });
    expect(equals(context.unmarshal(xml.stdout), context.unmarshal(ORDER))).toBe(true);
    expect([json.status, xml.status, json.stderr + xml.stderr]).toEqual([0, 0, ""]);
  });

  test("-o replaces a file through its link and keeps its mode, but not for a bad document", async () => {
    const [file, link] = [path.join(folder, "kept.json"), path.join(folder, "link.json")];
    fs.writeFileSync(file, "before", { mode: 0o600 });
    fs.symlinkSync(file, link);
    expect((await run(["convert", ...shop, "bad.xml", "--to", "json", "-o", link])).status).toBe(1);
    expect(fs.readFileSync(file, "utf8")).toBe("before");
    expect(await run(["convert", ...shop, "good.xml", "--to", "json", "-o", link])).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect([JSON.parse(fs.readFileSync(file, "utf8")).id, fs.statSync(file).mode & 0o777]).toEqual(["A1", 0o600]);
  });

  test.skipIf(process.platform === "win32")("fails where only a part fits, and -o then leaves nothing", async () => {
    fs.mkdirSync(path.join(folder, "full"));
    for (const target of ["> cut.json", "-o full/cut.json"]) {
      const result = await run(["convert", ...shop, "long.xml", "--to", "json"], {
        shell: `ulimit -f 9; "$@" ${target}`,
      });
      expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^cannot write .*too large\n$/) });
    }
    expect(fs.readdirSync(path.join(folder, "full"))).toEqual([]);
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
    ["xml", '{\n  "a": tru }', /^<stdin>:2:11: not valid JSON: unexpected " "\n$/],
    ["xml", '{ "$element": "transfer" }', /^<stdin> \/shop:transfer: iban is required\n$/],
  ])("--to %s prints nothing but the faults of bad input", async (to, input, message) => {
    const result = await run(["convert", ...shop, "-", "--to", to], { input });
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });
});

test.concurrent.each([
  [["validate", "noisy.xml"], 1],
  [["convert", "long.xml", "--to", "json"], 0],
])("%j is quiet when its reader leaves", async (args, status) => {
  expect(await run([...args, ...shop], { hangUp: true })).toMatchObject({ status, stderr: "" });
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
