import { isWarning } from "../../model/document-rules.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import type { Issue } from "../../xml/errors.js";
import type { WriteOptions } from "./options.js";
import type { DoctypeCheck } from "./prolog.js";
import { Writer } from "./writer.js";

/** The findings of the bindings' rules on a document that has been written. A part of a document is not theirs to judge. */
function checkRules(writer: Writer, xml: string): Issue[] {
  const { registry, limits, options, frames } = writer;
  if (options.rules === false || options.fragment || frames[0]!.placement.element.scope !== "global") return [];
  return [...registry.rules].flatMap((rules) => rules.check(xml, { limits }));
}

function writeTree(registry: Registry, root: unknown, options: WriteOptions, checkDoctype: DoctypeCheck): Writer {
  const writer = new Writer(registry, options, checkDoctype);
  writer.write(rootChild(registry, root, options, false));
  writer.throwIssues();
  return writer;
}

function checkedText(writer: Writer): string {
  const xml = writer.takeText();
  for (const issue of writer.options.validate === false ? [] : checkRules(writer, xml))
    if (writer.onIssue || !isWarning(issue)) writer.raise(issue);
  writer.throwIssues();
  return xml;
}

export function writeDocument(
  registry: Registry,
  root: unknown,
  options: WriteOptions,
  checkDoctype: DoctypeCheck,
): string {
  const writer = writeTree(registry, root, options, checkDoctype);
  return writer.document!.asText(checkedText(writer));
}

export function writeBytes(
  registry: Registry,
  root: unknown,
  options: WriteOptions,
  checkDoctype: DoctypeCheck,
): Uint8Array {
  const writer = writeTree(registry, root, options, checkDoctype);
  if (writer.document!.encoding === "UTF-8" && !registry.rules.size) return writer.takeBytes();
  return writer.document!.asBytes(checkedText(writer), true);
}

/** Validating is writing: one path means that what passes here can be written, and reads back the same. */
export function validateTree(writer: Writer, root: unknown): Issue[] {
  const { registry, issues } = writer;
  writer.onIssue = undefined;
  writer.out.discards = !registry.rules.size;
  writer.write(rootChild(registry, root, writer.options, true));
  const xml = writer.takeText();
  return issues.length || writer.out.discards ? issues : checkRules(writer, xml);
}
