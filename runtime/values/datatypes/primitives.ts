import { isNCName } from "../../xml/chars.js";
import { qualify, XML_NAMESPACE } from "../../xml/expanded-name.js";
import { mayBind } from "../../xml/scope.js";
import { detach } from "../../xml/v8-tuning.js";
import { QName, readExpandedName } from "../classes/qname.js";
import type { Datatypes, Form, Primitive, Primitives, SimpleType, ValueScope } from "./simple-type.js";

const UNCHECKED_DIGITS = 100;

/** Only a text of the right form counts against the limit: a later member of a union may take any other. */
export function limited<T>(value: T, text: string, scope: ValueScope): T {
  const digits = value !== undefined && text.length > UNCHECKED_DIGITS ? text.replace(/\D+/g, "").length : 0;
  if (digits > UNCHECKED_DIGITS) scope.checkDigits(digits);
  return value;
}

/** For writing, which must not give more digits than reading takes. */
export function limitedText(text: string, scope: ValueScope): string {
  return limited(text, text, scope);
}

/** Searching for a fault needs no backtracking stack, however long the text. */
export function without(fault: RegExp, expected: string): Form {
  return [expected, (text) => !fault.test(text)];
}

export function instanceOf<T>(kind: { readonly prototype: T }): Primitive<T>["accept"] {
  return (value) => (value instanceof (kind as new () => T) ? value : undefined);
}

function readQName(text: string, scope: ValueScope): QName | undefined {
  if (scope.stored === true) return readExpandedName(text);
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const local = text.slice(colon + 1);
  const namespace = isNCName(local) && (colon < 0 || isNCName(prefix)) ? scope.resolve(prefix) : undefined;
  return namespace === undefined ? undefined : new QName(namespace, detach(local), detach(prefix));
}

function isWritable({ namespace, local }: QName): boolean {
  return isNCName(local) && (!namespace || namespace === XML_NAMESPACE || mayBind("p", namespace));
}

export const STRING: Primitive<string> = {
  representation: "string",
  form: "a string",
  read: detach,
  accept: (value) => (typeof value === "string" ? value : undefined),
  write: String,
};

const QNAME: Primitive<QName> = {
  representation: "QName",
  form: "a qualified name whose prefix is declared",
  read: readQName,
  accept: (value) => (value instanceof QName && isWritable(value) ? value : undefined),
  write(name, scope) {
    const prefix = scope.prefixFor(name.namespace, name.prefix);
    return qualify(prefix, name.local);
  },
};

const BOOLEAN: Primitive<boolean> = {
  representation: "boolean",
  form: "true, false, 1 or 0",
  read: (text) => (text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : undefined),
  accept: (value) => (typeof value === "boolean" ? value : undefined),
  write: String,
};

const ALWAYS_THERE: Primitives = { string: STRING, anyURI: STRING, QName: QNAME, NOTATION: QNAME, boolean: BOOLEAN };

/** For a primitive type, or one that comes with its family, as `integer` does; undefined for any other name, and for a type that is not among the datatypes. */
export function findPrimitive(
  local: string,
  { binaries, dates, decimals, doubles, durations, integers }: Datatypes,
): Primitive | undefined {
  return [ALWAYS_THERE, binaries, dates, decimals, doubles, durations, integers].find((family) => family?.[local])?.[
    local
  ];
}

export function isInteger(type: SimpleType): boolean {
  return type.primitive === "decimal" && type.representation !== "Decimal";
}
