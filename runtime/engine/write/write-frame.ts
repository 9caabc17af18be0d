import type { Child } from "../../model/children.js";
import type { Fields } from "../../objects/fields.js";
import type { Occurrence } from "../../objects/occurrence.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { Packed } from "../../xml/output.js";
import { Frame } from "../validate/frame.js";
import { ChildQueue } from "./child-queue.js";
import type { Trail } from "./data-place.js";
import type { Printer } from "./printer.js";

/** An element that is being written. */
export class WriteFrame extends Frame {
  child!: Child;
  /** Only valid while `path` is set. */
  trail: Trail | undefined = undefined;
  object: Fields | undefined = undefined;
  occurrence: Occurrence | undefined = undefined;
  printer!: Printer;
  readonly children: ChildQueue = new ChildQueue();
  /** How many required attributes it has been given. */
  required: number = 0;
  /** The local names of the xsi attributes that it has been given. */
  xsiGiven: string[] | undefined = undefined;
  /** The default namespace that a QName value in its start tag or its text relies on. */
  reliesOn: string | undefined = undefined;
  /** Where to `leave` the prefixes. */
  mark: number = 0;
  /** The nearest scope that was kept from reading. */
  scope: NamespaceScope | undefined = undefined;
  /** Its mixed text, where that is to be held to a fixed value. */
  text: string = "";
  /** The length of its last run of texts, and of the output after that. */
  textLength: number = 0;
  textEnd: number = -1;
  /** Whether a stream brings its children, and sends them off before it ends. */
  isStreamed: boolean = false;

  // The printer's.
  attributeText: string = "";
  endTag: string | Packed = "";
  /** What goes before each child: a line break and its indentation, or nothing. */
  gap: string = "";
}
