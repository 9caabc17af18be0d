/* eslint-disable no-control-regex -- XML's rules are about control characters. */
import { codePointOf } from "./chars.js";
import type { TextSink } from "./decode.js";
import { LimitError, XmlSyntaxError } from "./errors.js";
import type { TextTap } from "./events.js";
import type { Limits } from "./limits.js";
import type { RawName } from "./raw-name.js";
import type { StartTag } from "./start-tag.js";

export interface TokenizerOptions {
  readonly limits: Limits;
  readonly file?: string;
  /** Follows the letter of the specification where it differs from what people's files need. */
  readonly strictXml?: boolean | undefined;
  /** The text, never markup, of entities that the document does not declare. */
  readonly entities?: ((name: string) => string | undefined) | undefined;
  /** By name, the replacement text of further such entities, which may hold markup. */
  readonly markupEntities?: ReadonlyMap<string, string> | undefined;
  /** What prefixes stand for where the document does not declare them. */
  readonly impliedPrefixes?: ReadonlyMap<string, string> | undefined;
  /** May change a start tag's attributes before its namespace declarations take effect. */
  readonly adjustTag?: ((element: RawName, tag: StartTag) => void) | undefined;
  readonly refusesDoctype?: boolean | undefined;
}

const FORBIDDEN_10 = /[\0-\b\v-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;
const FORBIDDEN_11 = /[\0-\b\v-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/u;

// Fruitless scans of an unfinished token may cost so many times its length, and so many characters more.
const RESCANS = 3;
const RESCAN_ALLOWANCE = 2048;

/**
 * The text of a document on its way to the scanner: line ends normalised, places counted.
 * An unfinished token is kept, and scanned again from its start when more has come.
 */
export class Source implements TextSink {
  readonly options: TokenizerOptions;
  xml11 = false;
  hasByteOrderMark = false;
  tap: TextTap | undefined;
  /** Nothing but a byte-order mark comes before the current buffer. */
  atStart = true;
  /** The entities being read, outermost first. */
  readonly entities: string[] = [];

  /** Reads whole tokens, and returns where it stopped. */
  readonly #scan: (text: string) => number;
  #buffer = "";
  #pending: string[] = [];
  #pendingLength = 0;
  #rescanned = 0;
  /** A CR, whose meaning depends on what follows. */
  #held = "";
  #begun = false;
  #versionKnown = false;

  // Offsets in the buffer. The line is that of `#counted`.
  #mark = 0;
  #counted = 0;
  #line = 1;
  #lineStart = 0;

  constructor(options: TokenizerOptions, scan: (text: string) => number) {
    this.options = options;
    this.#scan = scan;
  }

  get line(): number {
    if (this.#counted < this.#mark) this.countLines(this.#mark);
    return this.#line;
  }

  get column(): number {
    if (this.#counted < this.#mark) this.countLines(this.#mark);
    return this.#mark - this.#lineStart + 1;
  }

  /** Starts a token. The scanner must have told of every line end before it. */
  begin(offset: number): void {
    if (this.entities.length === 0) this.#mark = this.#counted = offset;
  }

  /** Sets the place to report, within the token. Inside an entity, that stays the reference. */
  mark(offset: number): void {
    if (this.entities.length === 0) this.#mark = offset;
  }

  /** Tells of line ends that the scanner has counted, and of the offset after the last. */
  addLines(count: number, lineStart: number): void {
    if (this.entities.length > 0) return;
    this.#line += count;
    this.#lineStart = lineStart;
  }

  /** Counts the line ends of the token, up to an offset. */
  countLines(end: number): void {
    const start = this.#counted;
    if (end <= start) return;
    const part = this.#buffer.slice(start, end);
    for (let after = 0; (after = part.indexOf("\n", after) + 1); this.#line++) this.#lineStart = start + after;
    this.#counted = end;
  }

  /** Refuses a character that XML does not allow, in a part of the buffer. An entity's were checked in its declaration. */
  checkCharacters(part: string, offset: number): void {
    const index = this.entities.length ? -1 : part.search(this.xml11 ? FORBIDDEN_11 : FORBIDDEN_10);
    if (index < 0) return;
    this.fail(`the character ${codePointOf(part[index]!)} is not allowed here`, offset + index);
  }

  fail(reason: string, offset = this.#mark): never {
    this.mark(offset);
    const entity = this.entities.at(-1);
    throw new XmlSyntaxError(entity ? `${reason} (in ${entity})` : reason, this, this.options.file);
  }

  exceed(limit: keyof Limits): never {
    throw new LimitError(limit, this.options.limits[limit], this, this.options.file);
  }

  abort(reason: string): never {
    this.end();
    this.fail(reason, this.#pendingLength);
  }

  write(text: string): void {
    if (!text) return;
    if (!this.#begun && (this.hasByteOrderMark = text[0] === "\uFEFF")) text = text.slice(1);
    this.#begun = true;
    // What counts as a line end depends on the declaration, so that goes ahead alone.
    const headLength = this.#versionKnown ? 0 : text.indexOf(">") + 1;
    if (headLength) {
      this.#normalise(this.#held + text.slice(0, headLength));
      this.#versionKnown = true;
      text = text.slice(headLength);
    }
    text = this.#held + text;
    const hold = text.endsWith("\r");
    this.#normalise(hold ? text.slice(0, -1) : text);
    if (hold) this.#held = "\r";
  }

  /** Scans all that is left, and returns the token that stays unfinished, which is then the place to report. */
  end(): string {
    this.#normalise(this.#held);
    this.#run();
    return this.#buffer;
  }

  #normalise(text: string): void {
    this.#held = "";
    this.tap?.arrives(text, this.xml11, () => this.#pending.join(""));
    if (this.xml11) text = text.replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
    else if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    this.#append(text);
  }

  #append(text: string): void {
    const { tokenLength } = this.options.limits;
    for (let start = 0; start < text.length;) {
      // The scanner never sees more of a token than the limit and one character, which may be what ends a text.
      const last = start + tokenLength - this.#pendingLength;
      const part = text.slice(start, last < text.length ? last + 1 : text.length);
      start += part.length;
      this.#pending.push(part);
      const length = (this.#pendingLength += part.length);
      const affordable = this.#rescanned < RESCANS * length + RESCAN_ALLOWANCE;
      if (length > tokenLength || (affordable && part.includes(">"))) this.#run();
      if (this.#pendingLength > tokenLength) this.exceed("tokenLength");
    }
  }

  #run(): void {
    const text = (this.#buffer = this.#pending.join(""));
    this.tap?.scans(text);
    const stop = (this.#mark = this.#scan(text));
    this.tap?.scanned(stop);
    this.#lineStart = 1 - this.column;
    this.#mark = this.#counted = 0;
    this.#buffer = text.slice(stop);
    this.#pending = this.#buffer ? [this.#buffer] : [];
    this.#pendingLength = this.#buffer.length;
    this.#rescanned = stop ? 0 : this.#rescanned + text.length;
    if (stop) this.atStart = false;
  }
}
