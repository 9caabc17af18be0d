import path from "node:path";
import type { GenerateOptions } from "../config/options.js";
import { causeOf, startOf } from "../diagnostics/format.js";
import { singleError } from "../diagnostics/schema-error.js";
import { type EarlierNames, parseNames } from "../names/names-file.js";
import { MANIFEST_FILE, NAMES_FILE, parseManifest, readWithin } from "../output/manifest.js";

function textOf(out: string, name: string): string | undefined {
  try {
    const bytes = readWithin(out, name);
    return bytes && new TextDecoder().decode(bytes);
  } catch (error) {
    const message = `The file cannot be read: ${causeOf(error)}.`;
    throw singleError("unreadable-file", message, startOf(path.join(out, name)));
  }
}

/** The names that a job is to keep: those of its output. Rejects with a `SchemaError` if their record is damaged. */
export async function earlierNames(options: GenerateOptions): Promise<EarlierNames> {
  const { out, freshNames } = options;
  if (freshNames) return { earlierNames: new Map() };
  const text = textOf(out, NAMES_FILE);
  if (text !== undefined) return parseNames(text, path.join(out, NAMES_FILE));
  const manifest = parseManifest(textOf(out, MANIFEST_FILE) ?? "");
  if (typeof manifest === "string") return { earlierNames: new Map() };
  // Imported only when needed, since it loads the TypeScript compiler.
  return { earlierNames: (await import("./names-in-code.js")).namesInCode(out, manifest, options) };
}
