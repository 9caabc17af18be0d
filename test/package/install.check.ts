import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readManifest } from "../conformance/checks.js";
import { definitionOf, mappedFunctions } from "./navigation.js";
import { inRepository, newProject, pack, run } from "./packed.js";

/** The oldest is the one that the README names. */
const COMPILERS = { oldest: "~5.0", newest: "latest" };
const RESOLUTIONS = { nodenext: "nodenext", bundler: "esnext" };

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-package-"));
const [source, tools] = [path.join(scratch, "source"), path.join(scratch, "tools")];
let tarball: string;

/** With no types from Node, and with the package's own declarations checked. */
function compile(project: string, compiler: string, moduleResolution: string, include: string[]): void {
  const compilerOptions = {
    target: "es2022",
    module: RESOLUTIONS[moduleResolution],
    moduleResolution,
    types: [],
    strict: true,
    exactOptionalPropertyTypes: true,
    noImplicitOverride: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    declaration: true,
    rootDir: ".",
    outDir: "out",
  };
  fs.rmSync(path.join(project, "out"), { recursive: true, force: true });
  fs.writeFileSync(path.join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, include }));
  run(project, "node", path.join(tools, "node_modules", compiler, "bin/tsc"));
}

beforeAll(() => {
  tarball = pack(source);
  newProject(tools, ...Object.entries(COMPILERS).map(([alias, range]) => `${alias}@npm:typescript@${range}`));
  for (const alias of Object.keys(COMPILERS))
    console.log(alias, run(tools, "node", `node_modules/${alias}/bin/tsc`, "-v").trim());
});
afterAll(() => fs.rmSync(scratch, { recursive: true }));

test("the tarball holds a fresh build, its sources, and nothing else", () => {
  const files = run(source, "tar", "-tzf", tarball).trim().split("\n");
  const expected =
    /^package\/(dist\/(runtime|generator|chunks|types|standalone)\/.*|(runtime|generator)\/.*\.ts|package\.json|README\.md|LICENSE)$/;
  expect(files.filter((file) => !expected.test(file))).toEqual([]);
});

test("publint passes", () => void run(source, "npx", "--no", "--", "publint", "run", "--strict", tarball));
test("attw passes", () => void run(source, "npx", "--no", "--", "attw", "--profile", "esm-only", tarball));

