import { addTo } from "../xml/add-to.js";
import { type ExpandedName, expandedName } from "../xml/expanded-name.js";
import type { ElementDeclaration, Type } from "./components.js";
import { derivesFrom } from "./derivation.js";
import type { Linker } from "./linker.js";
import type { Registry } from "./registry.js";

/** The methods that a head, its type and the types in between forbid to a member (cos-equiv-derived-ok-rec). */
function blockedBetween(type: Type, base: Type, blocked: readonly string[]): string[] {
  const methods = [...blocked];
  for (let at: Type | undefined = type; at && at !== base;) {
    at = at.base;
    if (at?.kind === "complex") methods.push(...at.block);
  }
  return methods;
}

export class SubstitutionGroups {
  readonly #registry: Registry;
  /** By the name key of a head, the elements that name it. */
  readonly #members = new Map<string, Omit<ExpandedName, "key">[]>();

  constructor(registry: Registry, linkers: Iterable<Linker>) {
    this.#registry = registry;
    for (const linker of linkers) {
      const { namespace, elements = {} } = linker.schema;
      for (const local in elements)
        elements[local]!.substitutes?.forEach((head) =>
          addTo(this.#members, linker.name(head).key, { namespace, local }),
        );
    }
  }

  /** A head, and every element that may stand in its place (cos-equiv-class). */
  of(head: ElementDeclaration): ElementDeclaration[] {
    if (!this.#members.has(head.name.key)) return [head];
    const group = new Set([head]);
    for (const { name } of head.block.includes("substitution") ? [] : group) {
      for (const { namespace, local } of this.#members.get(name.key) ?? [])
        group.add(this.#registry.element(expandedName(namespace, local))!);
    }
    return [...group].filter(({ type }) => derivesFrom(type, head.type, blockedBetween(type, head.type, head.block)));
  }
}
