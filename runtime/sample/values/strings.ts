import type { SimpleTypeView } from "../../operations/reflect/views.js";
import { lengthNear, lengthsOf, spreadOf, type Wish } from "./wish.js";

const WORDS = (
  "amber apple autumn birch bridge brook canal cedar cloud copper delta field forest garden granite harbour hazel " +
  "island lake lantern maple market meadow north oak orchard pearl river silver spring stone summit tower valley willow"
).split(" ");
const LANGUAGES = ["en", "de", "fr", "es", "nl", "en-GB", "pt-BR"];
const PHRASE_TYPES = ["string", "normalizedString", "token", "anySimpleType", "anyAtomicType"];

export function word(wish: Wish): string {
  const { random, refusals } = wish;
  return random.pick(WORDS) + (refusals > 3 ? random.between(1, spreadOf(wish)) : "");
}

/** Cuts a text, or adds words to it, until its length is allowed. */
function fitted(text: string, joint: string, { facets }: SimpleTypeView, wish: Wish): string {
  const length = lengthNear(text.length, facets);
  while (text.length < length) text += joint + word(wish);
  // There are too few short beginnings of words for a key.
  if (text.length > length && wish.refusals > 8)
    return Array.from({ length }, () => wish.random.pick("abcdefghijklmnopqrstuvwxyz")).join("");
  return text.slice(0, length).replace(/[ -]$/, "s");
}

export function stringText(type: SimpleTypeView, wish: Wish): string {
  const { random, name, refusals } = wish;
  if (type.builtin === "ID") return fitted(`${name}-${random.between(1, 10 * spreadOf(wish))}`, "-", type, wish);
  if (type.builtin === "language") return fitted(refusals < 8 ? random.pick(LANGUAGES) : "x", "-", type, wish);
  if (!PHRASE_TYPES.includes(type.builtin)) return fitted(word(wish), "-", type, wish);
  if (/e-?mail/i.test(name) && !refusals) return `${word(wish)}@example.org`;
  const phrase = `${word(wish)} ${word(wish)}`;
  const fits = phrase.length <= lengthsOf(type.facets)[1];
  return fitted(fits && random.chance(0.5) ? phrase : word(wish), " ", type, wish);
}

export function uriText(type: SimpleTypeView, wish: Wish): string {
  const uri = `https://example.org/${word(wish)}`;
  return fitted(uri.length <= lengthsOf(type.facets)[1] ? uri : word(wish), "/", type, wish);
}

export function binaryText({ primitive, facets }: SimpleTypeView, { random }: Wish): string {
  const octets = lengthNear(6, facets);
  const digits = (length: number, alphabet: string): string =>
    Array.from({ length }, () => random.pick(alphabet)).join("");
  if (primitive === "hexBinary") return digits(2 * octets, "0123456789ABCDEF");
  // The last digit before padding must leave no bits over.
  const end = octets % 3 ? digits(octets % 3, "ABCDEFGH") + digits(1, "AQgw") + "=".repeat(3 - (octets % 3)) : "";
  return digits(4 * Math.floor(octets / 3), "ABCDEFGHabcdefgh0123") + end;
}
