import type { AttributeUse, Property, SimpleContent } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import { type Fields, KEPT } from "../../objects/fields.js";
import type { GenericElement } from "../../objects/generic.js";
import { addNote, createKept, type Kept } from "../../objects/occurrence.js";
import type { Codec } from "../../values/datatypes/simple-type.js";
import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { detach, listOf } from "../../xml/v8-tuning.js";
import { Frame } from "../validate/frame.js";

/** An element that is being read, and the object that it becomes. */
export class ReadFrame extends Frame {
  scope!: NamespaceScope;
  /** For a complex type; for a simple one, the generic copy of an element that has more than its value. */
  object: Fields | undefined = undefined;
  /** For a simple type. */
  codec: Codec | undefined = undefined;
  /** The text of its `xsi:type`, where that names a type other than the declared one. */
  retyped: string | undefined = undefined;
  /** How much of `text` its generic copy has. */
  copied: number = 0;
  kept: Kept | undefined = undefined;
  /** Since the start tag, or in mixed content since the last child. */
  text: string = "";
  /** Whether that text has been reported. */
  strayText: boolean = false;
  /** Of the property that took the last child. */
  rank: number = 0;
  /** The lists that have grown past one item, and so have spare room. */
  grown: string[] | undefined = undefined;
  /** Whether a streamed member lies within. */
  holdsMember: boolean = false;

  begin({ line, column }: TextPosition, scope: NamespaceScope): void {
    this.line = line;
    this.column = column;
    this.scope = scope;
    this.text = "";
    this.rank = 0;
    this.object = this.kept = this.grown = undefined;
    this.holdsMember = this.strayText = false;
  }

  /** Sets an attribute or the simple content, with its spelling where that must be kept. */
  setSimple({ key, field }: AttributeUse | SimpleContent, value: unknown, spelling: string | undefined): void {
    this.object![field] = value;
    if (spelling !== undefined) addNote(this.keep(), key, { item: value, index: 0, text: detach(spelling) });
  }

  keep(): Kept {
    this.kept ??= createKept();
    if (this.object && this.layout) this.object[KEPT] = this.kept;
    return this.kept;
  }

  /** Adds a child or a text, and returns its index in the property. */
  store(property: Property, item: unknown): number {
    if (property.rank < this.rank || this.kept?.order) this.recordOrder(property);
    this.rank = property.rank;
    if (property === UNKNOWN) return (this.keep().unknown ??= []).push(item as GenericElement) - 1;
    const object = this.object!;
    const { field } = property;
    const list = property.list ? (object[field] as unknown[] | undefined) : undefined;
    if (!list) {
      object[field] = property.list ? listOf(item) : item;
      return 0;
    }
    if (list.length === 1) (this.grown ??= []).push(field);
    return list.push(item) - 1;
  }

  /** A list that grew by `push` has room for 16 more items, which would double the size of a typical object. */
  trimLists(): void {
    for (const field of this.grown!) this.object![field] = (this.object![field] as unknown[]).slice();
  }

  private recordOrder(next: Property): void {
    const kept = this.keep();
    // Up to here, the children came in the order of their properties.
    kept.order ??= [...this.layout!.properties, UNKNOWN].flatMap((property) => {
      const held = property === UNKNOWN ? kept.unknown : this.object![property.field];
      return Array<string>(held === undefined ? 0 : property.list ? (held as unknown[]).length : 1).fill(property.key);
    });
    kept.order.push(next.key);
  }
}
