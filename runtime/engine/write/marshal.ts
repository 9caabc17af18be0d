import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { chooseRules, isWarning, rulesForRoot } from "../../model/document-rules.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import type { Issue } from "../../xml/errors.js";
import type { XmlHandler } from "../../xml/events.js";
import type { KeptAttributes } from "../dtd/kept-attributes.js";
import { WriteEvents } from "./events.js";
import type { WriteOptions } from "./options.js";
import type { DoctypeCheck } from "./prolog.js";
import { Writer } from "./writer.js";

/** Writes a root, and gives the findings of the bindings' rules if it is otherwise valid. */
function writeRoot(writer: Writer, root: Child, isDocument: boolean): Issue[] {
  const { registry, limits, names, options } = writer;
  // Rules apply only to whole documents.
  const { element } = root.placement as Partial<Placement>;
  const isJudged = isDocument && element?.scope === "global";
  const chosen = chooseRules(registry.rules, options.rules);
  const rules = isJudged && chosen.size ? rulesForRoot(chosen, element.name.namespace) : undefined;
  if (rules?.length) {
    const { dtds, frames } = writer;
    const kept = (): KeptAttributes | undefined => frames[writer.depth]!.occurrence?.unknownAttributes;
    const view = dtds && ((tree: XmlHandler) => new dtds.ValidatedView(tree, registry, kept));
    writer.events = new WriteEvents(rules, { limits, objects: { registry, root }, view }, names.hoisted);
  }
  writer.write(root);
  return (!writer.issues.length && writer.events?.findings()) || [];
}

/** Writes a root that has its place already. Rules judge only a document. Throws a `ValidationError`. */
export function writeChild(writer: Writer, root: Child, isDocument: boolean = !writer.options.fragment): Writer {
  for (const finding of writeRoot(writer, root, isDocument && writer.options.validate !== false))
    if (writer.onIssue || !isWarning(finding)) writer.raise(finding);
  writer.throwIssues();
  return writer;
}

function writeTree(registry: Registry, root: unknown, options: WriteOptions, checkDoctype: DoctypeCheck): Writer {
  return writeChild(new Writer(registry, options, checkDoctype), rootChild(registry, root, options, false));
}

export function writeDocument(
  registry: Registry,
  root: unknown,
  options: WriteOptions,
  checkDoctype: DoctypeCheck,
): string {
  const writer = writeTree(registry, root, options, checkDoctype);
  return writer.document!.asText(writer.takeText());
}

export function writeBytes(
  registry: Registry,
  root: unknown,
  options: WriteOptions,
  checkDoctype: DoctypeCheck,
): Uint8Array {
  const writer = writeTree(registry, root, options, checkDoctype);
  const document = writer.document!;
  return document.encoding === "UTF-8" ? writer.takeBytes() : document.asBytes(writer.takeText(), true);
}

/** Validating is writing: one path means that what passes here can be written, and reads back the same. */
export function validateTree(writer: Writer, root: unknown): Issue[] {
  return validateChild(writer, rootChild(writer.registry, root, writer.options, true));
}

export function validateChild(writer: Writer, root: Child): Issue[] {
  writer.onIssue = undefined;
  writer.out.discards = true;
  const findings = writeRoot(writer, root, !writer.options.fragment);
  writer.takeText();
  return writer.issues.length ? writer.issues : findings;
}
