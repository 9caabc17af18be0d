import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Issue, ValidationError } from "xsdbind";
import { loadContext, type LoadContextOptions } from "xsdbind/generator";
import { type Bound, schema } from "./bind.js";
import { withFiles } from "./files.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** Bindings in the shape of a generated index, but made in memory, which is quicker. */
export async function loadFiles(files: (string | URL)[], options: Partial<LoadContextOptions> = {}): Promise<Bound> {
  const schemas = files.map((file) => (file instanceof URL ? fileURLToPath(file) : file));
  const context = await loadContext({ schemas, offline: true, ...options });
  return { ...context.modules, context };
}

/** The same for the children of one `xs:schema`, in the namespace `urn:t`, whose module and prefix are `t`. */
export async function load(declarations: string, options: Partial<LoadContextOptions> = {}): Promise<Bound> {
  return withFiles({ "t.xsd": schema(declarations) }, (folder) => loadFiles([path.join(folder, "t.xsd")], options));
}

/** The issues that an action throws; none if it succeeds. */
export function issuesThrownBy(action: () => unknown): readonly Issue[] {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return error.issues;
    throw error;
  }
}

export const brief = (issues: readonly Issue[]) => issues.map(({ code, path }) => `${code} ${path}`);

export const ORDER = fs.readFileSync(new URL("../../examples/documents/order.xml", import.meta.url), "utf8");
