import type { Writer } from "../../engine/write/writer.js";
import { asidesIn, isAside, isComment, mendJoint, piecesOf } from "./between.js";
import type { FoldedContent } from "./folds.js";
import { decodePiece } from "./splice.js";

/** A reference, or markup in which `&` means itself. */
const REFERENCE = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|&[^;]*;/g;

/**
 * Takes all that the preserving printer writes. It minds what stands on either side of a text, holds the text to the limits,
 * and tells the rules.
 */
export class KeptOutput {
  /** What each of the document's own entities adds when it is read. */
  expansions: ReadonlyMap<string, number> | undefined;
  readonly #writer: Writer;
  /** The last two characters since a tag, if a text could read otherwise after them. */
  #joint = "";
  /** The length of the text that the output ends with. */
  #textLength = 0;
  /** Innermost last. */
  readonly #held: FoldedContent[] = [];

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  /** The innermost content that is being held back. */
  get held(): FoldedContent | undefined {
    return this.#held.at(-1);
  }

  /** For all that comes before the root. The references in a DOCTYPE add nothing until they are used. */
  putProlog(text: string): void {
    this.#writer.checkTokens(text);
    this.#writer.out.add(text);
  }

  /** For markup that ends with a tag. The caller tells the rules of it. */
  putTags(text: string): void {
    this.#joint = "";
    this.#put(text, true);
  }

  /** For white space, comments and instructions. */
  putLayout(raw: string): void {
    if (!raw) return;
    if (this.#writer.events) this.report(raw);
    this.#putBetweenTags(raw);
  }

  /** `raw` reads as `text`. */
  putText(raw: string, text: string): void {
    const { events } = this.#writer;
    if (events && piecesOf(raw).some(isAside)) {
      const isPiecewise =
        piecesOf(raw)
          .map((piece) => decodePiece(piece, false))
          .join("") === text;
      this.report(isPiecewise ? raw : asidesIn(raw));
      if (!isPiecewise) events.text(text);
    } else events?.text(text);
    if (raw) this.#putBetweenTags(raw);
  }

  /** Tells the rules, which there must be, of what is in a raw text. */
  report(raw: string): void {
    const events = this.#writer.events!;
    for (const piece of piecesOf(raw)) {
      const normalised = piece.replace(/\r\n?/g, "\n");
      if (isComment(piece)) events.comment(normalised.slice(4, -3));
      else if (isAside(piece))
        events.instruction(...(/^<\?(\S+)([^]*)\?>$/.exec(normalised)!.slice(1) as [string, string]));
      else events.text(decodePiece(piece, false).replace("\0", ""));
    }
  }

  hold(content: FoldedContent): void {
    this.#held.push(content);
  }

  release(): void {
    this.#put(this.#held.pop()!.refold(), false);
  }

  #putBetweenTags(raw: string): void {
    const mended = this.#joint ? mendJoint(this.#joint, raw) : raw;
    const last = mended[mended.length - 1];
    this.#joint = last === "]" || last === "\r" ? (this.#joint + mended.slice(-2)).slice(-2) : "";
    this.#put(mended, false);
  }

  #put(text: string, isTag: boolean): void {
    if (this.#held.length) return this.held!.add(text, isTag);
    const writer = this.#writer;
    if (isTag) writer.checkTokens(text, this.#textLength);
    this.#textLength = isTag ? 0 : writer.measure(text, this.#textLength);
    if (this.expansions?.size && text.includes("&"))
      for (const [piece] of text.matchAll(REFERENCE)) writer.expand(this.expansions.get(piece) ?? 0);
    writer.out.add(text);
  }
}
