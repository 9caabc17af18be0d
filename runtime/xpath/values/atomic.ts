import { builtinType } from "../../values/datatypes/builtins.js";
import type { Atom, SimpleType } from "../../values/datatypes/simple-type.js";
import type { CalendarValue } from "../../values/classes/calendar.js";
import type { Decimal } from "../../values/classes/decimal.js";
import { type Duration, totalsOf } from "../../values/classes/duration.js";
import { QName } from "../../values/classes/qname.js";
import { CALENDAR_LAYOUTS, type CalendarKind, type Moment, momentOf } from "./moment.js";

export type TextKind = "string" | "anyURI" | "untypedAtomic";
export type NumericKind = "integer" | "decimal" | "float" | "double";
export type DurationKind = "duration" | "yearMonthDuration" | "dayTimeDuration";

/** The value of a duration. Both parts have its sign. */
export interface Span {
  readonly months: bigint;
  readonly seconds: Decimal;
}

interface Values
  extends
    Record<TextKind, string>,
    Record<"float" | "double", number>,
    Record<DurationKind, Span>,
    Record<CalendarKind, Moment>,
    Record<"hexBinary" | "base64Binary", Uint8Array>,
    Record<"QName" | "NOTATION", QName> {
  boolean: boolean;
  integer: bigint;
  decimal: Decimal;
}

/** The types that the casting table and the operators tell apart. */
export type AtomicKind = keyof Values;

/** An atomic value. `type` is set where it may be narrower than the kind. */
export type Atomic<Kind extends AtomicKind = AtomicKind> = {
  [K in Kind]: { readonly kind: K; readonly value: Values[K]; readonly type?: SimpleType };
}[Kind];

export type Numeric = Atomic<NumericKind>;

export const string = (value: string): Atomic<"string"> => ({ kind: "string", value });
export const untyped = (value: string): Atomic<"untypedAtomic"> => ({ kind: "untypedAtomic", value });
export const anyUri = (value: string): Atomic<"anyURI"> => ({ kind: "anyURI", value });
export const integer = (value: bigint): Atomic<"integer"> => ({ kind: "integer", value });
export const decimal = (value: Decimal): Atomic<"decimal"> => ({ kind: "decimal", value });
export const double = (value: number): Atomic<"double"> => ({ kind: "double", value });
export const float = (value: number): Atomic<"float"> => ({ kind: "float", value: Math.fround(value) });

export function qName(namespace: string, local: string, prefix: string): Atomic<"QName"> {
  return { kind: "QName", value: new QName(namespace, local, prefix) };
}

export function isText(value: Atomic): value is Atomic<TextKind> {
  return typeof value.value === "string";
}

export function isNumeric(value: Atomic): value is Numeric {
  const { kind } = value;
  return kind === "integer" || kind === "decimal" || kind === "double" || kind === "float";
}

export function isDuration(value: Atomic): value is Atomic<DurationKind> {
  const { kind } = value;
  return kind === "duration" || kind === "yearMonthDuration" || kind === "dayTimeDuration";
}

export function isCalendarKind(kind: AtomicKind): kind is CalendarKind {
  return kind in CALENDAR_LAYOUTS;
}

export function isCalendar(value: Atomic): value is Atomic<CalendarKind> {
  return isCalendarKind(value.kind);
}

/** Undefined for `xs:untypedAtomic`, which XML Schema does not have. */
export function annotationOf(value: Atomic): SimpleType | undefined {
  return value.type ?? builtinType(value.kind, "1.1");
}

export function typeName(value: Atomic): string {
  return `xs:${value.type?.builtin ?? value.kind}`;
}

/** The kind of an atomic type's values. */
export function kindOf(type: SimpleType): AtomicKind {
  const { primitive = "untypedAtomic", builtin } = type;
  if (primitive === "decimal") return builtin === "decimal" ? "decimal" : "integer";
  return (primitive === "duration" ? builtin : primitive) as AtomicKind;
}

export function fromAtom({ type, value }: Atom): Atomic {
  const kind = kindOf(type);
  switch (kind) {
    case "untypedAtomic":
      return untyped(value as string);
    case "integer":
      return { kind, value: BigInt(value as number | bigint), type };
    case "float":
      return { kind, value: Math.fround(value as number), type };
    case "duration":
    case "yearMonthDuration":
    case "dayTimeDuration": {
      const [months, seconds] = totalsOf(value as Duration);
      return { kind, value: { months, seconds }, type };
    }
    default:
      return { kind, value: isCalendarKind(kind) ? momentOf(value as CalendarValue) : value, type } as Atomic;
  }
}
