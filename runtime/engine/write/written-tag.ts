import type { XmlAttributes, XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { printDeclarations } from "./prefixes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** Holds a start tag to what the DOCTYPE declares for its name. */
export interface TagGuard {
  /** Reports what a reader would change in the tag's attributes, and adds the declarations that keep their meaning. */
  settle(writer: Writer, tag: WrittenTag, qualified: string): void;
  /** Counts the defaults that a reader will add to the finished tag. Returns how many attributes it then has, or else 0. */
  countDefaults(writer: Writer, qualified: string, text: string): number;
}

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
  #rootText = "";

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
    if (name.namespace) this.#writer.checkPrefixed(name.namespace, qualified, name);
    if (!this.isWatched) return;
    this.names[index] = { ...name, qualified };
    this.values[index] = text;
  }

  /** Follows the attributes, and comes before the declarations are printed, since the DOCTYPE may call for more. */
  settle(qualified: string): void {
    this.#writer.document!.tagGuard?.settle(this.#writer, this, qualified);
  }

  /** The tag is about to be written, and has this text and so many declarations. */
  finish(frame: WriteFrame, qualified: string, text: string, declarations: number): void {
    const writer = this.#writer;
    if (qualified !== frame.name.local) writer.checkPrefixed(frame.name.namespace, qualified);
    const withDefaults = writer.document!.tagGuard?.countDefaults(writer, qualified, text);
    const count = withDefaults || this.count + declarations;
    // The end tag is the longer one, where the start tag is a bare name.
    this.#checkSize(count, text.length === qualified.length + "<>".length ? `</${qualified}>` : text);
    if (writer.depth === 0) {
      this.#rootCount = count;
      this.#rootText = text;
    }
    writer.events?.startElement({ ...frame.name, qualified }, this, writer.names.declaredSince(frame.mark));
  }

  /** Takes the declarations that have been hoisted to the root. */
  takeHoisted(): string {
    const { hoisted } = this.#writer.names;
    if (!hoisted.size) return "";
    const text = printDeclarations(hoisted);
    this.#checkSize(this.#rootCount + hoisted.size, `${this.#rootText.slice(0, -1)}${text}>`);
    hoisted.clear();
    return text;
  }

  #checkSize(attributes: number, text: string): void {
    const writer = this.#writer;
    if (attributes > writer.limits.attributes) throw writer.pastLimit("attributes");
    writer.checkTokens(text);
  }
}
