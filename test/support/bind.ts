import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll } from "vitest";
import type { Context, Issue } from "xsdbind";
import { generate, type GenerateOptions } from "xsdbind/generator";

/** Generated code has no types until it exists. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Bound = { context: Context } & Record<string, any>;

/** Inside the project, so that the code generated there finds `xsdbind`. */
const SCRATCH = fileURLToPath(new URL("../../.scratch/tests", import.meta.url));

/** A test file's own scratch folders, and bindings in them. Call it at the top of the file; it cleans up after it. */
export function workspace() {
  fs.mkdirSync(SCRATCH, { recursive: true });
  const root = fs.mkdtempSync(path.join(SCRATCH, "t-"));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

  /** A new folder that holds these files. */
  function folder(files: Record<string, string | Uint8Array> = {}): string {
    const made = fs.mkdtempSync(path.join(root, "f-"));
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(made, name)), { recursive: true });
      fs.writeFileSync(path.join(made, name), content);
    }
    return made;
  }

  /** Generates bindings for schema files, and imports their index. */
  async function bindFiles(schemas: string[], options: Partial<GenerateOptions> = {}): Promise<Bound> {
    const out = options.out ?? folder();
    await generate({ schemas, offline: true, format: false, ...options, out });
    return import(pathToFileURL(path.join(out, "index.ts")).href);
  }

  /** The same for the children of one `xs:schema`, in the namespace `urn:t`, whose module and prefix are `t`. */
  function bind(declarations: string, options: Partial<GenerateOptions> = {}): Promise<Bound> {
    return bindFiles([path.join(folder({ "t.xsd": schema(declarations) }), "t.xsd")], options);
  }

  return { folder, bindFiles, bind };
}

export function schema(declarations: string): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">${declarations}</xs:schema>`;
}

/** Every issue that reading a document gives. */
export function issuesOf(context: Context, xml: string): Issue[] {
  const issues: Issue[] = [];
  context.unmarshal(xml, { onIssue: (issue) => issues.push(issue) });
  return issues;
}
