import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import { Invalid, type XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import { isNCName } from "../../../runtime/xml/chars.js";
import { NO_PREFIXES } from "../stored-text.js";

/** What an attribute of the schema for schemas may hold. */
export interface ValueRule {
  /** Completes "must be …". */
  readonly expected: string;
  readonly accepts: (text: string, version: XsdVersion) => boolean;
  readonly keepsWhiteSpace?: boolean;
  /** Whether a binding can do with a wrong value as it stands. */
  readonly harmless?: boolean;
}

function isValid(type: string, text: string, version: XsdVersion): boolean {
  return !(builtinType(type, version)!.parse(text, NO_PREFIXES) instanceof Invalid);
}

const isCount = (text: string): boolean => /^(\+?\d+|-0+)$/.test(text);

export const TEXT: ValueRule = { expected: "text", accepts: () => true, keepsWhiteSpace: true };
export const TOKEN: ValueRule = { expected: "text", accepts: () => true };
/** Checked where it is resolved, so that a wrong one counts as an unresolved reference. */
export const REFERENCE = TOKEN;
export const NAME: ValueRule = { expected: "an XML name without a colon", accepts: (text) => isNCName(text) };
export const ID: ValueRule = { ...NAME, harmless: true };
export const BOOLEAN = oneOf("true", "false", "1", "0");
export const FORM = oneOf("qualified", "unqualified");
export const COUNT: ValueRule = { expected: "a whole number, 0 or more", accepts: isCount };
export const POSITIVE_COUNT: ValueRule = {
  expected: "a whole number, 1 or more",
  accepts: (text) => isCount(text) && Number(text) > 0,
};
export const MAX_OCCURS: ValueRule = {
  expected: 'a whole number, 0 or more, or "unbounded"',
  accepts: (text) => text === "unbounded" || isCount(text),
};
export const URI: ValueRule = {
  expected: "a URI",
  accepts: (text, version) => isValid("anyURI", text, version),
  harmless: true,
};
export const LANGUAGE: ValueRule = {
  expected: "a language tag",
  accepts: (text, version) => isValid("language", text, version),
  harmless: true,
};
const NAMESPACE_LIST: ValueRule = {
  expected: "a list of URIs, ##targetNamespace and ##local",
  accepts: (text, version) =>
    splitItems(text).every(
      (token) =>
        token === "##targetNamespace" ||
        token === "##local" ||
        (!token.startsWith("##") && URI.accepts(token, version)),
    ),
};
export const NAMESPACES: ValueRule = {
  expected: `##any, ##other, or ${NAMESPACE_LIST.expected}`,
  accepts: (text, version) => text === "##any" || text === "##other" || NAMESPACE_LIST.accepts(text, version),
};
export const NOT_NAMESPACES: ValueRule = {
  expected: `${NAMESPACE_LIST.expected}, with at least one item`,
  accepts: (text, version) => text !== "" && NAMESPACE_LIST.accepts(text, version),
};

export function oneOf(...words: string[]): ValueRule {
  return { expected: `one of ${words.join(", ")}`, accepts: (text) => words.includes(text) };
}

/** For `block` and `final`. */
export function setOf(...words: string[]): ValueRule {
  return {
    expected: `#all, or a list of ${words.join(", ")}`,
    accepts: (text) => text === "#all" || splitItems(text).every((token) => words.includes(token)),
  };
}
