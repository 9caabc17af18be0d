import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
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
  let entries: string[] = [];
  const reached = new Set<string>();
  for (const name of names) {
    if (reached.has(name)) continue;
    const { documents, wsdls = [] } = await new DocumentGraph({ locator }, new DiagnosticCollector()).load([name]);
    const files = new Set([...documents, ...wsdls.map(({ position }) => position)].map(({ file }) => file));
    for (const file of files) reached.add(file);
    entries = [...entries.filter((entry) => !files.has(entry)), name];
  }
  return withSoapEncoding(await new DocumentGraph({ locator }, reporter).load(entries), reporter);
}
