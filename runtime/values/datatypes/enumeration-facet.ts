import { describe } from "../classes/describe.js";
import { atomsOf } from "./atoms.js";
import { parseStored, valueKey } from "./compare.js";
import { refuse } from "./refuse.js";
import { type FacetCompiler, Invalid, type Rule, type SimpleType } from "./simple-type.js";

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

export const enumerations: FacetCompiler = (type, { enumeration }, rules) => {
  if (enumeration) rules.enumeration = enumerationRule(type, enumeration);
};
