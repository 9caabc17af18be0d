import type { SimpleTypeView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, each, type Finding, type Verdict, worst } from "../model/finding.js";
import { isBuiltin, type Version } from "../model/version.js";
import { missingFrom } from "../model/wording.js";
import { describeValues } from "./describe.js";
import { isIncluded } from "./inclusion.js";
import { fingerprintOf, rolesOf, valueSpaceOf } from "./traits.js";
import { hasWitness } from "./witness.js";

/** Where a value stands. */
export interface Site extends Pick<Finding, "step" | "cause"> {
  /** The local name of its element or attribute; undefined for the content of a type that several may have. */
  readonly local: string | undefined;
}

function verdictOnRoles(source: SimpleTypeView, target: SimpleTypeView, reader: Version): Verdict {
  const [own, other] = [rolesOf(source), rolesOf(target)];
  if (missingFrom(own, other).length) return "breaks";
  if (own.includes("ID") && !other.includes("ID") && reader.needsIds) return "breaks";
  // In a union, a text may have gone over to a member that has another role.
  const hasUnion = [source, target].some((type) => (type.itemType ?? type).variety === "union");
  return hasUnion && other.length ? "unknown" : "safe";
}

export function verdictOnValues(source: SimpleTypeView, target: SimpleTypeView, reader: Version): Verdict {
  const onTexts = isIncluded(source, target) ? "safe" : hasWitness(source, target) ? "breaks" : "unknown";
  return worst(onTexts, verdictOnRoles(source, target, reader));
}

export function compareValues(comparison: Comparison, types: Both<SimpleTypeView>, site: Site): Finding[] {
  const key = comparison.keyOf(types);
  const { versions } = comparison;
  const change = comparison.once(`values ${key}`, () =>
    fingerprintOf(types[0]) === fingerprintOf(types[1])
      ? undefined
      : {
          parts: describeValues(types),
          verdicts: bothWays(types, (source, target, from) => verdictOnValues(source, target, versions[1 - from]!)),
        },
  );
  if (!change) return [];
  // "01" and "1" are one key as numbers, and two as strings.
  const isRead =
    valueSpaceOf(types[0]) !== valueSpaceOf(types[1]) && versions.some((version) => version.observes(site.local));
  const verdicts = each(change.verdicts, (verdict) => worst(verdict, isRead ? "unknown" : "safe"));
  if (!change.parts.length && verdicts.every((verdict) => verdict === "safe")) return [];
  const parts = [...change.parts, ...(isRead ? ["a key or an assertion may read the value"] : [])];
  const cause = types.some(isBuiltin) ? site.cause : key;
  return [{ step: site.step, message: parts.join("; ") || "type changed", verdicts, cause }];
}
