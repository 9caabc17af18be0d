import type { ValueConstraint } from "../../model/components.js";
import { fullName } from "../../model/entry-names.js";
import { listNames } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import type { Name, NameLike } from "./views.js";

/** A copy that says no more than the name, and that a caller cannot change. */
export function nameView({ namespace, local, key }: ExpandedName): Name {
  return Object.freeze({ namespace, local, key });
}

export function defaultsOf(constraint: ValueConstraint | undefined): {
  default: string | undefined;
  fixed: string | undefined;
} {
  return constraint?.fixed
    ? { default: undefined, fixed: constraint.text }
    : { default: constraint?.text, fixed: undefined };
}

/** Finds a component by a name that a caller gave. A local name alone is looked for in every namespace. */
export function findNamed<T>(
  registry: Registry,
  given: NameLike,
  find: (name: ExpandedName) => T | undefined,
): T | undefined {
  if (typeof given !== "string") return find(expandedName(given.namespace, given.local));
  if (/[:{]/.test(given)) return find(registry.resolveName(given));
  const names = [...registry.modules].map(({ descriptor }) => expandedName(descriptor.namespace, given)).filter(find);
  const claims = [...new Set(names.map((name) => `"${fullName(name)}"`))];
  if (claims.length > 1) throw new TypeError(`"${given}" could be ${listNames(claims)}; give one of these`);
  return names[0] && find(names[0]);
}
