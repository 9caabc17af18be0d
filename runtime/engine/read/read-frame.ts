import type { Placement, Property } from "../../model/components.js";
import { type Fields, OCCURRENCE } from "../../objects/fields.js";
import { Occurrence } from "../../objects/occurrence.js";
import type { Codec } from "../../values/datatypes/simple-type.js";
import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { Frame } from "../validate/frame.js";

/** An element that is being read, and the object that it becomes. */
export class ReadFrame extends Frame {
  scope!: NamespaceScope;
  /** For a complex type; for a simple one, the generic copy of an element that has more than its value. */
  object: Fields | undefined = undefined;
  occurrence: Occurrence | undefined = undefined;
  /** Where the finished element goes: to the property of its placement, or among the unknown content. */
  property!: Property;
  /** For a simple type. */
  codec: Codec | undefined = undefined;
  /** The text of its `xsi:type`, where that names a type other than the declared one. */
  retyped: string | undefined = undefined;
  /** Since the start tag, or in mixed content since the last child. */
  text: string = "";
  /** How much of `text` its generic copy has. */
  copied: number = 0;
  /** Whether that text has been reported. */
  strayText: boolean = false;

  /** Of the property that took the last child; -1 before the first. */
  rank: number = -1;
  /** The lists that have grown past one item, and so have spare room. */
  grown: string[] | undefined = undefined;
  /** The `children` of its occurrence, once they are being recorded. */
  slots: Occurrence[] | undefined = undefined;
  /** Whether some of those slots may belong to a list of bare values, which must then be tracked. */
  hasBareList: boolean = false;
  /** For each single child that other properties could have taken too, its places in those. */
  rivals: Map<Property, readonly Placement[]> | undefined = undefined;

  begin({ line, column }: TextPosition, scope: NamespaceScope): void {
    this.line = line;
    this.column = column;
    this.scope = scope;
    this.text = "";
    this.rank = -1;
    this.object = this.occurrence = this.grown = this.slots = this.rivals = undefined;
    this.strayText = false;
  }

  /** Its occurrence, which is made if it has none yet. */
  record(): Occurrence {
    this.occurrence ??= new Occurrence();
    if (this.object) this.object[OCCURRENCE] = this.occurrence;
    return this.occurrence;
  }
}
