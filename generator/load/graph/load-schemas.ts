import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { LoadedSchemas } from "../documents.js";
import { decodeDtdFile } from "../dtd/dtd-file.js";
import { readDtd } from "../dtd/read-dtd.js";
import { schemasOfDtd } from "../dtd/to-schemas.js";
import { expandInputs } from "../expand-inputs.js";
import { FileAccess } from "../locate/file-access.js";
import type { LoadOptions } from "../options.js";
import { DocumentGraph, type SchemaFinder } from "./document-graph.js";
import { parseSchemaFile } from "./schema-files.js";
import { withSoapEncoding } from "./soap-encoding.js";

function finderOn(access: FileAccess, reporter: Reporter): SchemaFinder {
  const { limits } = access.inputs;
  const modules = access.locator((bytes, file) => decodeDtdFile(bytes, file, reporter));
  return {
    locator: access.locator((bytes, file) => parseSchemaFile(bytes, file, limits, reporter)),
    async restateDtd(file) {
      const dtd = await readDtd(file, modules, limits, reporter);
      return dtd ? schemasOfDtd(dtd, reporter) : [];
    },
  };
}

/** Reads the given schemas and all that they refer to. Faults go to `reporter`; what could be read is returned. */
export async function loadSchemas(options: LoadOptions, reporter: Reporter): Promise<LoadedSchemas> {
  const access = new FileAccess(options, reporter);
  try {
    const graph = await new DocumentGraph(finderOn(access, reporter), reporter).load(expandInputs(options, reporter));
    access.save();
    const { inputs, missedDownloads } = access;
    return { ...withSoapEncoding(graph, reporter), inputs: inputs.list, missedDownloads };
  } finally {
    await access.close();
  }
}
