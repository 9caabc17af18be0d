import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** Decides how an element is spelled: prefixes, quotes, white space. The writer has settled what it says. */
export interface Printer {
  /** The prefixes that were in scope where the element was read, if they are known. */
  scopeOf(frame: WriteFrame): NamespaceScope | undefined;
  /** Does all that `Writer.start` would for a child that has its edge, in a quicker way. At the first doubt, false. */
  shortCut(parent: WriteFrame, child: Child, placement: Placement): boolean;
  /** A start tag begins. */
  begin(frame: WriteFrame, parent: WriteFrame | undefined): void;
  /** The text that the element, or an attribute of it, was read with. The writer uses it only if it says the value. */
  spelling(frame: WriteFrame, attribute: ExpandedName | undefined): string | undefined;
  /** For a value that has changed, a text that keeps more of the old `spelling` than the `printed` one does. */
  respell?(spelling: string, printed: string, codec: Codec, type: SimpleType): string;
  attribute(frame: WriteFrame, name: ExpandedName, text: string): void;
  /** The start tag and the simple content, which is not yet escaped; the end tag too, unless it `staysOpen`. */
  startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void;
  text(frame: WriteFrame, child: Child): void;
  endTag(frame: WriteFrame): void;
}

/** What the `markup` of an occurrence is to the writer. It brings its printer along, so bundles that only write have none. */
export interface KeptMarkup {
  createPrinter(writer: Writer): Printer;
}

/** The bytes of a preserved file in a legacy encoding. Both methods give text with raw bytes in it, for `encode`. */
export interface KeptBytes {
  /** The next piece of the document, with the file's own bytes for what was not edited. */
  restore(xml: string): string;
  /** The file's bytes for a character that its character set lacks, if it has that character. */
  extension(character: string): string | undefined;
}
