import type { Reporter } from "../../diagnostics/diagnostic.js";
import { displayPath } from "../../diagnostics/format.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import { describePlace, readQName } from "../names.js";
import type { Definition, DocumentUse } from "./definitions.js";

const QNAME_ATTRIBUTES = new Set(["type", "base", "ref", "itemType", "substitutionGroup", "refer"]);

/** Judges names that are defined twice. The first definition stays in force. */
export class Duplicates {
  /** Whether two imports of one namespace define a name differently. */
  haveRivalImports = false;
  readonly #reporter: Reporter;
  readonly #alike = new Map<string, boolean>();

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  report(first: Definition, second: Definition): void {
    const at = second.node.position;
    const isSame = saysTheSame(first.node, second.node);
    // Validators commonly read only the first import of a namespace, and published schemas rely on it.
    const isImportedApart = first.use.importedBy !== second.use.importedBy;
    this.haveRivalImports ||= isImportedApart && !isSame;
    if (this.areCopies(first.use, second.use)) return;
    const place = describePlace(first.node.position, at);
    const message = `The ${second.space} "${second.name.local}" is already defined (${place}).`;
    if (isSame || isImportedApart) this.#reporter.tolerate("sch-props-correct.2", `${message} That one is used.`, at);
    else this.#reporter.error("sch-props-correct.2", message + adviceOnRivals(first.use, second.use), at);
  }

  /** Whether two files are copies of one: they have the same name, or say the same. Warns of copies that differ. */
  areCopies(first: DocumentUse, second: DocumentUse): boolean {
    const [a, b] = [first.document.file, second.document.file];
    if (a === b) return false;
    const pair = JSON.stringify([a, b]);
    const isCompared = this.#alike.has(pair);
    if (!isCompared) this.#alike.set(pair, saysTheSame(first.root, second.root));
    if (this.#alike.get(pair)) return true;
    if (baseName(a) !== baseName(b)) return false;
    const message = `This file and ${a} are copies that differ. Where both define a name, the other is used.`;
    if (!isCompared) this.#reporter.warn("differing-copies", message, second.root.position);
    return true;
  }
}

/** A folder often holds several entry files, each of which is a whole schema. */
function adviceOnRivals({ entry: first }: DocumentUse, { entry: second }: DocumentUse): string {
  if (first.file === second.file) return "";
  const rivals = `${displayPath(first.file)} and ${displayPath(second.file)} are rival entry files`;
  return ` ${rivals}: name just one of them, not both or their folder.`;
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

/** Annotations, layout, the choice of prefixes and the addresses of other files make no difference. */
function saysTheSame(a: SchemaNode, b: SchemaNode): boolean {
  return (
    a.tag === b.tag &&
    a.attributes.size === b.attributes.size &&
    a.children.length === b.children.length &&
    [...a.attributes.keys()].every((name) => name === "schemaLocation" || meaningOf(a, name) === meaningOf(b, name)) &&
    a.children.every((child, index) => saysTheSame(child, b.children[index]!))
  );
}

function meaningOf(node: SchemaNode, attribute: string): string | undefined {
  const text = node.attributes.get(attribute);
  if (text === undefined || !QNAME_ATTRIBUTES.has(attribute)) return text;
  const name = readQName(text, node.source.namespaces);
  return typeof name === "string" ? text : name.key;
}
