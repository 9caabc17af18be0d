// Programs and JSON documents of each release, with what that release made of them. Never regenerate them.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cli, read } from "../support/project.js";
import { workspace } from "../support/bind.js";
import { compile } from "../support/compile.js";
import { ROOT } from "../support/files.js";
import { run as run01 } from "./0.1-program/program.js";
import { context as context01 } from "./0.1/bindings/index.js";
import { plugins } from "./0.2-program/plugins.js";
import { run as run02 } from "./0.2-program/program.js";
import { context as context02 } from "./0.2/bindings/index.js";
import { run as run03 } from "./0.3-program/program.js";
import { context as context03 } from "./0.3/bindings/index.js";
import { copyOf, stored } from "./support.js";

const { folder } = workspace();
const json = (file) => JSON.parse(read(stored(file)));
const LISTING_RELEASES = ["0.2", "0.3"];
const EXPORTS = LISTING_RELEASES.flatMap((release) =>
  Object.entries<{ values: string[]; types: string[] }>(json(`${release}-program/exports.json`)),
);
const COMMANDS = LISTING_RELEASES.flatMap((release) =>
  json(`${release}-program/commands.json`).map((command) => ({ release, ...command })),
);

// One program for all, as the compiler's start is most of the cost.
test("the stored programs and bindings compile, and each entry exports what it did", () => {
  const probes = EXPORTS.map(([entry, { values, types }], index) => [
    `${index}.ts`,
    `export { ${[...values, ...types.map((name) => `type ${name}`)]} } from "${entry}";`,
  ]);
  const at = folder(Object.fromEntries(probes));
  const files = [
    ...["0.1-program/program.ts", "0.2-program/program.ts", "0.2-program/plugins.ts"].map(stored),
    ...["0.2/xsdbind.config.ts", "0.2/commonjs/index.d.ts"].map(stored),
    ...["0.3-program/program.ts", "0.3/xsdbind.config.ts", "0.3/compact/index.d.ts"].map(stored),
    ...probes.map(([name]) => `${at}/${name}`),
  ];
  const errors = compile(files, { types: ["node"], noPropertyAccessFromIndexSignature: true });
  // Only generated code keeps to that option.
  expect(errors.filter((error) => !/program\.ts\S* error TS4111/.test(error))).toEqual([]);
});

test("the package has each entry that it had", () => {
  const entries = Object.keys(JSON.parse(read(ROOT, "package.json")).exports).map((key) => key.replace(".", "xsdbind"));
  expect(entries).toEqual(expect.arrayContaining(EXPORTS.map(([entry]) => entry)));
});

describe.each([
  { release: "0.1", run: run01, context: context01, valid: "port" },
  { release: "0.2", run: run02, context: context02, valid: "quay" },
  { release: "0.3", run: run03, context: context03, valid: "lock" },
])("release $release", ({ release, run, context, valid }) => {
  const at = stored(`${release}-program`);

  test("the stored program says what it said", async () => expect(await run(folder())).toBe(read(at, "output.txt")));

  test.each([valid, "imperfect"])("the stored JSON of %s opens whole", (name) => {
    const form = JSON.parse(read(at, `${name}.json`));
    const root = context.fromJSON(form, { validate: name === valid });
    expect(context.marshal(root, { validate: false })).toBe(read(at, `${name}.written.xml`));
    expect(context.toJSON(root)).toEqual(form);
  });
});

test("the stored build configs get their plugins", () => {
  expect(plugins).toMatchObject({
    vite: { name: "xsdbind" },
    esbuild: { name: "xsdbind", setup: expect.any(Function) },
    rollup: { name: "xsdbind" },
    webpack: { apply: expect.any(Function) },
  });
});

// A command's `holds` is looked for in its `file`, or else in its standard output.
test.each(COMMANDS)("xsdbind $run", async ({ release, run, status = 0, file, holds = "" }) => {
  const at = run.startsWith("init") ? folder() : copyOf(release, folder());
  let printed = "";
  const stdout = vi.spyOn(process.stdout, "write").mockImplementation((text, done) => {
    printed += text;
    done?.();
    return true;
  });
  onTestFinished(() => stdout.mockRestore());
  const result = await cli(at, ...run.split(" "));
  expect(result.status, result.err).toBe(status);
  expect(file ? read(at, file) : result.out + printed).toContain(holds);
});
