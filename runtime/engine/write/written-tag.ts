import type { XmlAttributes, XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { printDeclarations } from "./prefixes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** Holds a start tag to what the DOCTYPE declares for its name. */
export type TagGuard = (writer: Writer, tag: WrittenTag, qualified: string) => void;

/**
 * The start tag in the making, as a reader will see it. Every printer tells it the names that it has chosen, so that the
 * limits, the DOCTYPE and the rules are minded in one place.
 */
export class WrittenTag implements XmlAttributes {
  count: number = 0;
  readonly names: XmlName[] = [];
  readonly values: string[] = [];
  readonly #writer: Writer;
  /** Of the root's start tag, which gains the declarations that are hoisted. */
  #rootCount = 0;
  #rootLength = 0;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  /** Whether anything but the limits wants to know of each tag. */
  get isWatched(): boolean {
    const { events, document } = this.#writer;
    return events !== undefined || document!.tagGuard !== undefined;
  }

  add(name: ExpandedName, qualified: string, text: string): void {
    const index = this.count++;
    if (!this.isWatched) return;
    this.names[index] = { ...name, qualified };
    this.values[index] = text;
  }

  /** Follows the attributes, and comes before the declarations are printed, since the DOCTYPE may call for more. */
  settle(qualified: string): void {
    this.#writer.document!.tagGuard?.(this.#writer, this, qualified);
  }

  /** The tag is about to be written, and has this length and so many declarations. */
  finish(frame: WriteFrame, qualified: string, length: number, declarations: number): void {
    const writer = this.#writer;
    this.#checkSize(this.count + declarations, length);
    if (writer.depth === 0) {
      this.#rootCount = this.count + declarations;
      this.#rootLength = length;
    }
    writer.events?.startElement({ ...frame.name, qualified }, this, writer.names.declaredSince(frame.mark));
  }

  /** Takes the declarations that have been hoisted to the root. */
  takeHoisted(): string {
    const { hoisted } = this.#writer.names;
    if (!hoisted.size) return "";
    const text = printDeclarations(hoisted);
    this.#checkSize(this.#rootCount + hoisted.size, this.#rootLength + text.length);
    hoisted.clear();
    return text;
  }

  #checkSize(attributes: number, length: number): void {
    const writer = this.#writer;
    if (attributes > writer.limits.attributes) throw writer.pastLimit("attributes");
    writer.checkLength(length);
  }
}
