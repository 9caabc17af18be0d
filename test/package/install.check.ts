import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readManifest } from "../conformance/checks.js";

/** The oldest is the one that the README names. */
const COMPILERS = { oldest: "~5.0", newest: "latest" };
const RESOLUTIONS = { nodenext: "nodenext", bundler: "esnext" };

const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-package-"));
const [source, tools] = [path.join(scratch, "source"), path.join(scratch, "tools")];
const inRepository = (file: string) => path.join(REPOSITORY, file);
let tarball: string;

/** Without the settings of the `npm run` that started this. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local)/.test(key)),
);

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

function newProject(folder: string, ...dependencies: string[]): void {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...dependencies);
}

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

// Packing empties dist/, so it happens in a copy. That is also the git repository, uncommitted changes included.
beforeAll(() => {
  for (const file of run(REPOSITORY, "git", "ls-files", "-zco", "--exclude-standard").split("\0"))
    if (fs.lstatSync(inRepository(file), { throwIfNoEntry: false })?.isFile())
      fs.cpSync(inRepository(file), path.join(source, file));
  run(source, "git", "init");
  run(source, "git", "add", ".");
  run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy");
  fs.symlinkSync(inRepository("node_modules"), path.join(source, "node_modules"), "junction");
  fs.mkdirSync(path.join(source, "dist"));
  fs.writeFileSync(path.join(source, "dist/stale.js"), "");
  tarball = path.join(source, run(source, "npm", "pack", "--silent").trim().split("\n").at(-1)!);
  newProject(tools, ...Object.entries(COMPILERS).map(([alias, range]) => `${alias}@npm:typescript@${range}`));
  for (const alias of Object.keys(COMPILERS))
    console.log(alias, run(tools, "node", `node_modules/${alias}/bin/tsc`, "-v").trim());
});
afterAll(() => fs.rmSync(scratch, { recursive: true }));

test("the tarball holds a fresh build, the source for --standalone, and nothing else", () => {
  const files = run(source, "tar", "-tzf", tarball).trim().split("\n");
  const expected = /^package\/((dist\/(runtime|generator|chunks)|runtime)\/.*|package\.json|README\.md|LICENSE)$/;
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
