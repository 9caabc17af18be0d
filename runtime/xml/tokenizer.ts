import { excerpt, indexOrEnd, isSpace, skipSpace } from "./chars.js";
import { Decoder } from "./decode.js";
import { type Doctype, findDoctypeEnd, readDoctype } from "./doctype.js";
import { Entities } from "./entities.js";
import type { NamespaceScope, XmlHandler } from "./events.js";
import { skipComment, skipProcessingInstruction, UNFINISHED, XML_DECLARATION } from "./misc.js";
import { Source, type TokenizerOptions } from "./source.js";
import { spell, type Spelling } from "./spelling.js";
import { StartTag } from "./start-tag.js";

const BANG = 33;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const LESS_THAN = 60;
const EQUALS = 61;
const GREATER_THAN = 62;
const QUESTION_MARK = 63;

const NEEDS_NORMALISING = /[\t\n\r&<]/;

/** Reading past the end would make the engine drop its fastest code. */
function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : -1;
}

function endsName(code: number): boolean {
  return code <= 32 || code === SLASH || (code >= LESS_THAN && code <= GREATER_THAN);
}

/** Whether the whole name stands at `start`, with something after it. */
function standsAt(text: string, start: number, { qualified }: Spelling): boolean {
  const end = start + qualified.length;
  if (end >= text.length || !endsName(text.charCodeAt(end))) return false;
  return text.slice(start, end) === qualified;
}

/**
 * Turns a document, given in chunks that may be cut anywhere, into calls to a handler.
 * It cannot be used again once it, or the handler, has thrown.
 */
export class Tokenizer {
  readonly #handler: XmlHandler;
  readonly #source: Source;
  readonly #decoder: Decoder;
  readonly #entities: Entities;
  readonly #tag: StartTag;
  #doctype: Doctype | undefined;

  readonly #open: Spelling[] = [];
  /** For each open element, the scope outside it. */
  readonly #outerScopes: NamespaceScope[] = [];
  /** The last element to close, unless another has opened since. */
  #closed: Spelling | undefined;
  /** How many elements were open when the current entity began; it may close none of those. */
  #floor = 0;
  #sawMarkup = false;

  constructor(handler: XmlHandler, options: TokenizerOptions) {
    const { limits, file, strictXml = false } = options;
    this.#handler = handler;
    this.#source = new Source({ limits, file, strictXml }, (text) => this.#scan(text));
    this.#decoder = new Decoder(this.#source, strictXml);
    this.#entities = new Entities(this.#source);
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
    if (this.#open.length > this.#floor) {
      this.#source.fail(`the input ends before </${this.#open.at(-1)!.qualified}>`, text.length);
    }
  }

