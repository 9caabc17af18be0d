import { collapse } from "../../values/datatypes/white-space.js";
import { fail, quote } from "../error.js";
import { stringValue } from "../nodes.js";
import { isNode, type Item, optionalAtomic } from "../sequence.js";
import { integer, string } from "../values/atomic.js";
import { compareCodePoints } from "../values/compare.js";
import { atomicText } from "../values/text.js";
import {
  collation,
  define,
  each,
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
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

function itemText(item: Item): string {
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
const normalForm = omissible(oneString, "NFC");

const anyAsText: Parameter<string> = (argument, place) => {
  const value = optionalAtomic(argument, place);
  return value ? atomicText(value) : "";
};

export const STRING_FUNCTIONS: FunctionTable = {
  string: define([orContextItem(optionalItem)], (item) => (item ? itemText(item) : "")),
  "codepoints-to-string": define([each(oneInteger)], (codes) => codes.map(character).join("")),
  "string-to-codepoints": define([text], (value) => Array.from(value, (one) => integer(BigInt(one.codePointAt(0)!)))),
  compare: define([optionalString, optionalString, collation], (a, b) =>
    a === undefined || b === undefined ? undefined : BigInt(compareCodePoints(a, b)),
  ),
  "codepoint-equal": define([optionalString, optionalString], (a, b) =>
    a === undefined || b === undefined ? undefined : a === b,
  ),
  concat: { parameters: [anyAsText, anyAsText], variadic: true, call: (parts) => parts.join("") },
  "string-join": define([strings, oneString], (parts, separator) => parts.join(separator)),
  substring: define([text, oneDouble, omissible(oneDouble)], (value, start, length) =>
    [...value].slice(...selectedOffsets(start, length)).join(""),
  ),
  "string-length": define([textOrContext], (value) => BigInt(value.replace(SURROGATE_PAIRS, " ").length)),
  "normalize-space": define([textOrContext], collapse),
  "normalize-unicode": define([text, normalForm], normalizeUnicode),
  "upper-case": define([text], (value) => value.toUpperCase()),
  "lower-case": define([text], (value) => value.toLowerCase()),
  translate: define([text, oneString, oneString], translate),
  "encode-for-uri": define([text], percentEncoding(/[^-\w.~]+/g)),
  "iri-to-uri": define([text], percentEncoding(/[^!-~]+|[<>"{}|\\^`]/g)),
  "escape-html-uri": define([text], percentEncoding(/[^ -~]+/g)),
  contains: define([text, text, collation], (value, part) => value.includes(part)),
  "starts-with": define([text, text, collation], (value, part) => value.startsWith(part)),
  "ends-with": define([text, text, collation], (value, part) => value.endsWith(part)),
  "substring-before": define([text, text, collation], (value, part) =>
    value.slice(0, Math.max(value.indexOf(part), 0)),
  ),
  "substring-after": define([text, text, collation], (value, part) => {
    const start = value.indexOf(part);
    return start < 0 ? "" : value.slice(start + part.length);
  }),
};
