/* eslint-disable no-control-regex -- XML's rules are about control characters. */
import { codePointOf } from "./chars.js";
import { isShortWord } from "./v8-tuning.js";

// With the `u` flag, the range of surrogates matches only those without a partner.
const FORBIDDEN_10 = /[\0-\b\v\f\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;
const FORBIDDEN_11 = /[\0\uD800-\uDFFF\uFFFE\uFFFF]/u;

const NOT_PLAIN = /[\0-\x1F"&<>\x7F-\x9F\u2028\uD800-\uDFFF\uFFFE\uFFFF]/;
const IN_TEXT_10 = /[\r&<>]/g;
const IN_TEXT_11 = /[\0-\b\v-\x1F&<>\x7F-\x9F\u2028]/g;
const IN_ATTRIBUTE_10 = /[\t\n\r"&<]/g;
const IN_ATTRIBUTE_11 = /[\0-\x1F"&<\x7F-\x9F\u2028]/g;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The code point of the first character that XML cannot hold, not even as a reference. */
export function firstForbiddenCharacter(text: string, xml11?: boolean): number | undefined {
  return (xml11 ? FORBIDDEN_11 : FORBIDDEN_10).exec(text)?.[0].charCodeAt(0);
}

export function replaceForbidden(text: string, replacement: string, xml11: boolean): string {
  return text.split(xml11 ? FORBIDDEN_11 : FORBIDDEN_10).join(replacement);
}

/** Whether a text is one line that needs no escaping anywhere. */
function isPlainText(text: string): boolean {
  return isShortWord(text) || !NOT_PLAIN.test(text);
}

/** Undefined if the text has a character that XML cannot hold. */
export function escapeText(text: string, xml11?: boolean): string | undefined {
  return isPlainText(text) ? text : escape(text, xml11 ? IN_TEXT_11 : IN_TEXT_10, xml11);
}

/** For a value in double quotes. Undefined if the text has a character that XML cannot hold. */
export function escapeAttribute(text: string, xml11?: boolean): string | undefined {
  return isPlainText(text) ? text : escape(text, xml11 ? IN_ATTRIBUTE_11 : IN_ATTRIBUTE_10, xml11);
}

function escape(text: string, special: RegExp, xml11: boolean | undefined): string | undefined {
  return firstForbiddenCharacter(text, xml11) === undefined ? text.replace(special, reference) : undefined;
}

function reference(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** For the inside of a CDATA section, which is left for what it cannot hold. The text must be one that XML can. */
export function escapeInCdata(text: string, xml11?: boolean): string {
  const split = text.replaceAll("]]>", "]]]]><![CDATA[>");
  return split.replace(xml11 ? IN_TEXT_11 : IN_TEXT_10, (found) =>
    ENTITIES[found] ? found : `]]>${reference(found)}<![CDATA[`,
  );
}

/** The code point, as a message gives it, of a character that keeps a text from standing where no reference can. */
export function unfitCodePoint(text: string, xml11: boolean): string | undefined {
  const found = FORBIDDEN_10.exec(text) ?? (xml11 ? /[\x7F-\x9F\u2028]/.exec(text) : null);
  return found ? codePointOf(found[0]) : undefined;
}

/** Whether a text can stand where no reference can, as in a comment. */
export function fitsLiterally(text: string, xml11: boolean): boolean {
  return unfitCodePoint(text, xml11) === undefined;
}
