import type { SimpleTypeView } from "../../../runtime/reflect.js";
import { missingFrom } from "../model/wording.js";
import { fitsLength, fitsMagnitude, lengthsOf } from "./ranges.js";
import {
  acceptsAnyText,
  fingerprintOf,
  hasOnlyFacets,
  isInteger,
  isString,
  nameFormOf,
  normalizationOf,
  valueSpaceOf,
} from "./traits.js";

/** True only if the target is sure to accept every text that the source does. */
export function isIncluded(source: SimpleTypeView, target: SimpleTypeView): boolean {
  if (acceptsAnyText(target) || fingerprintOf(source) === fingerprintOf(target)) return true;
  if (source.variety === "union")
    return source.memberTypes.every((member) => isIncluded(member, target)) || isSameUnion(source, target);
  const { enumeration } = source.facets;
  if (enumeration && source.representation === "string")
    return enumeration.every((value) => !source.accepts(value) || takesSpellings(source, value, target));
  if (target.variety === "union")
    return hasOnlyFacets(target) && target.memberTypes.some((member) => isIncluded(source, member));
  if (target.itemType) return fitsList(source, target, target.itemType);
  return source.variety === "atomic" && fitsAtom(source, target);
}

/** Whether the target accepts every text that the source reads as this string. */
function takesSpellings(source: SimpleTypeView, value: string, target: SimpleTypeView): boolean {
  if (target.variety === "union")
    return hasOnlyFacets(target) && target.memberTypes.some((member) => takesSpellings(source, value, member));
  // A QName is valid only where its prefix is declared.
  if (/QName|NOTATION/.test(valueSpaceOf(target))) return false;
  return acceptsAnyText(target) || (normalizationOf(target) >= normalizationOf(source) && target.accepts(value));
}

function isSameUnion(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const [own, other] = [source, target].map(({ memberTypes }) => memberTypes.map(fingerprintOf).join());
  return target.variety === "union" && own === other && keepsTests(source, target) && fitsEnumeration(source, target);
}

/** Whether the source has each pattern and assertion of the target, and gives it the same text or value to test. */
function keepsTests(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const hasStep = (wanted: readonly string[]): boolean =>
    normalizationOf(source) === normalizationOf(target) &&
    source.patterns.some((step) => !missingFrom(wanted, step).length);
  const hasAssertion = (test: string): boolean =>
    source.assertions.includes(test) && source.builtin === target.builtin && hasSameValues(source, target);
  return target.patterns.every(hasStep) && target.assertions.every(hasAssertion);
}

function hasSameValues(source: SimpleTypeView, target: SimpleTypeView): boolean {
  return valueSpaceOf(source) === valueSpaceOf(target);
}

function takesValues(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const { enumeration } = source.facets;
  const isKept = (value: string): boolean => target.accepts(value) || !source.accepts(value);
  // A pattern may refuse the spelling in the schema, and yet admit another of the same value.
  const isListed = (value: string): boolean => target.facets.enumeration?.includes(value) ?? false;
  return Boolean(enumeration?.every(source.patterns.length ? isListed : isKept)) && hasSameValues(source, target);
}

function fitsEnumeration(source: SimpleTypeView, target: SimpleTypeView): boolean {
  return !target.facets.enumeration || takesValues(source, target);
}

function fitsList(source: SimpleTypeView, target: SimpleTypeView, item: SimpleTypeView): boolean {
  if (source.itemType)
    return (
      isIncluded(source.itemType, item) &&
      fitsLength(source, target) &&
      keepsTests(source, target) &&
      fitsEnumeration(source, target)
    );
  const isOneWord = isString(source) ? nameFormOf(source) >= 0 : !/Binary|anyURI/.test(source.primitive!);
  const [least, most] = lengthsOf(target);
  const takesOneItem = least <= 1 && most >= 1 && hasOnlyFacets(target, "length", "minLength", "maxLength");
  return isOneWord && takesOneItem && isIncluded(source, item);
}

/** Whether the built-in type of the target takes the spellings of the source's, apart from facets. */
function fitsForm(source: SimpleTypeView, target: SimpleTypeView): boolean {
  if (isString(target)) return isString(source) && nameFormOf(source) >= nameFormOf(target);
  if (source.primitive !== target.primitive) return false;
  if (target.primitive === "decimal") return isInteger(source) || !isInteger(target);
  return target.builtin === source.builtin || target.builtin === target.primitive;
}

function fitsAtom(source: SimpleTypeView, target: SimpleTypeView): boolean {
  const isFloating = target.primitive === "double" || target.primitive === "float";
  if (isFloating && hasOnlyFacets(target) && /^(?:decimal|float|double)$/.test(source.primitive ?? "")) return true;
  if (!fitsForm(source, target) || !keepsTests(source, target)) return false;
  if (!source.patterns.length && takesValues(source, target)) return true;
  const { explicitTimezone = "optional" } = target.facets;
  return (
    fitsEnumeration(source, target) &&
    fitsLength(source, target) &&
    fitsMagnitude(source, target) &&
    (explicitTimezone === "optional" || explicitTimezone === source.facets.explicitTimezone)
  );
}