describe.each(["tarball", "git"])("installed from the %s", (way) => {
  const project = path.join(scratch, way);
  const xsdbind = (...args: string[]) => run(project, "npx", "--no", "--", "xsdbind", ...args, "--offline");
  const shop = inRepository("examples/schemas/shop.xsd");

  beforeAll(() => {
    newProject(project, way === "git" ? `git+${pathToFileURL(source)}` : tarball);
    xsdbind("generate", shop, "--out", "bindings");
    fs.copyFileSync(new URL("consumer.ts", import.meta.url), path.join(project, "consumer.ts"));
  });

  const combinations = Object.keys(COMPILERS).flatMap((compiler) =>
    Object.keys(RESOLUTIONS).map((one) => [compiler, one]),
  );
  test.each(combinations)("its output compiles under the %s TypeScript with %s, and runs", (compiler, resolution) => {
    compile(project, compiler, resolution, ["consumer.ts"]);
    expect(run(project, "node", "out/consumer.js")).toBe("10.50 true EUR\n");
  });

  test("the document commands work", () => {
    const order = inRepository("examples/documents/order.xml");
    expect(xsdbind("validate", "--schema", shop, "--format", "json", order)).toBe("[]\n");
    expect(JSON.parse(xsdbind("convert", "--schema", shop, order, "--to", "json"))).toMatchObject({ id: "A1" });
  });

  if (way === "git") return;
  const installed = path.join(project, "node_modules/xsdbind");

  test.each(["index.js", "index.cjs"])("a stack trace through %s names the line of the source that threw", (entry) => {
    const script = `const { Decimal } = await import("./node_modules/xsdbind/dist/runtime/${entry}");
      try { Decimal.from("ten"); } catch (error) { console.log(error.stack); }`;
    const stack = run(project, "node", "--enable-source-maps", "--input-type=module", "-e", script);
    const [, file, line] = /xsdbind\/([\w/.-]+):(\d+):/.exec(stack)!;
    expect(file).toMatch(/^runtime\/.*\.ts$/);
    expect(fs.readFileSync(path.join(installed, file!), "utf8").split("\n")[Number(line) - 1]).toMatch(/new \w*Error/);
  });

  test("every function of the build maps to its line in the sources, which no file repeats", () => {
    const files = fs
      .readdirSync(path.join(installed, "dist"), { recursive: true, encoding: "utf8" })
      .map((file) => path.join(installed, "dist", file));
    const functions = files.filter((file) => /\.c?js$/.test(file)).flatMap(mappedFunctions);
    expect(functions.length).toBeGreaterThan(1000);
    expect(functions.filter(({ name, source }) => !source.includes(name))).toEqual([]);
    const embedded = /sourceMappingURL=data:|"sourcesContent":\["/;
    expect(files.filter((file) => /\.(c?js|map)$/.test(file) && embedded.test(fs.readFileSync(file, "utf8")))).toEqual(
      [],
    );
  });

  test.each([
    ["indexLinks", "runtime/operations/links/link-index.ts"],
    ["unmarshal", "runtime/context.ts"],
  ])("go to definition of %s opens %s", (word, source) => {
    const { file, text } = definitionOf(path.join(project, "consumer.ts"), word);
    expect(fs.realpathSync(file)).toBe(fs.realpathSync(path.join(installed, source)));
    expect(text).toContain(word);
  });

  test("standalone bindings copy the prebuilt runtime, and do not join the shipped sources again", () => {
    fs.appendFileSync(path.join(installed, "dist/standalone/core.ts.txt"), "// Prebuilt.\n");
    xsdbind("generate", shop, "--out", "copied", "--standalone");
    expect(fs.readFileSync(path.join(project, "copied/xsdbind-runtime/core.ts"), "utf8")).toMatch(/Prebuilt\.\n$/);
  });

  test("standalone bindings compile under both compilers, with their declarations, and run", () => {
    xsdbind("generate", shop, "--out", "alone/bindings", "--standalone", "--xsd-version", "1.1");
    const program = fs.readFileSync(path.join(project, "consumer.ts"), "utf8");
    fs.writeFileSync(
      path.join(project, "alone/consumer.ts"),
      program.replace('"xsdbind"', '"./bindings/xsdbind-runtime/index.js"'),
    );
    for (const compiler of Object.keys(COMPILERS)) {
      compile(project, compiler, "nodenext", ["alone"]);
      expect(run(project, "node", "out/alone/consumer.js")).toBe("10.50 true EUR\n");
    }
  });

  test("the bindings of every case compile under both compilers", () => {
    const cases = inRepository("test/cases");
    const assertion = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><complexType name="A"><assert test="@a"/></complexType></schema>`;
    fs.writeFileSync(path.join(project, "assertion.xsd"), assertion);
    const inputs = readManifest(cases).map(({ schemas }) => schemas.map((schema) => path.join(cases, schema)));
    const script = `import { generate } from "xsdbind/generator";
      for (const [index, schemas] of JSON.parse(process.argv[1]).entries())
        await generate({ schemas, out: "cases/" + index, offline: true, format: false });`;
    run(project, "node", "--input-type=module", "-e", script, JSON.stringify([...inputs, ["assertion.xsd"]]));
    expect(fs.readdirSync(path.join(project, "cases"))).toHaveLength(inputs.length + 1);
    for (const compiler of Object.keys(COMPILERS)) compile(project, compiler, "nodenext", ["cases"]);
  });
});
