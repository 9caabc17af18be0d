import { expandedName } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { childOf, type SchemaNode } from "../grammar/schema-node.js";
import { describePlace, readQName } from "../names.js";
import { SYMBOL_SPACES, type Assembly, type Definition, type DocumentUse } from "./definitions.js";
import { baseName, type Duplicates } from "./duplicate-definitions.js";

/** An `xs:redefine`, in the document `use`, of the document `target`. */
export interface Redefinition {
  readonly children: readonly SchemaNode[];
  readonly use: DocumentUse;
  readonly target: DocumentUse;
}

/** Puts the children of an `xs:redefine` in the place of their originals (src-redefine). */
export function redefine(
  { children, use, target }: Redefinition,
  assembly: Assembly,
  duplicates: Duplicates,
  reporter: Reporter,
): void {
  const reached = new Set([target]);
  for (const { parts } of reached) for (const part of parts) reached.add(part);
  // By name, because the original may have come from a copy of one of these files.
  const files = new Set([...reached].map(({ document }) => baseName(document.file)));

  for (const node of children) {
    const space = SYMBOL_SPACES.get(node.tag)!;
    const name = expandedName(use.targetNamespace, node.attributes.get("name")!);
    const definitions = assembly.definitions[space];
    const original = definitions.get(name.key);
    if (original?.node === node) continue;
    const isOutside = original && (original.use === use || !files.has(baseName(original.use.document.file)));
    if (isOutside && duplicates.areCopies(original.use, use)) continue;
    if (!original) {
      const names = [...definitions.values()].map((definition) => definition.name.local);
      const message = `${target.document.file} has no ${space} "${name.local}" to redefine.`;
      reporter.error("src-redefine", message + didYouMean(name.local, names), node.position);
    } else if (isOutside) {
      const place = describePlace(original.node.position, node.position);
      const message = `The ${space} "${name.local}" is also defined outside the redefined document (${place}).`;
      reporter.error("sch-props-correct.2", message, node.position);
    } else {
      const definition = { space, name, node, use };
      const references = selfReferences(definition);
      checkSelfReferences(definition, references, reporter);
      definitions.set(name.key, { ...definition, redefines: { original, references } });
    }
  }
}

function selfReferences({ space, name, node, use }: Definition): SchemaNode[] {
  const refersToSelf = (candidate: SchemaNode, attribute: string): boolean => {
    const found = readQName(candidate.attributes.get(attribute) ?? "", candidate.source.namespaces);
    if (typeof found === "string" || found.local !== name.local) return false;
    return found.namespace === name.namespace || (use.chameleon && found.namespace === "");
  };
  if (space === "type") {
    const derivation = childOf(childOf(node, "simpleContent", "complexContent") ?? node, "restriction", "extension");
    return derivation && refersToSelf(derivation, "base") ? [derivation] : [];
  }
  const within = (parent: SchemaNode): SchemaNode[] =>
    parent.children.flatMap((child) => {
      if (child.tag === node.tag) return refersToSelf(child, "ref") ? [child] : [];
      return child.tag === "element" ? [] : within(child);
    });
  return within(node);
}

function checkSelfReferences({ space, name, node }: Definition, references: SchemaNode[], reporter: Reporter): void {
  const [first, second] = references;
  const subject = `A redefinition of the ${space} "${name.local}"`;
  if (space === "type" && !first && !node.faulty) {
    reporter.error("src-redefine.5", `${subject} must restrict or extend "${name.local}" itself.`, node.position);
  }
  if (second) {
    const code = space === "group" ? "src-redefine.6.1.1" : "src-redefine.7.1";
    reporter.tolerate(code, `${subject} may refer to the original only once.`, second.position);
  }
  if (first && ["minOccurs", "maxOccurs"].some((bound) => Number(first.attributes.get(bound) ?? 1) !== 1)) {
    const message = `${subject} must refer to the original with minOccurs and maxOccurs of 1.`;
    reporter.tolerate("src-redefine.6.1.2", message, first.position);
  }
}
