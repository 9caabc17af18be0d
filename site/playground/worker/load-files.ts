import type { Reporter } from "../../../generator/diagnostics/diagnostic.js";
import type { SchemaDocuments } from "../../../generator/load/documents.js";
import { DocumentGraph } from "../../../generator/load/graph/document-graph.js";
import { withSoapEncoding } from "../../../generator/load/graph/soap-encoding.js";
import type { FileLocator } from "./file-locator.js";

/**
 * Loads from the files that no other file names, as a user would give them to `generate`. An included file without a
 * namespace would otherwise be bound twice.
 */
export async function loadFiles(
  names: readonly string[],
  locator: FileLocator,
  reporter: Reporter,
): Promise<SchemaDocuments> {
  const load = (entries: readonly string[]): Promise<SchemaDocuments> =>
    new DocumentGraph({ locator }, reporter).load(entries);
  await load(names);
  const entries = names.filter((name) => !locator.linked.has(name));
  locator.linked.clear();
  let loaded = await load(entries);
  // Files that name each other in a cycle have not been reached yet.
  for (const name of names) {
    if (entries.includes(name) || locator.linked.has(name)) continue;
    entries.push(name);
    loaded = await load(entries);
  }
  return withSoapEncoding(loaded, reporter);
}
