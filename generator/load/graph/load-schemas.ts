import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { LoadedSchemas } from "../documents.js";
import { expandInputs } from "../expand-inputs.js";
import { FileAccess } from "../locate/file-access.js";
import type { LoadOptions } from "../options.js";
import { DocumentGraph } from "./document-graph.js";
import { withSoapEncoding } from "./soap-encoding.js";

/** Reads the given schemas and all that they refer to. Faults go to `reporter`; what could be read is returned. */
export async function loadSchemas(options: LoadOptions, reporter: Reporter): Promise<LoadedSchemas> {
  const access = new FileAccess(options, reporter);
  try {
    const graph = await new DocumentGraph(access, reporter).load(expandInputs(options, reporter));
    access.save();
    const { inputs, missedDownloads } = access;
    return { ...withSoapEncoding(graph, reporter), inputs: inputs.list, missedDownloads };
  } finally {
    await access.close();
  }
}