  /** Reports the whole tokens of the document's buffer or of an entity, and returns where they end. */
  #scan(text: string): number {
    const source = this.#source;
    const handler = this.#handler;
    const { length } = text;
    // The next & or ]]>. Searching once for many texts spares looking into each.
    let ampersand = -1;
    let sectionEnd = -1;
    let position = 0;
    while (position < length) {
      let code = text.charCodeAt(position);
      if (code !== LESS_THAN) {
        const outside = this.#open.length === 0;
        let end = outside || (code <= 32 && handler.ignoresBlanks) ? skipSpace(text, position) : position;
        if (codeAt(text, end) !== LESS_THAN) {
          if (outside) return end < length ? source.fail("text is not allowed outside the root element", end) : end;
          end = indexOrEnd(text, "<", end);
          if (end === length && source.entities.length === 0) break;
          if (ampersand < position) ampersand = indexOrEnd(text, "&", position);
          if (sectionEnd < position) sectionEnd = indexOrEnd(text, "]]>", position);
          if (sectionEnd < end) source.fail("]]> in text must be written ]]&gt;", sectionEnd);
          source.mark(position);
          if (ampersand < end) this.#textWithReferences(text.slice(position, end), position);
          else handler.text(text.slice(position, end));
        }
        position = end;
      }
      source.mark(position);
      code = codeAt(text, position + 1);
      let next: number;
      if (code === SLASH) next = this.#endTag(text, position);
      else if (code === BANG || code === QUESTION_MARK) next = this.#otherMarkup(text, position);
      else next = this.#startTag(text, position);
      if (next === UNFINISHED) break;
      position = next;
    }
    return position;
  }

  #textWithReferences(text: string, offset: number): void {
    const source = this.#source;
    let decoded = "";
    let decodedStart = 0;
    let position = 0;
    const report = (): void => {
      source.mark(offset + decodedStart);
      if (decoded) this.#handler.text(decoded);
      decoded = "";
      decodedStart = position;
    };
    for (let start; (start = text.indexOf("&", position)) >= 0;) {
      decoded += text.slice(position, start);
      position = indexOrEnd(text, ";", start) + 1;
      const reference = text.slice(start, position);
      source.mark(offset + start);
      const character = this.#entities.character(reference);
      if (character) decoded += character;
      else {
        report();
        source.mark(offset + start);
        this.#entities.include(reference, this.#scanEntity);
      }
    }
    decoded += text.slice(position);
    report();
  }

  readonly #scanEntity = (text: string): void => {
    const floor = this.#floor;
    this.#floor = this.#open.length;
    this.#checkFinished(text, this.#scan(text));
    this.#floor = floor;
  };

  /** Undefined if the text ends first. */
  #name(text: string, start: number): Spelling | undefined {
    let end = start;
    while (!endsName(codeAt(text, end))) end++;
    if (end >= text.length) return undefined;
    const name = text.slice(start, end);
    return spell(name) ?? this.#source.fail(name ? `"${excerpt(name)}" is not a valid name` : "expected a name", start);
  }

  #expected(what: string, text: string, position: number): number {
    return position < text.length ? this.#source.fail(`expected ${what}`, position) : UNFINISHED;
  }

  #startTag(text: string, start: number): number {
    const open = this.#open;
    const closed = this.#closed;
    const parent = open.length > 0 ? open[open.length - 1] : undefined;
    let element = closed ? closed.nextSibling : parent?.firstChild;
    if (!element || !standsAt(text, start + 1, element)) {
      element = this.#name(text, start + 1);
      if (!element) return UNFINISHED;
      if (closed) closed.nextSibling = element;
      else if (parent) parent.firstChild = element;
    }
    if (closed && !parent) this.#source.fail(`<${element.qualified}> is a second root element`);

    const tag = this.#tag;
    tag.count = 0;
    let position = start + 1 + element.qualified.length;
    let code = text.charCodeAt(position);
    if (isSpace(code)) {
      position = this.#attributes(text, position, element, start);
      if (position === UNFINISHED) return UNFINISHED;
      code = codeAt(text, position);
    }
    const isEmpty = code === SLASH;
    if (isEmpty) code = codeAt(text, ++position);
    if (code !== GREATER_THAN) return this.#expected(isEmpty ? ">" : "a space, > or />", text, position);

    if (open.push(element) > this.#source.options.limits.depth) this.#source.exceed("depth");
    this.#outerScopes.push(tag.scope);
    this.#closed = undefined;
    this.#sawMarkup = true;
    this.#doctype?.attributeLists.get(element.qualified)?.applyTo(tag, this.#entities);
    if (tag.count > 0) tag.bindAttributes();
    this.#handler.startElement(tag.resolve(element), tag, tag.scope);
    if (isEmpty) this.#close();
    return position + 1;
  }

  /** Returns the offset of the first character that is neither an attribute's nor white space. */
  #attributes(text: string, position: number, element: Spelling, tagStart: number): number {
    const added = this.#entities.added;
    for (let previous: Spelling | undefined; isSpace(codeAt(text, position));) {
      position = skipSpace(text, position + 1);
      const code = codeAt(text, position);
      if (code === GREATER_THAN || code === SLASH) break;
      let name: Spelling | undefined = previous ? previous.nextAttribute : element.firstAttribute;
      if (!name || !standsAt(text, position, name)) {
        name = this.#name(text, position);
        if (previous) previous.nextAttribute = name;
        else element.firstAttribute = name;
      }
      position = name ? this.#attribute(text, position + name.qualified.length, name, tagStart) : UNFINISHED;
      if (position === UNFINISHED) break;
      previous = name;
    }
    // The tag will be read again, and its entities must not count twice.
    if (position === UNFINISHED || position + (codeAt(text, position) === SLASH ? 1 : 0) >= text.length) {
      this.#entities.added = added;
    }
    return position;
  }

  #attribute(text: string, position: number, name: Spelling, tagStart: number): number {
    position = skipSpace(text, position);
    if (codeAt(text, position) !== EQUALS) return this.#expected(`= after ${name.qualified}`, text, position);
    position = skipSpace(text, position + 1);
    const quote = codeAt(text, position);
    if (quote !== QUOTE && quote !== APOSTROPHE) return this.#expected("a quoted value", text, position);
    const end = text.indexOf(quote === QUOTE ? '"' : "'", position + 1);
    if (end < 0) return UNFINISHED;
    let value = text.slice(position + 1, end);
    if (NEEDS_NORMALISING.test(value)) {
      this.#source.mark(position);
      value = this.#entities.attributeValue(value);
      this.#source.mark(tagStart);
    }
    this.#tag.add(name, value);
    return end + 1;
  }

  #endTag(text: string, start: number): number {
    const open = this.#open;
    const element = open.length > this.#floor ? open[open.length - 1] : undefined;
    if (!element || !standsAt(text, start + 2, element)) {
      const found = this.#name(text, start + 2);
      if (!found) return UNFINISHED;
      this.#source.fail(
        `found </${found.qualified}>; expected ${element ? `</${element.qualified}>` : "no end tag here"}`,
      );
    }
    const end = skipSpace(text, start + 2 + element.qualified.length);
    if (codeAt(text, end) !== GREATER_THAN) return this.#expected(">", text, end);
    this.#close();
    return end + 1;
  }

  #close(): void {
    this.#closed = this.#open.pop();
    this.#tag.enter(this.#outerScopes.pop()!);
    this.#handler.endElement();
  }

  #otherMarkup(text: string, start: number): number {
    // Each kind ends with a >, and what comes before the first one is enough to tell them apart.
    if (!text.includes(">", start)) return UNFINISHED;
    const source: Source = this.#source;
    const inRoot = this.#open.length > 0;
    const isFirst = !this.#sawMarkup && (!source.options.strictXml || (source.atStart && start === 0));
    let end: number;
    if (text.startsWith("<!--", start)) end = skipComment(source, text, start);
    else if (inRoot && text.startsWith("<![CDATA[", start)) end = this.#section(text, start + 9);
    else if (isFirst && text.startsWith("<?xml", start) && isSpace(text.charCodeAt(start + 5))) {
      end = text.indexOf(">", start) + 1;
      const declaration = text.slice(start, end);
      if (!XML_DECLARATION.test(declaration)) source.fail("the XML declaration is malformed");
      source.xml11 = /["']1\.1["']/.test(declaration);
      this.#entities.standalone = /standalone\W+y/.test(declaration);
    } else if (text[start + 1] === "?") end = skipProcessingInstruction(source, text, start);
    else if (!inRoot && !this.#closed && !this.#doctype && text.startsWith("<!DOCTYPE", start)) {
      end = findDoctypeEnd(text, start);
      if (end !== UNFINISHED) this.#doctype = readDoctype(source, this.#entities, text.slice(0, end), start);
    } else source.fail(`${/<![[A-Z]{0,7}/y.exec(text.slice(start))![0]} is not allowed here`);
    if (end !== UNFINISHED) this.#sawMarkup = true;
    return end;
  }

  #section(text: string, start: number): number {
    const end = text.indexOf("]]>", start);
    if (end < 0) return UNFINISHED;
    if (end > start) this.#handler.text(text.slice(start, end));
    return end + 3;
  }
}
