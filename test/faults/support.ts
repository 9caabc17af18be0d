import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeEach, expect } from "vitest";
import type { Root, WriteOptions } from "xsdbind";
import { generate, type GenerateOptions } from "xsdbind/generator";
import type { Bound } from "../support/bind.js";
import { ROOT, write } from "../support/files.js";
import { projectWithPackage } from "../support/installed.js";
import * as xsd from "../support/xsd.js";

export const CLI = path.join(ROOT, JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8")).bin.xsdbind);
export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** Far above what any program needs, even on a busy machine. What blows up goes far above it. */
const SECONDS = 60;

export const schema = (body: string, attributes = "") => `<xs:schema ${XS} ${attributes}>${body}</xs:schema>`;
/** The global element `r`, with a sequence of these children. */
export const root = (children: string, attributes = "") => xsd.root("r", xsd.sequence(children), attributes);
export const one = (name: string, type?: string) => xsd.element(name, type, xsd.OPTIONAL);
export const many = (name: string, type?: string) => xsd.element(name, type, xsd.MANY);

/** Passes if the attempt is refused with one of the product's errors, or if its result holds. */
export async function rightOrRefused<T>(attempt: () => T, holds: (result: Awaited<T>) => unknown): Promise<void> {
  let result: Awaited<T>;
  try {
    result = await attempt();
  } catch (error) {
    expect((error as Error).name, (error as Error).stack).toMatch(/^(Validation|Limit|XmlSyntax)Error$/);
    return;
  }
  // Only a text is shown, since a result may be too deep to print.
  expect(Boolean(holds(result)), typeof result === "string" ? `it gave ${result.slice(0, 200)}` : "").toBe(true);
}

/** Gives each test a folder of its own, in a project that has the package installed. Call it at the top of the file. */
export function userProject() {
  const project = projectWithPackage();
  let folder: string;
  beforeEach(() => void (folder = fs.mkdtempSync(path.join(project, "test-"))));
  afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

  const at = (name: string) => path.join(folder, name);
  const importFile = (name: string): Promise<Bound> => import(pathToFileURL(at(name)).href);

  /** Writes a file, and gives its path. */
  function file(name: string, content: string | Uint8Array): string {
    write(folder, { [name]: content });
    return at(name);
  }

  /** Runs a command in the folder. One that is missing or out of time throws, so it cannot pass for a refusal. */
  function run(command: string, args: string[], input?: string) {
    const limits = { timeout: SECONDS * 1000, maxBuffer: 1 << 28 };
    const result = spawnSync(command, args, { cwd: folder, input, encoding: "utf8", ...limits });
    if (result.error) throw result.error;
    return result;
  }

  const cli = (args: string[], input?: string) => run(process.execPath, [CLI, ...args], input);

  /** Generates JavaScript into `out/` and imports it. `m` is the module `s`, or else the first. */
  async function load(schemas: string[], options?: Partial<GenerateOptions>) {
    await generate({ schemas, out: at("out"), offline: true, format: false, emit: "js", ...options });
    const { context, ...modules } = await importFile("out/index.js");
    const write = (object: Root, more?: WriteOptions) => context.marshal(object, { declaration: false, ...more });
    return { context, modules, m: modules.s ?? Object.values(modules)[0], write };
  }

  /** The same for the children and attributes of one `xs:schema`, in `s.xsd`. */
  const bind = (body: string, attributes?: string, options?: Partial<GenerateOptions>) =>
    load([file("s.xsd", schema(body, attributes))], options);

  /** Compiles a program strictly, and fails with the compiler's errors. */
  function compiles(source: string): void {
    const flags = "--ignoreConfig --strict --noEmit --target es2022 --module nodenext".split(" ");
    const { status, stdout } = run(path.join(ROOT, "node_modules/.bin/tsc"), [...flags, file("program.ts", source)]);
    expect(status, stdout).toBe(0);
  }

  /** Runs a program on the bindings in `out/` under a cap on heap and time, and gives what it prints. */
  function capped(heapMegabytes: number, source: string): string {
    const program = file("capped.js", `import { context, s } from "./out/index.js";\n${source}`);
    const { status, stdout, stderr } = run(process.execPath, [`--max-old-space-size=${heapMegabytes}`, program]);
    expect(status, stderr.slice(0, 1000)).toBe(0);
    return stdout.trim();
  }

  return { at, file, importFile, run, cli, load, bind, compiles, capped };
}
