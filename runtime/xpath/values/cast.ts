import { builtinType } from "../../values/datatypes/builtins.js";
import { Invalid, type SimpleType, type ValueScope } from "../../values/datatypes/simple-type.js";
import { Decimal } from "../../values/classes/decimal.js";
import { fail, quote, XPathError } from "../core/error.js";
import {
  type Atomic,
  type AtomicKind,
  fromAtom,
  integer,
  isCalendarKind,
  isDuration,
  isNumeric,
  kindOf,
  typeName,
} from "./atomic.js";
import { ZERO } from "./decimals.js";
import { narrowed } from "./moment.js";
import { convertNumber, isZeroOrNaN, MAX_DIGITS } from "./numeric.js";
import { atomicText } from "./text.js";

type Resolve = ValueScope["resolve"];

function checkDigits(count: number): void {
  if (count > MAX_DIGITS) fail("FOCA0006", `a value has more than ${MAX_DIGITS} digits`);
}

/** Validates a text as a value of the type. */
export function read(text: string, type: SimpleType, resolve: Resolve = () => undefined): Atomic[] {
  const atoms = type.atoms(text, { resolve, checkDigits });
  if (!(atoms instanceof Invalid)) return atoms.map(fromAtom);
  const name = type.name?.local === type.builtin ? `xs:${type.builtin}` : type.name?.local;
  return fail("FORG0001", `${quote(text)} cannot be cast to ${name}: ${atoms.message}`);
}

export function isString(value: Atomic): value is Atomic<"string" | "untypedAtomic"> {
  return value.kind === "string" || value.kind === "untypedAtomic";
}

const PLAIN_NUMBER = /^-?\d{1,40}(?:\.\d{1,40})?$/;

/** The commonest casts of rules, without the way through a type's facets. */
function readPlain(text: string, kind: AtomicKind): Atomic | undefined {
  if (kind === "boolean") return text === "true" || text === "false" ? { kind, value: text === "true" } : undefined;
  if ((kind !== "decimal" && kind !== "double") || !PLAIN_NUMBER.test(text)) return undefined;
  return kind === "double" ? { kind, value: Number(text) } : { kind, value: recentDecimal(text) };
}

const recentDecimals = new Map<string, Decimal>();

/** Rules cast the same few rates and amounts again and again. */
function recentDecimal(text: string): Decimal {
  let value = recentDecimals.get(text);
  if (!value) {
    if (recentDecimals.size >= 1024) recentDecimals.clear();
    value = Decimal.from(text);
    // Its own spelling, since the text may be a slice that would keep the input alive.
    recentDecimals.set(value.toString(), value);
  }
  return value;
}

/** The casting table (Functions and Operators, 17.1); undefined where it says no. */
function convert(source: Atomic, kind: AtomicKind): Atomic | undefined {
  if (kind === source.kind) return { kind, value: source.value } as Atomic;
  if (kind === "string" || kind === "untypedAtomic") return { kind, value: atomicText(source) };
  if (kind === "QName" || kind === "NOTATION") return undefined;
  if (isString(source)) return readPlain(source.value, kind) ?? read(source.value, builtinType(kind, "1.1")!)[0];
  if (isCalendarKind(kind)) {
    const hasFields = source.kind === "dateTime" || (source.kind === "date" && kind !== "time");
    return hasFields ? { kind, value: narrowed(source.value, kind) } : undefined;
  }
  switch (kind) {
    case "boolean":
      return isNumeric(source) ? { kind, value: !isZeroOrNaN(source) } : undefined;
    case "integer":
    case "decimal":
    case "float":
    case "double":
      if (source.kind === "boolean") return convertNumber(integer(BigInt(source.value)), kind);
      return isNumeric(source) ? convertNumber(source, kind) : undefined;
    case "duration":
    case "yearMonthDuration":
    case "dayTimeDuration": {
      if (!isDuration(source)) return undefined;
      const months = kind === "dayTimeDuration" ? 0n : source.value.months;
      return { kind, value: { months, seconds: kind === "yearMonthDuration" ? ZERO : source.value.seconds } };
    }
    case "hexBinary":
    case "base64Binary":
      return source.value instanceof Uint8Array ? { kind, value: source.value } : undefined;
    case "anyURI":
      return undefined;
  }
}

export function cast<Kind extends AtomicKind>(source: Atomic, kind: Kind): Atomic<Kind> {
  const result = convert(source, kind) ?? fail("XPTY0004", `${typeName(source)} cannot be cast to xs:${kind}`);
  return result as Atomic<Kind>;
}

/** The facets of a derived type are checked on the canonical text (17.5). A list or union is read from the text. */
export function castToType(source: Atomic, type: SimpleType): Atomic[] {
  if (type.variety !== "atomic") return read(atomicText(source), type);
  const kind = kindOf(type);
  if (isString(source) && kind !== "QName" && kind !== "NOTATION") return read(source.value, type);
  const result = cast(source, kind as AtomicKind);
  if (type === builtinType(kind, "1.1")) return [result];
  const namespace = result.kind === "QName" || result.kind === "NOTATION" ? result.value.namespace : undefined;
  return read(atomicText(result), type, () => namespace);
}

/** The result, or undefined for a dynamic error. */
export function attempt<T>(conversion: () => T): T | undefined {
  try {
    return conversion();
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}
