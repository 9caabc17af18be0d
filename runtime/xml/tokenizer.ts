import type { AttributeList } from "./attribute-list.js";
import { excerpt, indexOrEnd, isSpace } from "./chars.js";
import { Codes } from "./codes.js";
import { type ByteTap, Decoder } from "./decode.js";
import { type Doctype, findDoctypeEnd, readDoctype } from "./doctype.js";
import { Entities } from "./entities.js";
import type { NamespaceScope, TextTap, XmlHandler, XmlName } from "./events.js";
import { skipComment, skipProcessingInstruction, UNFINISHED, XML_DECLARATION } from "./other-markup.js";
import { type RawName, rawNameAt } from "./raw-name.js";
import { Source, type TokenizerOptions } from "./source.js";
import { StartTag } from "./start-tag.js";
import { flatten } from "./v8-tuning.js";

const TAB = 9;
const LINE_FEED = 10;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const LESS_THAN = 60;
const EQUALS = 61;
const GREATER_THAN = 62;
const QUESTION_MARK = 63;
const CLOSING_BRACKET = 93;

/** A text that is joined from millions of references would take forty times its size until it is flattened. */
const LONGEST_PIECE = 1 << 14;

/** Codes that no scan is using. An entity, or a handler that reads another document, starts a scan within a scan. */
const spareCodes: Codes[] = [];

/**
 * Turns a document, given in chunks that may be cut anywhere, into calls to a handler.
 * It cannot be used again once it, or the handler, has thrown.
 */
export class Tokenizer {
  /** The offsets around the tag that is being reported, in the text that a tap was last shown. */
  tagStart = 0;
  tagEnd = 0;
  readonly #handler: XmlHandler;
  readonly #source: Source;
  readonly #decoder: Decoder;
  readonly #entities: Entities;
  readonly #tag: StartTag;
  #doctype: Doctype | undefined;

  #depth = 0;
  /** Up to `#depth`, the open elements. */
  readonly #open: RawName[] = [];
  /** For each open element, the scope outside it. */
  readonly #outerScopes: NamespaceScope[] = [];
  /** The last element to close, unless another has opened since. */
  #closed: RawName | undefined;
  /** How many elements were open when the current entity began; it may close none of those. */
  #floor = 0;
  #sawMarkup = false;
  /** Whether the markup that is being read may have a line end in it. */
  #spansLines = false;

