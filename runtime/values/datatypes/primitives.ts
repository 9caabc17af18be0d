import { isNCName } from "../../xml/chars.js";
import { detach } from "../../xml/v8-tuning.js";
import { type CalendarClass, readCalendar } from "../classes/calendar.js";
import { GDay, GMonth, GMonthDay, GYear, GYearMonth, XmlDate, XmlDateTime, XmlTime } from "../classes/dates.js";
import { toDecimal } from "../classes/decimal.js";
import { Duration, readDuration } from "../classes/duration.js";
import { QName, readExpandedName } from "../classes/qname.js";
import { readBase64, readHex, writeBase64, writeHex } from "./binary.js";
import { readDouble, writeDouble } from "./doubles.js";
import type { PrintScope, Representation, SimpleType, ValueScope } from "./simple-type.js";

/** The lexical mapping of a primitive type, before any facet. */
export interface Primitive<T = unknown> {
  readonly representation: Representation;
  /** What a text should look like, for messages. */
  readonly form: string;
  /** Takes normalised text. Undefined if it is of the wrong form. */
  read(text: string, scope: ValueScope, type: SimpleType): T | undefined;
  /** The value that an input to `print` stands for. Undefined if it is of the wrong JavaScript type. */
  accept(value: unknown): T | undefined;
  write(value: T, scope: PrintScope): string;
}

const UNCHECKED_DIGITS = 100;

/** Only a text of the right form counts against the limit: a later member of a union may take any other. */
function limited<T>(value: T, text: string, scope: ValueScope): T {
  const digits = value !== undefined && text.length > UNCHECKED_DIGITS ? text.replace(/\D+/g, "").length : 0;
  if (digits > UNCHECKED_DIGITS) scope.checkDigits(digits);
  return value;
}

function primitive<T>(
  representation: Representation,
  form: string,
  read: Primitive<T>["read"],
  accept: Primitive<T>["accept"],
  write: Primitive<T>["write"] = String,
): Primitive<T> {
  return { representation, form, read, accept, write };
}

function instanceOf<T>(kind: { readonly prototype: T }): Primitive<T>["accept"] {
  return (value) => (value instanceof (kind as new () => T) ? value : undefined);
}

function calendar(representation: Representation, kind: CalendarClass): Primitive {
  const read: Primitive["read"] = (text, scope) => limited(readCalendar(kind, detach(text)), text, scope);
  return primitive(representation, `${kind.layout}, with an optional time zone`, read, instanceOf(kind));
}

function readQName(text: string, scope: ValueScope): QName | undefined {
  if (scope.stored === true) return readExpandedName(text);
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const local = text.slice(colon + 1);
  const namespace = isNCName(local) && (colon < 0 || isNCName(prefix)) ? scope.resolve(prefix) : undefined;
  return namespace === undefined ? undefined : new QName(namespace, detach(local), detach(prefix));
}

const STRING = primitive("string", "a string", detach, (value) => (typeof value === "string" ? value : undefined));

const DOUBLE = primitive<number>(
  "number",
  "a number, INF, -INF or NaN",
  (text, _, type) => readDouble(text, type.version),
  (value) => (typeof value === "number" ? value : undefined),
  writeDouble,
);

const QNAME = primitive<QName>(
  "QName",
  "a qualified name whose prefix is declared",
  readQName,
  (value) => (value instanceof QName && isNCName(value.local) ? value : undefined),
  (name, scope) => {
    const prefix = scope.prefixFor(name.namespace, name.prefix);
    return prefix ? `${prefix}:${name.local}` : name.local;
  },
);

/** An integer too large for a type held as `number` is read as a bigint, for its facets to refuse. */
const INTEGER = primitive<number | bigint>(
  "bigint",
  "an integer",
  (text, scope, type) => {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const value = limited(Number(text) || 0, text, scope);
    return !Number.isSafeInteger(value) ? BigInt(text) : type.representation === "number" ? value : BigInt(value);
  },
  (value) => (typeof value === "bigint" || Number.isSafeInteger(value) ? (value as number | bigint) : undefined),
);

export const PRIMITIVES: Readonly<Record<string, Primitive>> = {
  string: STRING,
  anyURI: STRING,
  float: DOUBLE,
  double: DOUBLE,
  QName: QNAME,
  NOTATION: QNAME,
  boolean: primitive(
    "boolean",
    "true, false, 1 or 0",
    (text) => (text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : undefined),
    (value) => (typeof value === "boolean" ? value : undefined),
  ),
  decimal: primitive("Decimal", "a decimal number", (text, scope) => limited(toDecimal(text), text, scope), toDecimal),
  hexBinary: primitive("Uint8Array", "pairs of hexadecimal digits", readHex, instanceOf(Uint8Array), writeHex),
  base64Binary: primitive("Uint8Array", "Base64", readBase64, instanceOf(Uint8Array), writeBase64),
  duration: primitive(
    "Duration",
    "PnYnMnDTnHnMnS",
    (text, scope) => limited(readDuration(detach(text)), text, scope),
    instanceOf(Duration),
  ),
  dateTime: calendar("XmlDateTime", XmlDateTime),
  date: calendar("XmlDate", XmlDate),
  time: calendar("XmlTime", XmlTime),
  gYearMonth: calendar("GYearMonth", GYearMonth),
  gYear: calendar("GYear", GYear),
  gMonthDay: calendar("GMonthDay", GMonthDay),
  gDay: calendar("GDay", GDay),
  gMonth: calendar("GMonth", GMonth),
};

export function isInteger(type: SimpleType): boolean {
  return type.primitive === "decimal" && type.representation !== "Decimal";
}

export function primitiveOf(type: SimpleType): Primitive {
  return isInteger(type) ? INTEGER : PRIMITIVES[type.primitive ?? "string"]!;
}
