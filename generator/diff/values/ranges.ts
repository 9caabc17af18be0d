// Proofs about the facets that limit a length, a magnitude or a number of digits.
import type { SimpleTypeView } from "../../../runtime/reflect.js";
import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import { compareAtoms, parseStored } from "../../../runtime/values/datatypes/compare.js";
import { Invalid } from "../../../runtime/values/datatypes/simple-type.js";
import { BOUNDS, isInteger, nameFormOf, normalizationOf } from "./traits.js";

interface Bound {
  /** 1 for a lower bound, -1 for an upper one. */
  readonly side: number;
  readonly text: string;
  readonly isExclusive: boolean;
}

/** More digits than this are not worth spelling out as a bound. */
const MOST_DIGITS = 1000;

function statedBounds({ facets }: SimpleTypeView): Bound[] {
  return BOUNDS.flatMap((facet) => {
    const text = facets[facet]?.trim();
    const side = facet.startsWith("min") ? 1 : -1;
    return text === undefined ? [] : { side, text, isExclusive: facet.endsWith("Exclusive") };
  });
}

function digitBounds(digits: number | undefined): Bound[] {
  if (digits === undefined || digits > MOST_DIGITS) return [];
  return [1, -1].map((side) => ({ side, text: `${BigInt(-side) * 10n ** BigInt(digits)}`, isExclusive: true }));
}

/** Whether every value of the type is known to lie within a bound. */
function isWithin(type: SimpleTypeView, limit: Bound): boolean {
  const primitive = builtinType(type.primitive!, "1.1")!;
  return [...statedBounds(type), ...digitBounds(type.facets.totalDigits)].some((bound) => {
    if (bound.side !== limit.side) return false;
    const isStepped = bound.isExclusive && isInteger(type) && /^[+-]?\d+$/.test(bound.text);
    const own = parseStored(primitive, isStepped ? `${BigInt(bound.text) + BigInt(bound.side)}` : bound.text);
    const other = parseStored(primitive, limit.text);
    if (own instanceof Invalid || other instanceof Invalid) return false;
    const margin = (compareAtoms(own[0]!, other[0]!) ?? NaN) * limit.side;
    return margin > 0 || (margin === 0 && (!limit.isExclusive || (bound.isExclusive && !isStepped)));
  });
}

/** For types of one primitive type. */
export function fitsMagnitude(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const { totalDigits = Infinity, fractionDigits = Infinity } = source.facets;
  const wanted = target.facets;
  const isShortInteger = (): boolean =>
    fractionDigits === 0 &&
    wanted.totalDigits! <= MOST_DIGITS &&
    digitBounds(wanted.totalDigits).every((limit) => isWithin(source, limit));
  return (
    statedBounds(target).every((limit) => isWithin(source, limit)) &&
    Math.min(fractionDigits, totalDigits) <= (wanted.fractionDigits ?? Infinity) &&
    (totalDigits <= (wanted.totalDigits ?? Infinity) || isShortInteger())
  );
}

export function lengthsOf(type: SimpleTypeView): [min: number, max: number] {
  const { length, minLength = 0, maxLength = Infinity } = type.facets;
  return [length ?? Math.max(minLength, Number(nameFormOf(type) >= 0)), length ?? maxLength];
}

export function fitsLength(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const [[min, max], [least, most]] = [lengthsOf(source), lengthsOf(target)];
  // Collapsing white space shortens a text, so the two may count differently.
  const [sourceCollapses, targetCollapses] = [source, target].map((type) => normalizationOf(type) === 2);
  const shortest = targetCollapses && !sourceCollapses ? 0 : min;
  const longest = sourceCollapses && !targetCollapses ? Infinity : max;
  return shortest >= least && longest <= most;
}
