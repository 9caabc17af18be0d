import { descend } from "../../model/descend.js";
import { recordChildrenOf } from "../../model/slots.js";
import { copyWith, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { GenericElement, isEntry, type Root } from "../../objects/generic.js";
import { isDraft, Occurrence, occurrenceOf, refuseIfFrozen, unshared } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";

/**
 * The content of an element that no property could store. The list and the map are live: empty them to drop the
 * content.
 */
export interface UnknownContent {
  /** Unknown elements, surplus ones, stray text, and elements or simple content whose value does not parse. */
  readonly children: (GenericElement | string)[];
  /** Unknown attributes and those whose value does not parse, by `local` or `{namespace}local`. */
  readonly attributes: Map<string, string>;
}

/**
 * Returns the children and attributes of an element that no property could store. Such content comes from parsing an
 * imperfect document with `tolerate` or `onIssue`. Changing the returned list or map changes the instance.
 *
 * @example
 * ```ts
 * import { unknownContent } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const xml = '<transfer xmlns="urn:example:shop" bank="Hill"><iban>GB00TEST</iban></transfer>';
 * const transfer = context.unmarshal(xml, { as: shop.Transfer, tolerate: ["unknown"] });
 * console.log(unknownContent(transfer).attributes.get("bank")); // => Hill
 * ```
 */
export function unknownContent(instance: XmlObject): UnknownContent {
  // A frozen instance that has none cannot get any.
  const occurrence = Object.isFrozen(instance)
    ? (fieldsOf(instance)[OCCURRENCE] ?? new Occurrence())
    : occurrenceOf(instance);
  if (Object.isFrozen(occurrence))
    return { children: occurrence.unknown ?? [], attributes: occurrence.unknownAttributes ?? new Map() };
  return { children: (occurrence.unknown ??= []), attributes: (occurrence.unknownAttributes ??= new Map()) };
}

const hasUnknown = (occurrence: Occurrence | undefined): boolean =>
  Boolean(occurrence && (occurrence.unknown?.length || occurrence.unknownAttributes?.size || occurrence.whole));

function dropFrom(occurrence: Occurrence | undefined): void {
  occurrence?.unknown?.splice(0);
  occurrence?.unknownAttributes?.clear();
  const whole = occurrence?.whole;
  // Such a stand-in is there only for the children of an element that should have none.
  if (whole instanceof GenericElement) Object.assign(occurrence!, { whole: undefined, children: undefined });
  else if (whole && fieldsOf(whole)[OCCURRENCE] !== occurrence) {
    // A copy, since the state that a draft was made from shares the stand-in.
    const own = Object.assign(unshared(fieldsOf(whole)[OCCURRENCE]), {
      unknown: undefined,
      unknownAttributes: undefined,
    });
    occurrence!.whole = copyWith(whole, { [OCCURRENCE]: own });
  }
}

function dropFromOwn(item: Root): void {
  if (!hasUnknown(fieldsOf(item)[OCCURRENCE])) return;
  refuseIfFrozen(item);
  dropFrom(occurrenceOf(item));
}

/**
 * Removes all unknown content from a tree, in place and at any depth, including that of elements of simple type. Use it
 * to write a valid document after parsing an imperfect one.
 *
 * @example
 * ```ts
 * import { dropUnknown } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * const xml = '<transfer xmlns="urn:example:shop" bank="Hill"><iban>GB00TEST</iban></transfer>';
 * const transfer = context.unmarshal(xml, { tolerate: ["unknown"] });
 * dropUnknown(transfer);
 * console.log(context.marshal(transfer).includes("Hill")); // => false
 * ```
 */
export function dropUnknown(root: Root): void {
  const top = isEntry(root) ? root.value : root;
  if (!(top instanceof XmlObject)) return dropFromOwn(root);
  for (const described of [...descend(top)]) {
    const { object, children } = described;
    const simple = children.flatMap(({ value, occurrence }) => (value instanceof XmlObject ? [] : [occurrence]));
    if (simple.some(hasUnknown)) {
      refuseIfFrozen(object);
      const owned = isDraft(object) ? recordChildrenOf(described).filter(({ value }) => value !== undefined) : simple;
      owned.forEach(dropFrom);
    }
    dropFromOwn(object);
  }
}
