import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import { describePlace, readQName } from "../names.js";
import type { Definition, DocumentUse } from "./definitions.js";

const QNAME_ATTRIBUTES = new Set(["type", "base", "ref", "itemType", "substitutionGroup", "refer"]);

/** Reports a second definition of a name. The first one stays in force. */
export function reportDuplicate(first: Definition, second: Definition, reporter: Reporter): void {
  const at = second.node.position;
  const [firstFile, secondFile] = [first.use.document.file, second.use.document.file];
  const place = describePlace(first.node.position, at);
  const message = `The ${second.space} "${second.name.local}" is already defined (${place}).`;
  if (firstFile !== secondFile && baseName(firstFile) === baseName(secondFile)) {
    if (saysTheSame(first.node, second.node)) return;
    const advice = `This file and ${firstFile} are copies that differ. Where both define a name, the other is used.`;
    reporter.warn("differing-copies", advice, second.use.root.position);
  } else if (saysTheSame(first.node, second.node) || areImportedApart(first.use, second.use)) {
    reporter.tolerate("sch-props-correct.2", `${message} That definition is used.`, at);
  } else {
    reporter.error("sch-props-correct.2", message, at);
  }
}

/** Validators commonly read only the first import of a namespace, and published schemas rely on it. */
function areImportedApart(first: DocumentUse, second: DocumentUse): boolean {
  return first.importedBy !== second.importedBy;
}

function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

/** Annotations, layout and the choice of prefixes make no difference. */
function saysTheSame(a: SchemaNode, b: SchemaNode): boolean {
  return (
    a.tag === b.tag &&
    a.attributes.size === b.attributes.size &&
    a.children.length === b.children.length &&
    [...a.attributes.keys()].every((name) => meaningOf(a, name) === meaningOf(b, name)) &&
    a.children.every((child, index) => saysTheSame(child, b.children[index]!))
  );
}

function meaningOf(node: SchemaNode, attribute: string): string | undefined {
  const text = node.attributes.get(attribute);
  if (text === undefined || !QNAME_ATTRIBUTES.has(attribute)) return text;
  const name = readQName(text, node.source.namespaces);
  return typeof name === "string" ? text : name.key;
}
