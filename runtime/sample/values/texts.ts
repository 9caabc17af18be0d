// Proposes texts for a simple type until the type accepts one. So a proposal need only be likely to fit.
import { once } from "../../operations/reflect/lazy.js";
import type { SimpleTypeView } from "../../operations/reflect/views.js";
import { mayHold } from "./atoms.js";
import { decimalText, doubleText } from "./numbers.js";
import { matchingText } from "./pattern-search.js";
import { Random } from "./random.js";
import { binaryText, stringText, uriText, word } from "./strings.js";
import { durationText, isMoment, momentText, nearBound } from "./times.js";
import { lengthNear, lengthsOf, type Wish } from "./wish.js";

const MOST_PROPOSALS = 200;
/** A search of the patterns costs far more than another proposal, and seldom succeeds after it has failed. */
const MOST_FAILED_SEARCHES = 3;
/** In characters, octets or items. */
const LONGEST_VALUE = 1_000_000;

function atomicText(type: SimpleTypeView, wish: Wish): string {
  const { primitive, facets, representation } = type;
  if (primitive === "decimal") return decimalText(facets, representation !== "Decimal", wish);
  const bound = wish.refusals % 4 ? nearBound(type, wish) : undefined;
  if (bound !== undefined) return bound;
  if (isMoment(type)) return momentText(type, wish);
  switch (primitive) {
    case "boolean":
      return wish.random.pick(["true", "false"]);
    case "float":
    case "double":
      return doubleText(facets, wish);
    case "duration":
      return durationText(type, wish);
    case "hexBinary":
    case "base64Binary":
      return binaryText(type, wish);
    case "anyURI":
      return uriText(type, wish);
    case "QName":
    case "NOTATION":
      return `{https://example.org/names}${word(wish)}`;
    default:
      return stringText(type, wish);
  }
}

function proposal(type: SimpleTypeView, wish: Wish): string | undefined {
  const { facets, itemType, memberTypes, variety } = type;
  const { random, refusals } = wish;
  if (facets.enumeration) return random.pick(facets.enumeration);
  if (variety === "atomic") return atomicText(type, wish);
  const partText = (part: SimpleTypeView | undefined): string | undefined =>
    part && hasText(part) ? textFor(part, wish) : undefined;
  if (variety === "union") return partText(random.pick(memberTypes));
  const length = lengthNear(refusals ? random.between(1, 6) : 2, facets);
  // A string with a space in it would be two items.
  return Array.from({ length }, () => partText(itemType)?.replaceAll(" ", "-") ?? "").join(" ");
}

/** A list with its invalid items replaced. A pattern may fix so many items that chance would not get all right at once. */
function withValidItems(list: string, itemType: SimpleTypeView, wish: Wish): string {
  const items = list.split(" ").map((item) => (itemType.accepts(item) ? item : (textFor(itemType, wish) ?? item)));
  return items.join(" ");
}

/** A valid text that `isWelcome` too. Undefined if none was found. */
export function textFor(
  type: SimpleTypeView,
  wish: Wish,
  isWelcome: (text: string) => boolean = () => true,
): string | undefined {
  const { random } = wish;
  const { facets, primitive, patterns, itemType } = type;
  if (lengthsOf(facets)[0] > LONGEST_VALUE) return undefined;
  const isGood = (text: string | undefined): boolean => text !== undefined && type.accepts(text) && isWelcome(text);
  const [least, most] = primitive === "string" || primitive === "anyURI" ? lengthsOf(facets) : [0, Infinity];
  let searches = patterns.length && !facets.enumeration ? MOST_FAILED_SEARCHES : 0;
  // `accepts` cannot hold a QName to a pattern, as its prefix is not known yet. A name without one is written as it is found.
  const isSearchFirst = searches > 0 && mayHold(type, "QName") && random.chance(0.75);
  let lastMatch: string | undefined;
  for (let refusals = wish.refusals; refusals < wish.refusals + MOST_PROPOSALS; refusals++) {
    const isModelOnly = isSearchFirst && refusals < 16;
    const proposed = isModelOnly ? word(wish) : proposal(type, { ...wish, refusals });
    if (!isModelOnly && isGood(proposed)) return proposed;
    if (!searches) continue;
    const mended = lastMatch && itemType && refusals % 20 ? withValidItems(lastMatch, itemType, wish) : undefined;
    // The model may be what leads the search astray.
    const model = mended ?? (refusals % 3 === 2 ? "" : (proposed ?? ""));
    const found = matchingText(type, { model, least, most }, random);
    const matching = isModelOnly ? found?.replace(/\S*:/g, "") : found;
    if (isGood(matching)) return matching;
    if (matching === undefined) searches--;
    lastMatch = matching;
  }
  return [...(facets.enumeration ?? []), ""].find(isGood);
}

const witnesses = new WeakMap<SimpleTypeView, string | undefined>();

/** A text of the type that depends on no seed, for when chance finds none. */
export function witnessOf(type: SimpleTypeView): string | undefined {
  return once(witnesses, type, () => textFor(type, { random: new Random(0), name: "id", refusals: 0 }));
}

export function hasText(type: SimpleTypeView): boolean {
  return witnessOf(type) !== undefined;
}
