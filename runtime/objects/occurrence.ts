import type { NamespaceScope } from "../xml/events.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import { fieldsOf, KEPT } from "./fields.js";
import type { Entry, GenericElement } from "./generic.js";
import type { XmlObject } from "./xml-object.js";

/** What an element holds beyond its properties. Most have none of it. */
export interface Kept {
  nil?: boolean;
  /** Set where the element declares prefixes, or may be written away from those who do. */
  scope?: NamespaceScope;
  schemaLocation?: string;
  noNamespaceSchemaLocation?: string;
  /** The property of each child, where they did not come in the order of the properties. */
  order?: string[];
  /** By property. */
  notes?: Map<string, Note[]>;
  /** Elements and text of an imperfect document that no property can hold. */
  unknown?: (GenericElement | string)[];
  unknownAttributes?: Map<string, string>;
  doctype?: string;
  xml11?: boolean;
  /** For a streamed member, the elements from the root down to itself. */
  lineage?: readonly StreamedElement[];
}

/** A streamed member or an element around it, and its place in its parent. */
export interface StreamedElement {
  readonly name: ExpandedName;
  readonly object: XmlObject;
  /** The key of the property that would have held it. */
  readonly property: string;
  /** The property of each child that the parent does hold, as far as they have been read. */
  readonly siblings: readonly string[];
  /** How many of those came before it. */
  readonly before: number;
}

/** The same for a simple value, which cannot carry it. Its owner does, for as long as the value stays. */
export interface Note extends Kept {
  /** The value, or the entry, that this is about, and its place in the property. */
  item: unknown;
  index: number;
  /** The member of a substitution group, as a name key. */
  element?: string;
  /** Its `xsi:type`, as a name key. */
  type?: string;
  /** Its spelling, where none that can be made from the value would read back the same. */
  text?: string;
  /** The element in full, where it has attributes although its declared type is simple. */
  object?: XmlObject;
  /** With `object`, for an entry: the value that it had then. */
  entryValue?: unknown;
}

/** Nearly every document keeps something of its root, and one shape for all spares the reader from being compiled again. */
export function createKept(): Kept {
  const _ = undefined;
  // prettier-ignore
  return {
    nil: _, scope: _, schemaLocation: _, noNamespaceSchemaLocation: _, order: _, notes: _, unknown: _,
    unknownAttributes: _, doctype: _, xml11: _, lineage: _,
  };
}

export function keptOf(object: object): Kept {
  const fields = fieldsOf(object);
  // Hidden, so that a root entry still looks like the plain object that it is.
  if (!fields[KEPT]) Object.defineProperty(object, KEPT, { value: createKept(), writable: true, configurable: true });
  return fields[KEPT]!;
}

export function addNote(owner: Kept, key: string, note: Note): void {
  if (note.object) note.entryValue = (note.item as Partial<Entry> | null)?.value;
  const notes = (owner.notes ??= new Map<string, Note[]>());
  const list = notes.get(key);
  if (list) list.push(note);
  else notes.set(key, [note]);
}

/** The element in full that a note holds, unless its entry has been given another value since. */
export function standInOf({ object, item, entryValue }: Note): XmlObject | undefined {
  return object && Object.is((item as Partial<Entry> | null)?.value, entryValue) ? object : undefined;
}

/** The notes on a property's items, by index. A note follows its item when a list is rearranged. */
export function notesOn(owner: Kept | undefined, key: string, items: readonly unknown[]): Note[] | undefined {
  const notes = owner?.notes?.get(key);
  if (!notes) return undefined;
  const byIndex: Note[] = [];
  const byItem = new Map<unknown, Note[]>();
  const inPlace = notes.every((note) => Object.is(items[note.index], note.item));
  for (let i = notes.length; i--;) {
    const note = notes[i]!;
    if (inPlace) byIndex[note.index] = note;
    else if (!byItem.get(note.item)?.push(note)) byItem.set(note.item, [note]);
  }
  if (!inPlace) {
    items.forEach((item, index) => {
      const note = byItem.get(item)?.pop();
      if (note) byIndex[index] = note;
    });
  }
  return byIndex;
}
