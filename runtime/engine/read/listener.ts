import type { Occurrence } from "../../objects/occurrence.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import type { ReadFrame } from "./read-frame.js";

/** Follows the reader, to keep more of a document than its values. Where there is none, it costs a test for each tag. */
export interface ReadListener {
  /** A start or end tag has come. The text before it is yet to be stored. */
  tag(): void;
  /** That text is about to be stored in an element. Gives its occurrence. */
  text(frame: ReadFrame): Occurrence;
  /** An element has its frame, and as yet no object. */
  start(frame: ReadFrame, parent: ReadFrame | undefined, attributes: XmlAttributes): void;
  /** An element is about to go to its parent as this item, which is undefined if it counts as absent. */
  end(frame: ReadFrame, item: unknown): void;
  /**
   * In place of all the above, for an element that the short cut has read whole, with this literal text. `value` is its
   * simple value, if it has one. Gives its occurrence.
   */
  leaf(parent: ReadFrame, name: XmlName, attributes: XmlAttributes, text: string, value: unknown): Occurrence;
  finish(): void;
}
