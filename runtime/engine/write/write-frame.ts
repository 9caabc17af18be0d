import type { Child } from "../../model/children.js";
import type { Fields } from "../../objects/fields.js";
import type { Kept } from "../../objects/occurrence.js";
import type { NamespaceScope } from "../../xml/events.js";
import { Frame } from "../validate/frame.js";
import { ChildQueue } from "./child-queue.js";

/** An element that is being written. */
export class WriteFrame extends Frame {
  child!: Child;
  object: Fields | undefined = undefined;
  kept: Kept | undefined = undefined;
  readonly children: ChildQueue = new ChildQueue();
  /** The attributes of its start tag, as text. */
  attributeText: string = "";
  /** How many of them are required ones. */
  required: number = 0;
  /** The default namespace that a QName value in its start tag or its text relies on. */
  reliesOn: string | undefined = undefined;
  endTag: string = "";
  /** Where to `leave` the prefixes. */
  mark: number = 0;
  /** The nearest scope that was kept from reading. */
  scope: NamespaceScope | undefined = undefined;
  /** What goes before each child: a line break and its indentation, or nothing. */
  gap: string = "";
  /** Its mixed text, where that is to be held to a fixed value. */
  text: string = "";
}
