import { significantDigits } from "../classes/decimal.js";
import { AT_LEAST, AT_MOST, type Relation } from "./facets.js";
import { refuse } from "./refuse.js";
import type { FacetCompiler, Rule, SimpleType } from "./simple-type.js";

const COUNTS: Readonly<Record<string, Relation>> = {
  length: ["exactly", (sign) => sign === 0],
  minLength: AT_LEAST,
  maxLength: AT_MOST,
  totalDigits: AT_MOST,
  fractionDigits: AT_MOST,
};

function lengthOf(value: unknown): number {
  // A surrogate pair is one character.
  const hasPairs = typeof value === "string" && /[\uDC00-\uDFFF]/.test(value);
  return (hasPairs ? value.replace(/[\uDC00-\uDFFF]/g, "") : (value as unknown[])).length;
}

function countRule(type: SimpleType, facet: string, limit: number, [words, holds]: Relation): Rule {
  const [unit, count]: [string, (value: unknown) => number] =
    facet === "totalDigits"
      ? ["digit", (value) => significantDigits(value).join("").length]
      : facet === "fractionDigits"
        ? ["fraction digit", (value) => significantDigits(value)[1].length]
        : [type.itemType ? "item" : type.representation === "string" ? "character" : "byte", lengthOf];
  const expected = `${words} ${limit} ${unit}${limit === 1 ? "" : "s"}`;
  const isMaximum = holds(-1);
  const isOfFraction = facet === "fractionDigits";
  return (value, text) => {
    // No count is greater than the length of the text that it is taken from.
    if (isMaximum && text.length - (isOfFraction ? text.indexOf(".") + 1 || text.length : 0) <= limit) return undefined;
    return holds(count(value) - limit) ? undefined : refuse(text, `${expected}, not ${count(value)}`, facet);
  };
}

export const lengths: FacetCompiler = (type, facets, rules) => {
  // Any QName satisfies a length facet (XSD Part 2, 4.3.1.3).
  if (type.representation === "QName") return;
  for (const [facet, limit] of Object.entries(facets)) {
    if (limit !== undefined && COUNTS[facet]) rules[facet] = countRule(type, facet, limit, COUNTS[facet]);
  }
};
