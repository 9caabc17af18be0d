import { builtinName, Scope } from "./scope.js";
import { atomize, mismatch, type Sequence } from "../evaluation/sequence.js";
import type { StaticContext } from "./static-context.js";
import { parseSequenceType } from "../syntax/parser.js";
import type { SequenceType } from "../syntax/tree.js";
import { type Atomic, isNumeric } from "../values/atomic.js";
import { cast, castToType } from "../values/cast.js";
import { compileSequenceTest } from "./sequence-types.js";
import { TRANSLATOR } from "./translate.js";

/** The function conversion rules (XPath 2.0, 3.1.5), for a sequence type. `place` names the value in an error. */
export function compileConversion(text: string, context: StaticContext, place: string): (items: Sequence) => Sequence {
  return conversionTo(parseSequenceType(text, context), new Scope(text, context, TRANSLATOR), place);
}

export function conversionTo(type: SequenceType, scope: Scope, place: string): (items: Sequence) => Sequence {
  const matches = compileSequenceTest(type, scope);
  const check = (items: Sequence): Sequence => (matches(items) ? items : mismatch(place, items, type.text));
  const { item } = type;
  if (item.kind === "extended" && item.convert) return (items) => check(item.convert!(items) as Sequence);
  if (item.kind !== "atomic") return check;
  const builtin = builtinName(item.type);
  const target = builtin === "anyAtomicType" ? undefined : scope.simpleType(item.type);
  const convert = (value: Atomic): Atomic[] => {
    if (value.kind === "untypedAtomic") return target ? castToType(value, target) : [value];
    const isPromoted =
      builtin === "string"
        ? value.kind === "anyURI"
        : isNumeric(value) && (builtin === "double" || (builtin === "float" && value.kind !== "double"));
    return [isPromoted ? cast(value, builtin as "string" | "double" | "float") : value];
  };
  return (items) => check([...atomize(items)].flatMap(convert));
}
