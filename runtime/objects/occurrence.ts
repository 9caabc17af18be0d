import type { NamespaceScope } from "../xml/events.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import { detach } from "../xml/v8-tuning.js";
import { fieldsOf, OCCURRENCE } from "./fields.js";
import type { GenericElement } from "./generic.js";
import type { XmlObject } from "./xml-object.js";

/**
 * What one occurrence of an element holds beyond its properties. Most elements have none of it, and so no occurrence.
 *
 * An instance or an entry carries its own, which therefore goes wherever it goes. A bare value cannot carry anything: its
 * parent lists it among its `children`, and finds it again by the rules in `match-slots.ts`. A piece of text has one too.
 */
export class Occurrence {
  /** The key of the property that it was read into. */
  declare property: string;
  /** The bare value, the text or the entry of a simple value that it was read as. Undefined for an instance. */
  declare value: unknown;
  /** The occurrences of all its children, as they were read. Undefined where the properties say all of that. */
  declare children?: Occurrence[] | undefined;
  /** It says nothing of its element, and only marks a place among the parent's `children`. */
  declare onlyMarksPlace?: boolean | undefined;
  /** How the file spelled it, under the option `preserve`. What that is, is the writer's business. */
  declare markup?: unknown;

  declare nil?: boolean | undefined;
  /** Whether it has an `xsi:type` even where its type is the declared one. It holds no name, so no move can make it wrong. */
  declare showsType?: boolean | undefined;
  /** Set where the element declares prefixes, or is free markup. */
  declare scope?: NamespaceScope | undefined;
  /** The prefixes that its texts, or those of its bare children, seem to use, and what they stood for. */
  declare usedPrefixes?: Map<string, string> | undefined;
  declare schemaLocation?: string | undefined;
  declare noNamespaceSchemaLocation?: string | undefined;
  /** The spelling of its value, where none that can be made from the value would read back the same. */
  declare text?: string | undefined;
  /** The same for its attributes, by property. */
  declare attributeTexts?: Map<string, string> | undefined;
  /** Elements and text that no property can hold. */
  declare unknown?: (GenericElement | string)[] | undefined;
  declare unknownAttributes?: Map<string, string> | undefined;
  /** For free markup that was given another name, the key of the one that its entry or property still has. */
  declare renamedFrom?: string | undefined;

  /** For a simple value: the member of a substitution group, and its `xsi:type`, as name keys. */
  declare element?: string | undefined;
  declare type?: string | undefined;
  /** For a simple value that came with attributes of a complex type, or with children: the element in full. */
  declare whole?: XmlObject | undefined;
  /** For a simple value in an element that was nil all the same. Another value ends that. */
  declare valueWhileNil?: unknown;

  /** For a root. */
  declare doctype?: string | undefined;
  declare xml11?: boolean | undefined;
  /** For a streamed member or an element around one, its name, which a local element does not otherwise have. */
  declare streamedAs?: ExpandedName | undefined;
  /** For a streamed member, the elements from the root down to itself. */
  declare lineage?: readonly StreamedElement[] | undefined;

  constructor(property: string = "", value?: unknown) {
    this.property = property;
    this.value = value;
  }

  /** By this Vue knows to leave it, and all that it holds, without a proxy. */
  get [Symbol.toStringTag](): string {
    return "Occurrence";
  }
}

/** A streamed member or an element around it, and its place in its parent. */
export interface StreamedElement {
  readonly name: ExpandedName;
  readonly object: XmlObject;
  /** The key of the property that would have held it. */
  readonly property: string;
  /** The children that the parent does hold, as far as they have been read. */
  readonly siblings: readonly Occurrence[];
  /** How many of those came before it. */
  readonly before: number;
}

/** On an entry the occurrence is not enumerable, so that the entry still looks like a plain object. */
export function attachOccurrence(item: object, occurrence: Occurrence): Occurrence {
  if (item.constructor === Object && !isDraft(item))
    Object.defineProperty(item, OCCURRENCE, { value: occurrence, writable: true, configurable: true });
  else fieldsOf(item)[OCCURRENCE] = occurrence;
  return occurrence;
}

/** Whether an object is one of Immer's drafts. A draft shares its occurrence with the state that it was made from. */
export function isDraft(item: object): boolean {
  return (item as Record<symbol, unknown>)[Symbol.for("immer-state")] !== undefined;
}

/** The occurrence that each draft has been given for its own. */
const ofDrafts = new WeakMap<object, Occurrence>();

/** A copy that can be changed without changing the original. */
export function unshared(occurrence: Occurrence | undefined): Occurrence {
  const copy = copyOccurrence(occurrence);
  copy.unknown &&= [...copy.unknown];
  copy.unknownAttributes &&= new Map(copy.unknownAttributes);
  return copy;
}

/** Throws for a frozen object. Its occurrence may not be frozen, but other immutable states can share it. */
export function refuseIfFrozen(item: object): void {
  if (!isDraft(item) && Object.isFrozen(item))
    throw new TypeError("the object is frozen; change a clone or a draft of it");
}

/** The occurrence of an instance or an entry, for changing it. */
export function occurrenceOf(item: object): Occurrence {
  let occurrence = fieldsOf(item)[OCCURRENCE];
  if (isDraft(item) && (!occurrence || ofDrafts.get(item) !== occurrence))
    ofDrafts.set(item, (occurrence = attachOccurrence(item, unshared(occurrence))));
  occurrence ??= attachOccurrence(item, new Occurrence());
  if (occurrence.onlyMarksPlace) occurrence.onlyMarksPlace = false;
  return occurrence;
}

export function copyOccurrence(occurrence: Occurrence | undefined): Occurrence {
  return Object.assign(new Occurrence(), occurrence, { onlyMarksPlace: false });
}

/** Accepts too many characters, which is harmless: a word that is no prefix resolves to no namespace. */
const isInName = (code: number): boolean =>
  code > 127 || ((code | 32) > 96 && (code | 32) < 123) || code === 95 || (code > 44 && code < 58 && code !== 47);

/** The bound prefixes that stand before a colon in a text, as in an XPath. No type says whether they are meant so. */
export function prefixesUsedIn(text: string, scope: NamespaceScope): [prefix: string, namespace: string][] | undefined {
  let used: [string, string][] | undefined;
  for (let colon = 0; (colon = text.indexOf(":", colon + 1)) > 0;) {
    if (text[colon + 1] === "/") continue;
    let start = colon;
    while (start > 0 && isInName(text.charCodeAt(start - 1))) start--;
    // In an XPath, a minus sign or a number may stand before it.
    while (text.charCodeAt(start) < 58) start++;
    const prefix = text.slice(start, colon);
    const namespace = prefix && prefix !== "xml" && scope.resolve(prefix);
    if (namespace) (used ??= []).push([detach(prefix), namespace]);
  }
  return used;
}

export function addUsedPrefixes(occurrence: Occurrence, used: Iterable<readonly [string, string]>): void {
  for (const [prefix, namespace] of used) (occurrence.usedPrefixes ??= new Map()).set(prefix, namespace);
}
