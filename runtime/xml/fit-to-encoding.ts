import { codePointOf, excerpt } from "./chars.js";
import type { Encoding } from "./encode.js";
import { ValidationError } from "./errors.js";

/** The characters that some legacy encoding lacks. Raw bytes are not among them. */
const MAY_BE_LACKING = /[^\0-[\]-}\uDC00-\uDCFF]/gu;
/** An escape sequence that a preserved ISO-2022-JP file keeps. It may stand between any two characters. */
const RAW_ESCAPE = /\uDC1B../gu;
/** A tag or a declaration is taken up to its `>`, or to the `[` of an internal subset. */
const TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<[^"'>[]*(?:(?:"[^"]*"|'[^']*')[^"'>[]*)*|[^<]+/g;
const LITERAL = /"[^"]*"|'[^']*'/g;
/** The literals of other declarations are identifiers, in which `&` means itself. */
const HAS_VALUES = /^<(?:[^!?]|!ATTLIST|!ENTITY\s+(?:%\s+)?\S+\s+["'])/;

/** How many times longer a token can become: `&#xFFFF;` stands for one code unit. */
export const GREATEST_GROWTH = 8;

export function fits(text: string, { repertoire }: Encoding): boolean {
  for (const [character] of text.matchAll(MAY_BE_LACKING)) if (!repertoire!.has(character)) return false;
  return true;
}

/** Replaces each token of a text. `by` is also given the token without its raw escape sequences, which could hide markup. */
function replaceTokens(xml: string, by: (token: string, bare: string) => string): string {
  const escapes = xml.matchAll(RAW_ESCAPE);
  let escape = escapes.next().value;
  let end = 0;
  const replaced = xml.replace(RAW_ESCAPE, "").replace(TOKEN, (bare) => {
    const start = end;
    for (end += bare.length; escape && escape.index < end; escape = escapes.next().value) end += escape[0].length;
    return by(xml.slice(start, end), bare);
  });
  return replaced + xml.slice(end);
}

/**
 * Replaces the characters that an encoding lacks with references. Where XML allows none, `lastResort` may give a
 * replacement; otherwise it throws a `ValidationError`. The text must not start or end within a token.
 */
export function fitToEncoding(
  xml: string,
  encoding: Encoding,
  xml11: boolean,
  lastResort?: (character: string) => string | undefined,
): string {
  const { name, repertoire } = encoding;
  if (!repertoire || fits(xml, encoding)) return xml;
  const replace = (text: string, by: (hex: string, character: string) => string): string =>
    text.replace(MAY_BE_LACKING, (character) =>
      repertoire.has(character) ? character : by(character.codePointAt(0)!.toString(16).toUpperCase(), character),
    );
  const refer = (text: string): string => replace(text, (hex) => `&#x${hex};`);
  const insist = (text: string): string =>
    replace(text, (_, character) => {
      const replacement = lastResort?.(character);
      if (replacement) return replacement;
      const message = `${name} lacks "${character}" (${codePointOf(character)}), and XML allows no reference where it stands: ${excerpt(text)}`;
      throw new ValidationError([{ code: "invalid-character", message, path: "/", dataPath: [] }]);
    });
  /** The name in a reference to an entity cannot itself hold a reference. */
  const fitValue = (text: string, entities: RegExp = /&[^;]*;/g): string => refer(text.replace(entities, insist));

  // Unescaped, these are line ends in XML 1.1, which a reference is not.
  if (xml11)
    xml = xml.replace(/\r\x85|\r(?=\u2028)|[\x85\u2028]/g, (end) => (end !== "\r" && fits(end, encoding) ? end : "\n"));
  let isInDoctype = false;
  return replaceTokens(xml, (token, bare) => {
    if (bare[0] !== "<") return isInDoctype ? insist(token) : fitValue(token);
    if (bare.startsWith("<![")) return replace(token, (hex) => `]]>&#x${hex};<![CDATA[`);
    if (!/^<(?:\?|!--)/.test(bare)) isInDoctype = bare[1] === "!";
    if (!HAS_VALUES.test(bare)) return insist(token);
    const entities = bare.startsWith("<!ENTITY") ? /[&%][^;]*;/g : undefined;
    return insist(token.replace(LITERAL, (literal) => fitValue(literal, entities)));
  });
}
