import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import { isXsd } from "../documents.js";
import { decodeDtdFile, type DtdFile } from "../dtd/dtd-file.js";
import type { XmlFile } from "../locate/file-access.js";
import type { LoadLimits } from "../options.js";
import { type ParseLimits, parseXml } from "../parse-xml.js";
import { isWsdl } from "./wsdl.js";

/** A schema or WSDL file, or a DTD, which is known by its name. */
export type SchemaFile = XmlFile | DtdFile;

/** Undefined, with the fault reported, where the file is none of those. */
export function parseSchemaFile(
  bytes: Uint8Array,
  file: string,
  limits: LoadLimits,
  reporter: Reporter,
): SchemaFile | undefined {
  return isDtdName(file) ? decodeDtdFile(bytes, file, reporter) : parseSchemaXml(bytes, file, limits, reporter);
}

export function isDtdName(file: string): boolean {
  return /\.dtd(\?.*)?$/i.test(file);
}

/** Undefined, with the fault reported, where the file is no schema or WSDL file. */
export function parseSchemaXml(
  content: Uint8Array | string,
  file: string,
  limits: ParseLimits,
  reporter: Reporter,
): XmlFile | undefined {
  const root = parseXml(content, file, limits, reporter);
  if (!root || isXsd(root, "schema") || isWsdl(root)) return root && { file, root };
  const found = `<${root.local}> in ${root.namespace ? `the namespace ${root.namespace}` : "no namespace"}`;
  const message = `This is no schema or WSDL file: its root is ${found}; expected <schema> in ${XSD_NAMESPACE}.`;
  reporter.error("not-a-schema", message, root.position);
  return undefined;
}
