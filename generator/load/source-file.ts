import path from "node:path";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { startOf } from "../diagnostics/format.js";
import type { SourceElement } from "./documents.js";
import { InputFiles } from "./input-files.js";
import { noSuchFile } from "./nearby-files.js";
import { parseXml } from "./parse-xml.js";

/**
 * The root element of a local XML file, such as a binding file; undefined, with the fault reported, where it is
 * missing or malformed. The file is noted in `inputs`, whose limits apply.
 */
export function readSourceFile(file: string, reporter: Reporter, inputs = new InputFiles()): SourceElement | undefined {
  const absolute = path.resolve(file);
  const result = inputs.read(absolute);
  if (result.kind === "read") return parseXml(result.bytes, absolute, inputs.limits, reporter);
  if (result.kind === "unreadable") reporter.error(result.code, result.message, startOf(absolute));
  else reporter.error("missing-file", noSuchFile(absolute), startOf(absolute));
  return undefined;
}
