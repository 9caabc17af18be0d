import type { SimpleTypeView } from "../../../runtime/reflect.js";
import { type Both, bothWays, each } from "../model/finding.js";
import { isBuiltin } from "../model/version.js";
import { changed, listed, missingFrom, quoted } from "../model/wording.js";
import { BOUNDS, COUNTS } from "./traits.js";

const PLAIN_FACETS = [...COUNTS, ...BOUNDS, "whiteSpace", "explicitTimezone"] as const;

/** In terms of built-in types, since the names of the others are no part of a document. */
export function kindOf({ itemType, variety, memberTypes, builtin }: SimpleTypeView): string {
  if (itemType) return `list of ${kindOf(itemType)}`;
  return variety === "union" ? `(${memberTypes.map(kindOf).join(" | ")})` : `xs:${builtin}`;
}

/** Whether the schema gives a facet, and not the built-in type. */
function isStated(type: SimpleTypeView, facet: (typeof PLAIN_FACETS)[number]): boolean {
  let builtin = type;
  while (!isBuiltin(builtin) && builtin.base) builtin = builtin.base;
  return type.facets[facet] !== builtin.facets[facet] && (facet !== "whiteSpace" || type.variety === "atomic");
}

function describeEnumeration(types: Both<SimpleTypeView>): string[] {
  const [old, fresh] = each(types, ({ facets }) => facets.enumeration?.map(quoted));
  if (!old || !fresh) return changed("enumeration", old && listed(old), fresh && listed(fresh));
  const [lost, gained] = bothWays([old, fresh], (own, other) => listed(missingFrom(other, own)));
  return [lost && `enumeration loses ${lost}`, gained && `enumeration gains ${gained}`].filter(Boolean);
}

function describeParts([old, fresh]: Both<SimpleTypeView>): string[] {
  if (old.itemType && fresh.itemType)
    return describeFacets([old.itemType, fresh.itemType]).map((part) => `items: ${part}`);
  if (old.memberTypes.length !== fresh.memberTypes.length) return [];
  return old.memberTypes.flatMap((member, index) =>
    describeFacets([member, fresh.memberTypes[index]!]).map((part) => `member ${index + 1}: ${part}`),
  );
}

function describeFacets(types: Both<SimpleTypeView>): string[] {
  const patterns = each(types, (type) => type.patterns.map((step) => step.join("|")).join(" and ") || undefined);
  return [
    ...PLAIN_FACETS.filter((facet) => types.some((type) => isStated(type, facet))).flatMap((facet) =>
      changed(facet, ...each(types, ({ facets }) => facets[facet])),
    ),
    ...describeEnumeration(types),
    ...changed("pattern", ...patterns),
    ...changed("assertion", ...each(types, ({ assertions }) => assertions.join(" and ") || undefined)),
    ...describeParts(types),
  ];
}

/** Such as `type xs:int → xs:long` and `maxLength 70 → 35`. */
export function describeValues(types: Both<SimpleTypeView>): string[] {
  return [...changed("type", ...each(types, kindOf)), ...describeFacets(types)];
}
