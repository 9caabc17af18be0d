import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";
import type { Context, Issue } from "xsdbind";
import { generate, type GenerateOptions } from "xsdbind/generator";
import { type Files, ROOT, write } from "./files.js";

/** Generated code has no types until it exists. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Bound = { context: Context } & Record<string, any>;

/** Inside the project, so that the code generated there finds `xsdbind`. */
const SCRATCH = path.join(ROOT, ".scratch/tests");

/** A test file's own scratch folders, and bindings in them. Call it at the top of the file; it cleans up after it. */
export function workspace() {
  fs.mkdirSync(SCRATCH, { recursive: true });
  const root = fs.mkdtempSync(path.join(SCRATCH, "t-"));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

  /** A new folder that holds these files. */
  function folder(files: Files = {}): string {
    const made = fs.mkdtempSync(path.join(root, "f-"));
    write(made, files);
    return made;
  }

  /** Generates bindings for schema files, and imports their index. */
  async function bindFiles(schemas: string[], options: Partial<GenerateOptions> = {}): Promise<Bound> {
    const out = options.out ?? folder();
    await generate({ schemas, offline: true, format: false, ...options, out });
    return import(pathToFileURL(path.join(out, `index.${options.emit ?? "ts"}`)).href);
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
