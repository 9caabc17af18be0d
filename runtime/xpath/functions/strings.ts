import { collapse } from "../../values/datatypes/white-space.js";
import { detach } from "../../xml/v8-tuning.js";
import { fail, quote } from "../core/error.js";
import { stringValue } from "../evaluation/nodes.js";
import { isNode, type Item, mismatch, optionalAtomic } from "../evaluation/sequence.js";
import { integer, string } from "../values/atomic.js";
import { compareCodePoints } from "../values/compare.js";
import { atomicText } from "../values/text.js";
import {
  collation,
  define,
  defineTest,
  defineText,
  each,
  expecting,
  type FunctionDefinition,
  type FunctionTable,
  omissible,
  oneDouble,
  oneInteger,
  oneString,
  optionalItem,
  optionalString,
  orContextItem,
  type Parameter,
  strings,
  text,
} from "./signature.js";

const NORMAL_FORMS = ["NFC", "NFD", "NFKC", "NFKD"];
const KEPT_ANSWERS = 256;
const SURROGATE = /[\ud800-\udbff]/;
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

export function itemText(item: Item): string {
  if (item.kind === "function") mismatch("a value", [item], "one that has a text", "FOTY0014");
  return isNode(item) ? stringValue(item) : atomicText(item);
}

/** The offsets that `fn:substring` and `fn:subsequence` select; a NaN selects nothing. */
export function selectedOffsets(start: number, length: number | undefined): [number, number] {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return first < end ? [Math.max(first - 1, 0), Math.max(end - 1, 0)] : [0, 0];
}

function character(codePoint: bigint): string {
  const code = Number(codePoint);
  const allowed = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && code >> 1 !== 0x7fff;
  return allowed ? String.fromCodePoint(code) : fail("FOCH0001", `${codePoint} is not the code of an XML character`);
}

function normalizeUnicode(value: string, name: string): string {
  const form = collapse(name).toUpperCase();
  if (form && !NORMAL_FORMS.includes(form)) fail("FOCH0003", `the normal form ${quote(name)} is not supported`);
  return form ? value.normalize(form) : value;
}

function translate(value: string, from: string, to: string): string {
  const targets = [...to];
  const replacements = new Map([...from].map((source, index) => [source, targets[index] ?? ""] as const).reverse());
  return Array.from(value, (source) => replacements.get(source) ?? source).join("");
}

function percentEncoding(escaped: RegExp): (value: string) => string {
  const encoder = new TextEncoder();
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return (value) => value.replace(escaped, (found) => Array.from(encoder.encode(found), escape).join(""));
}

const textOrContext = orContextItem(text, (item) => string(itemText(item)));
const optionalLength = omissible(oneDouble);
const normalForm = omissible(oneString, "NFC");

const anyAsText: Parameter<string> = expecting("string", (argument, place) => {
  const value = optionalAtomic(argument, place);
  return value ? atomicText(value) : "";
});

/** Rule sets write a code list as one long string. Documents ask for the same few codes, so answers are kept. */
const contains: FunctionDefinition = {
  ...defineTest([text, text, collation], (value, part) => value.includes(part)),
  specialise([, supplyPart], [list, , collationName]) {
    if (list?.kind !== "literal" || list.type !== "string" || list.text.length < 100 || collationName) return undefined;
    const answers = new Map<string, boolean>();
    return (context) => {
      const part = supplyPart!(context) as string;
      let answer = answers.get(part);
      if (answer === undefined) {
        answer = list.text.includes(part);
        if (answers.size < KEPT_ANSWERS && part.length < KEPT_ANSWERS) answers.set(detach(part), answer);
      }
      return answer;
    };
  },
};

/** Whether a short text has only characters in a range. Most codes do, and callers can then skip a slower conversion. */
function isAllWithin(value: string, lowest: string, highest: string): boolean {
  if (value.length > 16) return false;
  for (let index = 0; index < value.length; index++) {
    const code = value.charCodeAt(index);
    if (code < lowest.charCodeAt(0) || code > highest.charCodeAt(0)) return false;
  }
  return true;
}

function lengthOf(value: string): number {
  return isAllWithin(value, "\0", "\ud7ff") ? value.length : value.replace(SURROGATE_PAIRS, " ").length;
}

function concat(...parts: unknown[]): string {
  let whole = "";
  for (let index = 0; index < parts.length; index++) whole += parts[index] as string;
  return whole;
}

function substring(value: string, start: number, length: number | undefined): string {
  const offsets = selectedOffsets(start, length);
  return SURROGATE.test(value) ? [...value].slice(...offsets).join("") : value.slice(...offsets);
}

export const STRING_FUNCTIONS: FunctionTable = {
  string: defineText([orContextItem(optionalItem)], (item) => (item ? itemText(item) : "")),
  "codepoints-to-string": define([each(oneInteger)], (codes) => codes.map(character).join("")),
  "string-to-codepoints": define([text], (value) => Array.from(value, (one) => integer(BigInt(one.codePointAt(0)!)))),
  compare: define([optionalString, optionalString, collation], (a, b) =>
    a === undefined || b === undefined ? undefined : BigInt(compareCodePoints(a, b)),
  ),
  "codepoint-equal": define([optionalString, optionalString], (a, b) =>
    a === undefined || b === undefined ? undefined : a === b,
  ),
  concat: { parameters: [anyAsText, anyAsText], variadic: true, gives: "string", body: concat },
  "string-join": defineText([strings, oneString], (parts, separator) => parts.join(separator)),
  substring: defineText([text, oneDouble, optionalLength], substring),
  "string-length": { ...define([textOrContext], lengthOf), gives: "number" },
  "normalize-space": defineText([textOrContext], (value) =>
    isAllWithin(value, "!", "\uffff") ? value : collapse(value),
  ),
  "normalize-unicode": define([text, normalForm], normalizeUnicode),
  "upper-case": defineText([text], (value) => (isAllWithin(value, " ", "`") ? value : value.toUpperCase())),
  "lower-case": defineText([text], (value) => value.toLowerCase()),
  translate: defineText([text, oneString, oneString], translate),
  "encode-for-uri": define([text], percentEncoding(/[^-\w.~]+/g)),
  "iri-to-uri": define([text], percentEncoding(/[^!-~]+|[<>"{}|\\^`]/g)),
  "escape-html-uri": define([text], percentEncoding(/[^ -~]+/g)),
  contains,
  "starts-with": defineTest([text, text, collation], (value, part) => value.startsWith(part)),
  "ends-with": defineTest([text, text, collation], (value, part) => value.endsWith(part)),
  "substring-before": defineText([text, text, collation], (value, part) =>
    value.slice(0, Math.max(value.indexOf(part), 0)),
  ),
  "substring-after": defineText([text, text, collation], (value, part) => {
    const start = value.indexOf(part);
    return start < 0 ? "" : value.slice(start + part.length);
  }),
};