  constructor(handler: XmlHandler, options: TokenizerOptions) {
    const {
      limits,
      file,
      strictXml = false,
      entities,
      markupEntities,
      impliedPrefixes,
      adjustTag,
      refusesDoctype,
    } = options;
    this.#handler = handler;
    this.#source = new Source(
      { limits, file, strictXml, entities, markupEntities, impliedPrefixes, adjustTag, refusesDoctype },
      (text) => this.#scan(text),
    );
    this.#decoder = new Decoder(this.#source, strictXml);
    this.#entities = new Entities(this.#source, handler);
    this.#tag = new StartTag(this.#source);
  }

  /** From 1, for the token being reported; inside an entity, for the reference. */
  get line(): number {
    return this.#source.line;
  }

  /** From 1, in UTF-16 code units. */
  get column(): number {
    return this.#source.column;
  }

  get version(): "1.0" | "1.1" {
    return this.#source.xml11 ? "1.1" : "1.0";
  }

  /** The DOCTYPE that a copy needs: its name, identifiers, notations and unparsed entities. */
  get doctype(): string | undefined {
    return this.#doctype?.text;
  }

  /** By the element's qualified name. */
  get attributeLists(): ReadonlyMap<string, AttributeList> | undefined {
    return this.#doctype?.attributeLists;
  }

  /** What the document has counted towards `limits.entityExpansion` so far. */
  get expanded(): number {
    return this.#entities.added;
  }

  /** What the DOCTYPE itself counts towards `limits.entityExpansion`. */
  get doctypeExpansion(): number {
    return this.#doctype?.expansion ?? 0;
  }

  /** The same for each reference to an entity. It grows as the document is read. */
  get expansions(): ReadonlyMap<string, number> {
    return this.#entities.expansions;
  }

  /** What the bytes were decoded as; `""` for a string. */
  get encoding(): string {
    return this.#decoder.encoding;
  }

  get hasByteOrderMark(): boolean {
    return this.#source.hasByteOrderMark;
  }

  /** Must come before the first chunk. */
  addTap(tap: TextTap, byteTap?: ByteTap): void {
    this.#source.tap = tap;
    this.#decoder.tap = byteTap;
  }

  get unparsedEntities(): ReadonlySet<string> {
    return this.#entities.unparsed;
  }

  write(chunk: string | Uint8Array): void {
    if (typeof chunk !== "string") return this.#decoder.write(chunk);
    if (chunk) this.#decoder.end();
    this.#source.write(chunk);
  }

  end(): void {
    this.#decoder.end();
    const rest = this.#source.end();
    this.#checkFinished(rest, 0);
    if (!this.#closed) this.#source.fail("the document has no root element");
    // The engine keeps the subject of the last match, which may be a slice of the input.
    /^/.test("");
  }

  #checkFinished(text: string, stop: number): void {
    if (text[stop] === "<") this.#source.fail(`the input ends inside ${excerpt(text.slice(stop).split("\n", 1)[0]!)}`);
    if (this.#depth > this.#floor) {
      this.#source.fail(`the input ends before </${this.#open[this.#depth - 1]!.qualified}>`, text.length);
    }
  }

  /** Reports the whole tokens of the document's buffer or of an entity, and returns where they end. */
  #scan(text: string): number {
    const codes = spareCodes.pop() ?? new Codes();
    const end = this.#tokens(codes.load(text));
    codes.text = "";
    spareCodes.push(codes);
    return end;
  }

  #tokens(codes: Codes): number {
    const source = this.#source;
    const { text, bytes } = codes;
    let position = 0;
    while (position < text.length) {
      if (bytes[position] !== LESS_THAN) {
        const end = this.#text(codes, position);
        if (end === UNFINISHED) break;
        if ((position = end) === text.length) break;
      }
      source.begin(position);
      const code = bytes[position + 1];
      let next: number;
      if (code === SLASH) next = this.#endTag(codes, position);
      else if (code === BANG || code === QUESTION_MARK) next = this.#otherMarkup(text, position);
      else next = this.#startTag(codes, position);
      if (next === UNFINISHED) break;
      position = next;
      if (this.#spansLines) this.#countLines(position);
    }
    source.begin(position);
    return position;
  }

  #countLines(end: number): void {
    this.#spansLines = false;
    if (this.#source.entities.length === 0) this.#source.countLines(end);
  }

  #text(codes: Codes, start: number): number {
    const { text, bytes } = codes;
    const source = this.#source;
    const outside = this.#depth === 0;
    if (outside || bytes[start]! <= SPACE) {
      let end = start;
      let lines = 0;
      let lineStart = 0;
      for (let code = bytes[end]; code === LINE_FEED || code === SPACE || code === TAB; code = bytes[end]) {
        if (code === LINE_FEED) {
          lines++;
          lineStart = end + 1;
        }
        end = codes.skipBlanks(end + 1);
      }
      if (bytes[end] === LESS_THAN || (outside && end === text.length)) {
        if (!outside && !this.#handler.ignoresBlanks) {
          source.begin(start);
          this.#handler.text(text.slice(start, end));
        }
        if (lines > 0) source.addLines(lines, lineStart);
        return end;
      }
      source.begin(start);
      if (outside) this.#refuse("text is not allowed outside the root element", text, end);
    }
    source.begin(start);
    const end = codes.skipPlain(start, CLOSING_BRACKET);
    if (bytes[end] !== LESS_THAN) return this.#unusualText(text, start, indexOrEnd(text, "<", end));
    this.#handler.text(text.slice(start, end));
    return end;
  }

  #unusualText(text: string, start: number, end: number): number {
    const source = this.#source;
    if (end === text.length && source.entities.length === 0) return UNFINISHED;
    const content = text.slice(start, end);
    source.checkCharacters(content, start);
    const sectionEnd = content.indexOf("]]>");
    if (sectionEnd >= 0) source.fail("]]> in text must be written ]]&gt;", start + sectionEnd);
    if (content.includes("&")) this.#textWithReferences(content, start);
    else this.#handler.text(content);
    this.#countLines(end);
    return end;
  }

  #textWithReferences(text: string, offset: number): void {
    const source = this.#source;
    let decoded = "";
    let decodedStart = 0;
    let position = 0;
    const report = (): void => {
      source.mark(offset + decodedStart);
      if (decoded) this.#handler.text(flatten(decoded));
      decoded = "";
      decodedStart = position;
    };
    for (let start; (start = text.indexOf("&", position)) >= 0;) {
      decoded += text.slice(position, start);
      position = indexOrEnd(text, ";", start) + 1;
      const reference = text.slice(start, position);
      source.mark(offset + start);
      const character = this.#entities.character(reference);
      if (character !== undefined) {
        if ((decoded += character).length > LONGEST_PIECE) report();
      } else {
        report();
        source.mark(offset + start);
        this.#entities.include(reference, (replacement) => this.#scanEntity(replacement, reference, offset + start));
      }
    }
    decoded += text.slice(position);
    report();
  }

  #scanEntity(text: string, reference: string, offset: number): void {
    this.#source.tap?.entersEntity(text, reference, offset);
    const floor = this.#floor;
    this.#floor = this.#depth;
    this.#checkFinished(text, this.#scan(text));
    this.#floor = floor;
    this.#source.tap?.leavesEntity();
  }

  /** Undefined if the text ends first. */
  #name(codes: Codes, start: number): RawName | undefined {
    const name = rawNameAt(codes, start);
    if (typeof name !== "string") return name;
    this.#refuse(name ? `"${excerpt(name)}" is not a valid name` : "expected a name", codes.text, start);
  }

  #expected(what: string, { text }: Codes, position: number): number {
    return position < text.length ? this.#refuse(`expected ${what}`, text, position) : UNFINISHED;
  }

  /** A control character cannot be seen, so where it is the cause, the message names it. */
  #refuse(reason: string, text: string, position: number): never {
    if (text[position]! < " ") this.#source.checkCharacters(text[position]!, position);
    this.#source.fail(reason, position);
  }

  #skipSpace({ bytes }: Codes, position: number): number {
    for (let code; isSpace((code = bytes[position]!)); position++) if (code === LINE_FEED) this.#spansLines = true;
    return position;
  }

  #startTag(codes: Codes, start: number): number {
    const { bytes } = codes;
    const depth = this.#depth;
    const closed = this.#closed;
    const parent = depth > 0 ? this.#open[depth - 1] : undefined;
    let element = closed ? closed.nextSibling : parent?.firstChild;
    if (!element?.standsAt(codes, start + 1)) {
      element = this.#name(codes, start + 1);
      if (!element) return UNFINISHED;
      if (closed) closed.nextSibling = element;
      else if (parent) parent.firstChild = element;
    }
    if (closed && !parent) this.#source.fail(`<${element.qualified}> is a second root element`);

    const tag = this.#tag;
    tag.count = 0;
    let position = start + 1 + element.length;
    if (bytes[position]! <= SPACE) {
      position = this.#attributes(codes, position, element, start);
      if (position === UNFINISHED) return UNFINISHED;
    }
    const isEmpty = bytes[position] === SLASH;
    if (isEmpty) position++;
    if (bytes[position] !== GREATER_THAN) return this.#expected(isEmpty ? ">" : "a space, > or />", codes, position);

    if (depth >= this.#source.options.limits.depth) this.#source.exceed("depth");
    const outerScope = tag.scope;
    const lists = this.#doctype?.attributeLists;
    if (lists?.size) lists.get(element.qualified)?.applyTo(tag, this.#entities);
    this.#source.options.adjustTag?.(element, tag);
    if (tag.count > 0) tag.bindAttributes();
    const name = tag.resolve(element);
    const mayBeLeaf = tag.scope === outerScope && this.#handler.leaf !== undefined;
    this.tagStart = start;
    this.tagEnd = position + 1;
    const leafEnd = mayBeLeaf ? this.#offerLeaf(codes, position + 1, element, name, isEmpty) : 0;
    if (leafEnd > 0) return leafEnd;
    this.#open[this.#depth++] = element;
    this.#outerScopes[depth] = outerScope;
    this.#closed = undefined;
    this.#sawMarkup = true;
    this.#handler.startElement(name, tag, tag.scope);
    if (isEmpty) this.#close();
    return position + 1;
  }

  /** Returns where the element ends if the handler has taken it whole, else 0. */
  #offerLeaf(codes: Codes, start: number, element: RawName, name: XmlName, isEmpty: boolean): number {
    const { bytes } = codes;
    const textEnd = isEmpty ? start : codes.skipPlain(start, CLOSING_BRACKET);
    const end = isEmpty ? start : textEnd + element.length + 3;
    const isLeaf =
      isEmpty ||
      (bytes[textEnd] === LESS_THAN &&
        bytes[textEnd + 1] === SLASH &&
        element.standsAt(codes, textEnd + 2) &&
        bytes[end - 1] === GREATER_THAN);
    if (!isLeaf || !this.#handler.leaf!(name, this.#tag, codes.text.slice(start, textEnd))) return 0;
    this.#closed = element;
    return end;
  }

  /** Returns the offset of the first character that is neither an attribute's nor white space. */
  #attributes(codes: Codes, position: number, element: RawName, tagStart: number): number {
    const { text, bytes } = codes;
    const added = this.#entities.added;
    for (let previous: RawName | undefined; position < (position = this.#skipSpace(codes, position));) {
      const code = bytes[position];
      if (code === GREATER_THAN || code === SLASH) break;
      let name: RawName | undefined = previous ? previous.nextAttribute : element.firstAttribute;
      if (!name?.standsAt(codes, position)) {
        name = this.#name(codes, position);
        if (previous) previous.nextAttribute = name;
        else element.firstAttribute = name;
      }
      position = name ? this.#attribute(codes, position + name.length, name, tagStart) : UNFINISHED;
      if (position === UNFINISHED) break;
      previous = name;
    }
    // The tag will be read again, and its entities must not count twice.
    if (position === UNFINISHED || position + (bytes[position] === SLASH ? 1 : 0) >= text.length) {
      this.#entities.added = added;
    }
    return position;
  }

  #attribute(codes: Codes, position: number, name: RawName, tagStart: number): number {
    const { text, bytes } = codes;
    position = this.#skipSpace(codes, position);
    if (bytes[position] !== EQUALS) return this.#expected(`= after ${name.qualified}`, codes, position);
    position = this.#skipSpace(codes, position + 1);
    const quote = bytes[position]!;
    if (quote !== QUOTE && quote !== APOSTROPHE) return this.#expected("a quoted value", codes, position);
    let end = codes.skipPlain(position + 1, quote);
    const isPlain = bytes[end] === quote;
    if (!isPlain && (end = text.indexOf(text[position]!, end)) < 0) return UNFINISHED;
    const literal = text.slice(position + 1, end);
    this.#tag.add(name, isPlain ? literal : this.#unusualValue(literal, position, tagStart));
    return end + 1;
  }

  #unusualValue(literal: string, quoteOffset: number, tagStart: number): string {
    const source = this.#source;
    source.checkCharacters(literal, quoteOffset + 1);
    source.mark(quoteOffset);
    const value = this.#entities.attributeValue(literal);
    source.mark(tagStart);
    this.#spansLines = true;
    return value;
  }

  #endTag(codes: Codes, start: number): number {
    const element = this.#depth > this.#floor ? this.#open[this.#depth - 1] : undefined;
    if (!element?.standsAt(codes, start + 2)) {
      const found = this.#name(codes, start + 2);
      if (!found) return UNFINISHED;
      if (found.qualified !== element?.qualified) {
        const expected = element ? `</${element.qualified}>` : "no end tag here";
        this.#source.fail(`found </${found.qualified}>; expected ${expected}`);
      }
    }
    const end = this.#skipSpace(codes, start + 2 + element.length);
    if (codes.bytes[end] !== GREATER_THAN) return this.#expected(">", codes, end);
    this.tagStart = start;
    this.tagEnd = end + 1;
    this.#close();
    return end + 1;
  }

  #close(): void {
    const depth = --this.#depth;
    this.#closed = this.#open[depth];
    this.#tag.enter(this.#outerScopes[depth]!);
    this.#handler.endElement();
  }

  #otherMarkup(text: string, start: number): number {
    // Each kind ends with a >, and what comes before the first one is enough to tell them apart.
    if (!text.includes(">", start)) return UNFINISHED;
    const source: Source = this.#source;
    const inRoot = this.#depth > 0;
    const isFirst = !this.#sawMarkup && (!source.options.strictXml || (source.atStart && start === 0));
    let end: number;
    if (text.startsWith("<!--", start)) end = skipComment(source, text, start);
    else if (inRoot && text.startsWith("<![CDATA[", start)) return this.#section(text, start + 9);
    else if (isFirst && text.startsWith("<?xml", start) && isSpace(text.charCodeAt(start + 5))) {
      end = text.indexOf(">", start) + 1;
      const declaration = text.slice(start, end);
      if (!XML_DECLARATION.test(declaration)) source.fail("the XML declaration is malformed");
      source.xml11 = /["']1\.1["']/.test(declaration);
      this.#entities.standalone = /standalone\W+y/.test(declaration);
    } else if (text[start + 1] === "?") end = skipProcessingInstruction(source, text, start);
    else if (!inRoot && !this.#closed && !this.#doctype && text.startsWith("<!DOCTYPE", start)) {
      if (source.options.refusesDoctype) source.fail("a DOCTYPE is not allowed");
      end = findDoctypeEnd(text, start);
      if (end === UNFINISHED) return end;
      source.checkCharacters(text.slice(start, end), start);
      this.#doctype = readDoctype(source, this.#entities, text.slice(0, end), start);
    } else source.fail(`${/<![[A-Z]{0,7}/y.exec(text.slice(start))![0]} is not allowed here`);
    if (end === UNFINISHED) return end;
    source.checkCharacters(text.slice(start, end), start);
    this.#sawMarkup = this.#spansLines = true;
    this.#reportAside(text, start, end);
    return end;
  }

  #reportAside(text: string, start: number, end: number): void {
    const handler = this.#handler;
    if (text[start + 1] === "!") {
      if (text[start + 2] === "-") handler.comment?.(text.slice(start + 4, end - 3));
    } else if (handler.instruction) {
      const [, target, data] = /^([^ \t\n\r]+)[ \t\n\r]*([^]*)/.exec(text.slice(start + 2, end - 2))!;
      if (target !== "xml") handler.instruction(target!, data!);
    }
  }

  #section(text: string, start: number): number {
    const end = text.indexOf("]]>", start);
    if (end < 0) return UNFINISHED;
    const content = text.slice(start, end);
    this.#source.checkCharacters(content, start);
    if (content) this.#handler.text(content);
    this.#spansLines = true;
    return end + 3;
  }
}
