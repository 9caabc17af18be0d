import { describe } from "../classes/describe.js";
import { atomsOf } from "./atoms.js";
import { parseStored, valueKey } from "./compare.js";
import { refuse } from "./refuse.js";
import { type Datatypes, Invalid, type Rule, type SimpleType } from "./simple-type.js";

const VALUES_SHOWN = 8;

function enumerationRule(type: SimpleType, values: readonly string[]): Rule {
  let keys: Set<string> | undefined;
  const others = values.length > VALUES_SHOWN ? ` or ${values.length - VALUES_SHOWN} more` : "";
  const expected = `one of ${values.slice(0, VALUES_SHOWN).map(describe).join(", ")}${others}`;
  /** Only a few numbers have each key, and making the key is slow. */
  const passed = new Set<unknown>();
  return (value, text, scope) => {
    if (passed.has(value)) return undefined;
    keys ??= new Set(
      values
        .map((stored) => parseStored(type.base!, stored))
        .flatMap((atoms) => (atoms instanceof Invalid ? [] : valueKey(atoms))),
    );
    if (!keys.has(valueKey(atomsOf(type, value, text, scope)))) return refuse(text, expected, "enumeration");
    if (type.primitive && (typeof value === "number" || typeof value === "bigint")) passed.add(value);
    return undefined;
  };
}

export const enumerations: NonNullable<Datatypes["enumerations"]> = {
  compile(type, { enumeration }, rules) {
    if (enumeration) rules.enumeration = enumerationRule(type, enumeration);
  },
  remember(codec, values) {
    const { parse, print } = codec;
    /** The valid texts, each as the schema's own string, which all the objects then share. */
    const known = new Map<unknown, string>();
    let constants: Map<unknown, string> | undefined;
    const learn = (value: unknown): unknown => {
      const constant = (constants ??= new Map(values.map((text) => [text, text]))).get(value) ?? value;
      if (typeof constant === "string") known.set(constant, constant);
      return constant;
    };
    codec.parse = (text, scope) => known.get(text) ?? learn(parse(text, scope));
    codec.print = (value, scope) => (known.get(value) ?? learn(print(value, scope))) as string | Invalid;
  },
};
