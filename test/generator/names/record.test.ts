import fs from "node:fs";
import { expect, test } from "vitest";
import { parseNames } from "../../../generator/names/names-file.js";
import { runAllJobs } from "../../../generator/job/run-all-jobs.js";
import { earlierNames } from "../../../generator/job/earlier-names.js";
import { copyOf } from "../../releases/support.js";
import { cli, generateIn, outside, read, write, xsd } from "../../support/project.js";
import { attribute, complexType, derived, element, root, sequence } from "../../support/xsd.js";

const project = outside();
const RECORD = "t/xsdbind.names.json";
const version = (...parts: string[]) => ({
  "t.xsd": xsd("t", element("r", "t:R") + complexType("R", ...parts, attribute("id"))),
});
const SECOND = version(sequence(element("id")));

async function generated(): Promise<string> {
  const at = project(version());
  await generateIn(at, "t");
  return at;
}

const STORED = `{
  "version": 1,
  "namespaces": {
    "urn:t": {
      "module": "t",
      "prefix": "t",
      "names": {
        "R": "class R",
        "R @id": "Id"
      }
    }
  }
}
`;

test("the record alone keeps the names, until a flag starts afresh", async () => {
  expect(read(await generated(), RECORD)).toBe(STORED);
  const at = project({ ...SECOND, [RECORD]: STORED });
  await generateIn(at, "t");
  expect(read(at, "t/t/classes.ts")).toContain("getIdElement(");
  await cli(at, "generate", "t.xsd", "--out", "t", "--offline", "--no-format", "--fresh-names");
  expect(read(at, "t/t/classes.ts")).toContain("getIdAttribute(");
});

test("an edit of the record is an input to watching, checking and skipping", async () => {
  const at = project(version());
  const options = { schemas: [`${at}/t.xsd`], out: `${at}/t`, offline: true, format: false };
  const { dependencies } = await runAllJobs({ config: undefined, options }, { onResult() {} });
  expect([dependencies.haveChanged, (await generateIn(at, "t")).skipped]).toEqual([false, true]);
  write(at, { [RECORD]: STORED.replace('"Id"', '"Code"') });
  expect(dependencies.haveChanged).toBe(true);
  expect((await generateIn(at, "t", { check: true })).written).toContain("t/classes.ts");
  await generateIn(at, "t");
  expect(read(at, "t/t/classes.ts")).toContain("getCode(");
});

test.each([
  ['        "R @id"', '<<<<<<< HEAD\n        "R @id"', 9, "merge conflict"],
  ['"class R",', '"class R"', 9, "not valid JSON"],
  ['"Id"', "Id", 9, "not valid JSON"],
  ['"Id"', '"I-d"', 9, "not possible"],
  ['"module": "t"', '"module": "../t"', 5, "not possible"],
  ['"Id"', '"Id",\n"R id": "ID"', 10, 'same name as "R @id"'],
  ['"R @id"', '"S @id"', 9, "no line for the class"],
  ['"version": 1', '"version": 2', 1, "newer xsdbind"],
])("a record where %s became %j is refused", (from, to, line, problem) => {
  expect(() => parseNames(STORED.replace(from, to), "names.json")).toThrow(
    expect.objectContaining({
      diagnostics: [expect.objectContaining({ line, message: expect.stringContaining(problem) })],
    }),
  );
});

test("a job that shares an output, and convert, get the names that it has kept", async () => {
  const extension = root("e", derived("extension", "t:R"));
  const at = project({ ...SECOND, [RECORD]: STORED, "e.xsd": xsd("e", extension, ["t"]) });
  await generateIn(at, "t");
  await generateIn(at, "e", { shared: [`${at}/t`] });
  write(at, {
    "r.xml": '<r xmlns="urn:t" id="A"><id>E</id></r>',
    "c.json": JSON.stringify({ schemas: ["t.xsd"], out: "t" }),
  });
  await cli(at, "convert", "r.xml", "--offline", "--config", "c.json", "--to", "json", "-o", "r.json");
  expect(JSON.parse(read(at, "r.json"))).toMatchObject({ id: "A", idElement: "E" });
  await cli(
    at,
    "convert",
    "r.xml",
    "--offline",
    "--schema",
    "t.xsd",
    "--to",
    "ts",
    "--bindings",
    "./t/index.js",
    "-o",
    "r.ts",
  );
  expect(read(at, "r.ts")).toContain('idElement: "E"');
});

test("the output of 0.1 keeps its names, although it has no record", async () => {
  const at = copyOf("0.1", project({}));
  write(at, { "port.xsd": read(at, "port.xsd").replace(/<xs:element name="length".*?\/>/, `$&${element("seats")}`) });
  const { notes } = await generateIn(at, "port", { out: `${at}/bindings`, cache: `${at}/xsdbind-cache` });
  expect(read(at, "bindings/port/classes.ts")).toContain("getSeatsElement(");
  expect(notes.join()).not.toMatch(/have gone|have changed/);
});

test("the JavaScript of 0.2 gives its names without being run", async () => {
  const at = copyOf("0.2/commonjs", project({}));
  fs.appendFileSync(`${at}/tally/schema.js`, "throw new Error();");
  const [names] = (await earlierNames({ schemas: [], out: at })).earlierNames.values();
  expect(names!.types.flatMap(({ properties }) => properties.map(({ name }) => name))).toContain("Count");
});
