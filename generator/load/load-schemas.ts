import type { Reporter } from "../diagnostics/diagnostic.js";
import { Catalogs } from "./catalogs.js";
import { DocumentGraph } from "./document-graph.js";
import type { LoadedSchemas } from "./documents.js";
import { expandInputs } from "./expand-inputs.js";
import { InputFiles } from "./input-files.js";
import { Locator } from "./locator.js";
import type { LoadOptions } from "./options.js";
import { SchemaCache } from "./remote/cache.js";
import { Sources } from "./sources.js";

export type { LoadLimits, LoadOptions } from "./options.js";
export { readSourceFile } from "./source-file.js";

/** Reads the given schemas and all that they refer to. Faults go to `reporter`; what could be read is returned. */
export async function loadSchemas(options: LoadOptions, reporter: Reporter): Promise<LoadedSchemas> {
  const inputs = new InputFiles(options.limits);
  const catalogs = new Catalogs(options.catalogs ?? [], inputs, reporter);
  const cache = new SchemaCache(options, inputs, reporter);
  const graph = new DocumentGraph(new Locator(catalogs, new Sources(inputs, cache, reporter), reporter), reporter);
  try {
    const { entries, documents } = await graph.load(expandInputs(options, reporter));
    cache.save();
    return { entries, documents, inputs: inputs.list };
  } finally {
    await cache.close();
  }
}
