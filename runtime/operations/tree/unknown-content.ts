import { descend } from "../../model/descend.js";
import { fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { GenericElement, isEntry, type Root } from "../../objects/generic.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import { Occurrence, occurrenceOf } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";

/** What an imperfect document had in an element, and no property could hold. Both are live: empty them to drop it. */
export interface UnknownContent {
  /** Unknown elements, surplus ones, stray text, and elements or simple content whose value does not parse. */
  readonly children: (GenericElement | string)[];
  /** Unknown attributes and those whose value does not parse, by `local` or `{namespace}local`. */
  readonly attributes: Map<string, string>;
}

export function unknownContent(instance: XmlObject): UnknownContent {
  // A frozen instance that has none cannot get any.
  const occurrence = Object.isFrozen(instance)
    ? (fieldsOf(instance)[OCCURRENCE] ?? new Occurrence())
    : occurrenceOf(instance);
  if (Object.isFrozen(occurrence))
    return { children: occurrence.unknown ?? [], attributes: occurrence.unknownAttributes ?? new Map() };
  return { children: (occurrence.unknown ??= []), attributes: (occurrence.unknownAttributes ??= new Map()) };
}

function dropFrom(occurrence: Occurrence | undefined): void {
  occurrence?.unknown?.splice(0);
  occurrence?.unknownAttributes?.clear();
  const whole = occurrence?.whole;
  // Such a stand-in is there only for the children of an element that should have none.
  if (whole instanceof GenericElement) Object.assign(occurrence!, { whole: undefined, children: undefined });
  else if (whole && fieldsOf(whole)[OCCURRENCE] !== occurrence) dropFrom(fieldsOf(whole)[OCCURRENCE]);
}

/** Removes all unknown content at any depth, also what stands on or in an element of simple type. */
export function dropUnknown(root: Root): void {
  dropFrom(ownOccurrence(root));
  const top = isEntry(root) ? root.value : root;
  if (!(top instanceof XmlObject)) return;
  for (const { object, children } of [...descend(top)]) {
    dropFrom(fieldsOf(object)[OCCURRENCE]);
    for (const { occurrence, slot } of children) for (const one of [occurrence, slot]) dropFrom(one);
  }
}
