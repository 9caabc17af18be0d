import { fitsLiterally } from "../../xml/escape.js";
import type { TextTap } from "../../xml/events.js";
import { detach } from "../../xml/v8-tuning.js";
import type { Fold } from "./markup.js";

const LINE_ENDS_10 = /\r\n?|\n/g;
const LINE_ENDS_11 = /\r[\n\x85]?|[\n\x85\u2028]/g;

/** Where the scan was when it went into an entity. */
interface Suspended {
  readonly text: string;
  readonly cursor: number;
  readonly reference: string;
  readonly waiting: string;
  readonly expansion: string;
  readonly tags: number;
}

/** Gives the very characters between the tags of a document, and of the tags, although the tokenizer normalises line ends. */
export class RawText implements TextTap {
  /** Set by `take`. */
  between: string = "";
  tag: string = "";
  /** Whether that is the first tag of an entity. The recorder then says which child it is. */
  opensEntity: boolean = false;
  firstChild: number = 0;
  /** Whether an entity with elements in it has had a character that the file itself could not have as it is. */
  hasUnsafeEntities: boolean = false;
  /** The first one in the document. */
  lineEnd: string | undefined;
  /** Known only for as long as `mindsAscii` is set. */
  isAscii: boolean = true;
  mindsAscii: boolean = true;
  /** The entities with elements in them that have ended since the last tag. */
  readonly folds: Fold[] = [];

  #text = "";
  #cursor = 0;
  /** What has been passed since the last tag, in earlier texts. */
  #waiting = "";
  /** Once they differ: the line ends that are still to be passed, and the index of the next. */
  #lineEnds: string[] | undefined;
  #nextLineEnd = 0;
  readonly #suspended: Suspended[] = [];
  #tags = 0;
  /** By length, the last short text whose line ends were restored, before and after. */
  readonly #indents = Array<readonly [string, string] | undefined>(128).fill(undefined);
  /** Of the outermost entity that is being read. */
  #expansion = "";
  #firstTagOffset = 0;
  #xml11 = false;

  arrives(text: string, xml11: boolean, unscanned: () => string): void {
    this.#xml11 = xml11;
    const pattern = xml11 ? LINE_ENDS_11 : LINE_ENDS_10;
    this.isAscii &&= !this.mindsAscii || !/[\x80-\uFFFF]/.test(text);
    this.lineEnd ??= new RegExp(pattern.source).exec(text)?.[0];
    const { lineEnd } = this;
    if (lineEnd === undefined) return;
    if (!this.#lineEnds) {
      const isUniform =
        !xml11 && (lineEnd === "\n" ? !text.includes("\r") : lineEnd === "\r\n" && !/\r(?!\n)|(?<!\r)\n/.test(text));
      if (isUniform) return;
      this.#lineEnds = Array<string>(unscanned().split("\n").length - 1).fill(lineEnd);
    }
    this.#lineEnds = this.#lineEnds.slice(this.#nextLineEnd).concat(text.match(pattern) ?? []);
    this.#nextLineEnd = 0;
  }

  scans(text: string): void {
    this.#text = text;
    this.#cursor = 0;
  }

  scanned(end: number): void {
    this.#waiting += this.#pass(end);
    this.#text = "";
  }

  entersEntity(text: string, reference: string, offset: number): void {
    this.hasUnsafeEntities ||= text.includes("<") && (text.includes("\r") || !fitsLiterally(text, this.#xml11));
    const waiting = (this.#waiting += this.#pass(offset));
    if (!this.#suspended.length) this.#expansion = "";
    this.#suspended.push({
      text: this.#text,
      cursor: offset + reference.length,
      reference,
      waiting,
      expansion: this.#expansion,
      tags: this.#tags,
    });
    this.scans(text);
  }

  leavesEntity(): void {
    const rest = this.#pass(this.#text.length);
    const { text, cursor, reference, waiting, expansion, tags } = this.#suspended.pop()!;
    if (tags === this.#tags) {
      // It had only text, so the reference can stand for it.
      this.#expansion = expansion + reference;
      this.#waiting = waiting + reference;
    } else {
      this.#waiting += rest;
      if (!this.#suspended.length) this.#endFold(reference);
    }
    this.#text = text;
    this.#cursor = cursor;
  }

  /** Passes the tag between two offsets. */
  take(tagStart: number, tagEnd: number): void {
    this.between = this.#waiting + this.#pass(tagStart);
    this.opensEntity = this.#suspended[0]?.tags === this.#tags;
    if (this.opensEntity) this.#firstTagOffset = this.#expansion.length;
    this.tag = this.#pass(tagEnd);
    this.#waiting = "";
    this.#tags++;
  }

  /** Once the document has ended, what followed the last tag. */
  rest(): string {
    return this.#waiting;
  }

  #endFold(reference: string): void {
    const [child, offset] = [this.firstChild, this.#firstTagOffset];
    this.folds.push({ reference: detach(reference), expansion: detach(this.#expansion), child, offset });
  }

  #pass(end: number): string {
    const part = this.#text.slice(this.#cursor, end);
    const { lineEnd } = this;
    const lineEnds = this.#lineEnds;
    this.#cursor = end;
    if (this.#suspended.length) this.#expansion += part;
    else if (lineEnds) return part.replaceAll("\n", () => lineEnds[this.#nextLineEnd++]!);
    else if (lineEnd === "\r\n" && part.includes("\n")) {
      // Nearly all are a line break and its indentation.
      if (part.length < this.#indents.length && this.#indents[part.length]?.[0] === part)
        return this.#indents[part.length]![1];
      const restored = part.replaceAll("\n", lineEnd);
      if (part.length < this.#indents.length) this.#indents[part.length] = [part, restored];
      return restored;
    }
    return part;
  }
}
