import type { Particle } from "../../model/particle.js";
// What the text of an attribute and that of an element have in common.
import { addUsedPrefixes, prefixesUsedIn } from "../../objects/occurrence.js";
import { valueKey } from "../../values/datatypes/compare.js";
import { type Codec, Invalid, type SimpleType, type ValueScope } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { isBlank } from "../../xml/chars.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Validator } from "../validate/validator.js";
import type { ReadFrame } from "./read-frame.js";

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

/** Whether a text is blank where its type needs a value. */
export function lacksValue(codec: Codec, text: string): boolean {
  return isBlank(text) && codec.parse(text, STORED_SCOPE) instanceof Invalid;
}

/** Whether the open element may do without a value, or without one of its attributes. */
function mayLack({ frames, depth }: Validator, attribute: ExpandedName | undefined): boolean {
  const { layout, name, object } = frames[depth] as ReadFrame;
  if (attribute) return !layout?.attributes.get(attribute.key)?.required;
  // An element with attributes is kept.
  if (object && Object.keys(object).length) return true;
  const leaves = frames[depth - 1]?.layout?.model?.leafParticles ?? [];
  return leaves.some((particle) => particle.leaf!.placements.has(name.key) && mayBeLeftOut(particle));
}

function mayBeLeftOut({ min, parent }: Particle): boolean {
  return (
    !min || (parent !== undefined && (parent.kind === "choice" || parent.children.length === 1) && mayBeLeftOut(parent))
  );
}

export function reportBadValue(
  validator: Validator,
  { code, message }: Invalid,
  text: string,
  attribute?: ExpandedName,
): void {
  const { tolerances } = validator;
  const hint = isBlank(text) && !tolerances.empty && mayLack(validator, attribute) ? tolerances.hint("empty") : "";
  validator.report(code, message + hint, validator.stepTo(attribute));
}

/** Records the prefixes that a text uses, in case the element is written without the ancestors that declare them. */
export function notePrefixes(frame: ReadFrame, text: string, scope: NamespaceScope): void {
  const used = scope.parent !== undefined && text.includes(":") && prefixesUsedIn(text, scope);
  if (used) addUsedPrefixes(frame.record(), used);
}
