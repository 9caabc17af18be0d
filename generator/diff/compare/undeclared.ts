// Children that a wildcard admits, and that at least one version holds to no declaration.
import type { ElementView, Name } from "../../../runtime/reflect.js";
import type { Leaf } from "../content/model.js";
import { type Both, breaksIf, each, type Verdict } from "../model/finding.js";
import type { Version } from "../model/version.js";
import { rolesOf } from "../values/traits.js";

/** Without a declaration, from the one that accepts least. Under `strict`, only an `xsi:type` makes a child valid. */
const PROCESSES = ["strict", "lax", "skip"] as const;

/** What a child is validated by. */
export type Governor = ElementView | (typeof PROCESSES)[number];

/** `name` is a shared name that the leaf admits. */
export function governorOf(version: Version, leaf: Leaf, name: Name): Governor {
  if (leaf.kind === "element") return leaf.element.isGlobal ? version.elements.get(name.key)! : leaf.element;
  const { process } = leaf.wildcard;
  return (process !== "skip" && version.elements.get(name.key)) || process;
}

export function verdictOnGovernors(source: Governor, target: Governor, reader: Version): Verdict {
  if (source === target || (typeof source !== "string" && source.isAbstract)) return "safe";
  if (typeof target !== "string") return source === "strict" ? "unknown" : "breaks";
  // What is no longer validated gives no IDs and no typed values to the rest of the document.
  const unlessNeeded = reader.needsIds || reader.observes(undefined) ? "unknown" : "safe";
  if (target === "skip") return unlessNeeded;
  if (typeof source === "string") return breaksIf(PROCESSES.indexOf(target) < PROCESSES.indexOf(source));
  if (target === "strict") return "breaks";
  // Under `lax`, its attributes and children are held to any global declarations of their names.
  if (source.type.kind === "complex" || source.derivedTypes.length) return "unknown";
  return rolesOf(source.type).length || reader.observes(source.name.local) ? unlessNeeded : "safe";
}

export function describeGovernors(governors: Both<Governor>): string {
  const words = { strict: "undeclared (strict)", lax: "undeclared (lax)", skip: "not validated" };
  return each(governors, (governor) => (typeof governor === "string" ? words[governor] : "declared")).join(" → ");
}
