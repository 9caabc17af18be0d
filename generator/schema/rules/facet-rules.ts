import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import { compareAtoms } from "../../../runtime/values/datatypes/compare.js";
import { Invalid, type Facets, type SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { SimpleTypeDefinition } from "../components.js";
import { describeType } from "../names.js";
import { NO_PREFIXES } from "../stored-text.js";
import type { RuleContext } from "./rule-context.js";

export type SingleFacet = Exclude<keyof Facets, "pattern" | "enumeration">;

const WHITE_SPACE: readonly unknown[] = ["preserve", "replace", "collapse"];

/** Whether a facet may restrict `base`. One that may not is reported, and the base's stays in force. */
export function isLegalFacet(
  facet: SingleFacet,
  value: string | number,
  base: SimpleTypeDefinition,
  at: SourcePosition,
  context: RuleContext,
): boolean {
  const { reporter } = context;
  const code = `${facet}-valid-restriction`;
  const inherited = base.datatype.facets[facet];
  const isBound = facet.endsWith("clusive");
  if (isBound) {
    const parsed = primitiveOf(base, context).parse(String(value), NO_PREFIXES);
    if (parsed instanceof Invalid) {
      reporter.error(code, `${facet} is not a value of ${describeType(base)}: ${parsed.message}.`, at);
      return false;
    }
  }
  const order = inherited === undefined ? undefined : compareValues(facet, value, inherited, base, context);
  if (order !== undefined && order !== 0 && isFixed(facet, base)) {
    reporter.tolerate(code, `${facet} is fixed at ${inherited} in ${describeType(base)}, and may not be ${value}.`, at);
  }
  if (isBound) return isLegalBound(facet, String(value), order === 0, base, at, context);
  if (order === undefined || order === 0 || narrows(facet, order, inherited)) return true;
  const message = `${facet} is ${value}, which does not narrow the ${inherited} of ${describeType(base)}.`;
  reporter[facet === "length" ? "error" : "tolerate"](code, message, at);
  return false;
}

function narrows(facet: SingleFacet, order: number, inherited: unknown): boolean {
  if (facet === "length") return false;
  if (facet === "explicitTimezone") return inherited === "optional";
  return facet === "minLength" || facet === "whiteSpace" ? order > 0 : order < 0;
}

/** A bound must be a value of the base, unless it repeats the base's own exclusive bound. */
function isLegalBound(
  facet: SingleFacet,
  text: string,
  isRepeated: boolean,
  base: SimpleTypeDefinition,
  at: SourcePosition,
  { reporter, version }: RuleContext,
): boolean {
  const parsed = base.datatype.parse(text, NO_PREFIXES);
  if (!(parsed instanceof Invalid)) return true;
  if (isRepeated) return false;
  const message = `${facet} is not a value of ${describeType(base)}: ${parsed.message}.`;
  const code = `${facet}-valid-restriction`;
  if (parsed.code.startsWith(`facet-${facet.slice(0, 3)}`)) {
    reporter.tolerate(code, message, at);
    return false;
  }
  // A bound that misses only a pattern, an enumeration or a count of digits still bounds.
  const stillBounds =
    !parsed.code.endsWith("clusive") &&
    !(builtinType(base.datatype.builtin, version)!.parse(text, NO_PREFIXES) instanceof Invalid);
  reporter[stillBounds ? "tolerate" : "error"](code, message, at);
  return stillBounds;
}

function isFixed(facet: SingleFacet, { definition }: SimpleTypeDefinition): boolean {
  return (
    definition?.kind === "restriction" && (definition.fixedFacets.includes(facet) || isFixed(facet, definition.base))
  );
}

function primitiveOf({ datatype }: SimpleTypeDefinition, { version }: RuleContext): SimpleType {
  return builtinType(datatype.primitive!, version)!;
}

/** Negative, zero or positive; NaN for values without an order. */
function compareValues(
  facet: SingleFacet,
  a: string | number,
  b: string | number,
  base: SimpleTypeDefinition,
  context: RuleContext,
): number {
  if (a === b) return 0;
  if (typeof a === "number" || typeof b === "number") return Number(a) - Number(b);
  if (facet === "whiteSpace") return WHITE_SPACE.indexOf(a) - WHITE_SPACE.indexOf(b);
  if (facet === "explicitTimezone") return NaN;
  const [first, second] = [a, b].map((text) => primitiveOf(base, context).atoms(text, NO_PREFIXES));
  if (first instanceof Invalid || second instanceof Invalid) return NaN;
  return compareAtoms(first![0]!, second![0]!) ?? NaN;
}

const PAIRS: readonly (readonly [low: SingleFacet, high: SingleFacet, mayBeEqual: boolean, code: string])[] = [
  ["minLength", "maxLength", true, "minLength-less-than-equal-to-maxLength"],
  ["minLength", "length", true, "length-minLength-maxLength"],
  ["length", "maxLength", true, "length-minLength-maxLength"],
  ["fractionDigits", "totalDigits", true, "fractionDigits-totalDigits"],
  ["minInclusive", "maxInclusive", true, "minInclusive-less-than-equal-to-maxInclusive"],
  ["minExclusive", "maxExclusive", true, "minExclusive-less-than-equal-to-maxExclusive"],
  ["minInclusive", "maxExclusive", false, "minInclusive-less-than-maxExclusive"],
  ["minExclusive", "maxInclusive", false, "minExclusive-less-than-maxInclusive"],
];

/** Checks the facets of one step against each other and the inherited ones. False after an error. */
export function checkFacetPairs(
  own: Facets,
  base: SimpleTypeDefinition,
  at: SourcePosition,
  context: RuleContext,
): boolean {
  const { reporter } = context;
  const inherited = base.datatype.facets;
  const all = { ...inherited, ...own };
  for (const [low, high, mayBeEqual, code] of PAIRS) {
    const [a, b] = [all[low], all[high]];
    if (a === undefined || b === undefined || !(low in own || high in own)) continue;
    const order = compareValues(low, a, b, base, context);
    if (order > 0 || (order === 0 && !mayBeEqual)) {
      reporter.error(code, `${low} is ${a}, but must be ${mayBeEqual ? "at most" : "below"} ${high}, ${b}.`, at);
      return false;
    }
  }
  for (const side of ["min", "max"] as const) {
    if (`${side}Inclusive` in own && `${side}Exclusive` in own) {
      const message = `One restriction may not have both ${side}Inclusive and ${side}Exclusive.`;
      reporter.error(`${side}Inclusive-${side}Exclusive`, message, at);
      return false;
    }
    const facet = `${side}Length` as const;
    if (all.length !== undefined && facet in own && own[facet] !== inherited[facet]) {
      reporter.tolerate("length-minLength-maxLength", `A type with a length may not be given a ${facet}.`, at);
    }
  }
  return true;
}
