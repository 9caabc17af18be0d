import type { ElementDeclaration } from "../../model/components.js";
import type { Registry } from "../../model/registry.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { mayBind } from "../../xml/scope.js";
import { declarationKey } from "./kept-attributes.js";

/** The writer's prefixes, at a start tag. */
export interface TagPrefixes {
  /** The declarations that the tag will print. */
  readonly pending: Map<string, string>;
  readonly bound: ReadonlyMap<string, string | undefined>;
  declare(prefix: string, namespace: string): void;
  boundAt(mark: number, prefix: string): string | undefined;
}

export interface WrittenElement {
  readonly placement: { readonly element: ElementDeclaration };
  readonly occurrence: Occurrence | undefined;
  /** Where the tag's own declarations begin. */
  readonly mark: number;
}

/**
 * Undoes `TagNamespaces`: names keep their namespaces in the bindings, and the tag prints the declarations that it was read
 * with, and those that the DTD requires.
 */
export function spellNamespaces(
  { placement, occurrence, mark }: WrittenElement,
  names: TagPrefixes,
  registry: Registry,
): void {
  const { name, dtd } = placement.element;
  const kept = occurrence?.unknownAttributes instanceof Map ? occurrence.unknownAttributes : undefined;
  for (const prefix in dtd?.xmlns) {
    const { namespace, use } = dtd.xmlns[prefix]!;
    const isRequired = use === "required" && !occurrence?.markup;
    const given =
      kept?.get(declarationKey(prefix)) ?? (isRequired ? (names.bound.get(prefix) ?? namespace) : undefined);
    if (typeof given !== "string" || !mayBind(prefix, given) || (prefix && !given)) continue;
    if (!prefix && !dtd.prefix) names.declare("", name.namespace);
    else if (prefix && names.bound.get(prefix) !== given) names.declare(prefix, namespace ?? given);
    names.pending.set(prefix, given);
  }
  if (dtd?.xmlns?.[""]) return;
  // The DTD allows the element no `xmlns`, which it can do without where it stands as it was read.
  const outer = names.boundAt(mark, "");
  const isAsRead = kept?.get(declarationKey("")) === outer;
  if (isAsRead) names.declare("", dtd?.prefix ? (registry.impliedPrefixes.get("") ?? "") : name.namespace);
  if (isAsRead || (!occurrence?.markup && names.pending.get("") === outer)) names.pending.delete("");
}
