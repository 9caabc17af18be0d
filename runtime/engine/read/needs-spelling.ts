import { valueKey } from "../../values/datatypes/compare.js";
import { type Codec, Invalid, type SimpleType, type ValueScope } from "../../values/datatypes/simple-type.js";

/** Whether a valid text must be kept beside its value, because the value alone would be written as something else. */
export function needsItsSpelling(
  type: SimpleType,
  codec: Codec,
  text: string,
  value: unknown,
  scope: ValueScope,
): boolean {
  // Xerces, among others, keeps the white space inside a URI, so for them the collapsed one would be another.
  if (!type.needsSpelling) {
    const isSpaced = type.primitive === "anyURI" && typeof value === "string" && value.includes(" ");
    return isSpaced && /\S(?:\s\s+|[\t\n\r])\S/.test(text);
  }
  const printed = codec.print(value, {
    resolve: (prefix) => scope.resolve(prefix),
    checkDigits: (count) => scope.checkDigits(count),
    prefixFor: (_, preferred = "") => preferred,
  });
  if (printed === text) return false;
  if (printed instanceof Invalid) return true;
  const [before, after] = [text, printed].map((spelling) => {
    const atoms = type.atoms(spelling, scope);
    return atoms instanceof Invalid ? undefined : valueKey(atoms);
  });
  // An adapter or a number mapping may mean to round.
  return before !== after && codec === type;
}
