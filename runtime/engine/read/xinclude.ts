import { codePointOf } from "../../xml/chars.js";
import { asChunk } from "../../xml/decode.js";
import { firstForbiddenCharacter } from "../../xml/escape.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, XML_NAMESPACE } from "../../xml/expanded-name.js";
import type { TokenizerOptions } from "../../xml/source.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import { lookUp, type ReadOptions } from "./options.js";
import { valueOf } from "./read-attributes.js";
import type { Reader } from "./reader.js";
import { Relay } from "./relay.js";

const INCLUDE = "{http://www.w3.org/2001/XInclude}include";
const FALLBACK = "{http://www.w3.org/2001/XInclude}fallback";
/** Each level of inclusion takes call stack. */
const MOST_LEVELS = 64;
/** What one inclusion counts towards `limits.entityExpansion` beside its length, so that empty ones add up too. */
const OVERHEAD = 100;

/** An open element, or a document that is being included. */
interface Open {
  /** `keep` passes the element on, `unwrap` only its content, and `drop` nothing. */
  readonly treatment: "keep" | "unwrap" | "drop";
  /** What an `href` in it is relative to. */
  readonly base: string;
  /** For an include whose resource is missing, until its fallback is met. */
  reportMissing?: (() => void) | undefined;
}

/** Relative addresses stay relative, since the document's own is unknown. */
function resolve(href: string, base: string): string {
  if (/^(?:[a-z][\w+.-]*:|\/)/i.test(href)) return href;
  const steps = base.split("/").slice(0, -1);
  for (const step of href.split("/")) {
    if (step === ".." && steps.length && steps.at(-1) !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Puts what the option `includes` gives in place of each `xi:include`, as XInclude 1.0 has it. */
export class XIncludes extends Relay {
  readonly #reader: Reader;
  readonly #options: ReadOptions;
  readonly #tokenizing: TokenizerOptions;
  readonly #open: Open[] = [{ treatment: "keep", base: "" }];
  /** The addresses of the documents that are being included. */
  readonly #including: string[] = [];
  #size = 0;

  constructor(next: XmlHandler, reader: Reader, options: ReadOptions, tokenizing: TokenizerOptions) {
    super(next);
    this.#reader = reader;
    this.#options = options;
    this.#tokenizing = tokenizing;
  }

  /** The end of a message about an unexpected element, if it is an include. */
  static hintFor({ key }: ExpandedName): string | undefined {
    return key === INCLUDE ? ' (the option "includes" gives its content)' : undefined;
  }

  get #isDropping(): boolean {
    return this.#open.at(-1)!.treatment === "drop";
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const outer = this.#open.at(-1)!;
    const ownBase = valueOf(attributes, `{${XML_NAMESPACE}}base`);
    const base = ownBase ? resolve(ownBase, outer.base) : outer.base;
    if (outer.reportMissing && name.key === FALLBACK) {
      outer.reportMissing = undefined;
      this.#open.push({ treatment: "unwrap", base });
    } else if (this.#isDropping) this.#open.push({ treatment: "drop", base });
    else if (name.key === INCLUDE)
      this.#open.push({ treatment: "drop", base, reportMissing: this.#include(name, attributes, scope, base) });
    else {
      this.#open.push({ treatment: "keep", base });
      this.next.startElement(name, attributes, scope);
    }
  }

  override endElement(): void {
    const { treatment, reportMissing } = this.#open.pop()!;
    if (treatment === "keep") this.next.endElement();
    reportMissing?.();
  }

  override text(text: string): void {
    if (!this.#isDropping) super.text(text);
  }

  override comment(text: string): void {
    if (!this.#isDropping) super.comment(text);
  }

  override instruction(target: string, data: string): void {
    if (!this.#isDropping) super.instruction(target, data);
  }

  /** Where the resource is missing, it gives what to do if there is no fallback either. */
  #include(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope, base: string): (() => void) | undefined {
    const reader = this.#reader;
    const [href = "", parse = "xml", encoding] = ["href", "parse", "encoding"].map((key) => valueOf(attributes, key));
    const refuse = (message: string): never => reader.fail("invalid-include", message, name);
    if (this.#options.preserve)
      refuse('an include cannot be kept as it is and also be read; leave out "preserve" or "includes"');
    if (!href || href.includes("#") || ["xpointer", "fragid"].some((key) => valueOf(attributes, key) !== undefined))
      refuse("only a whole resource can be included, by its href; pointers and fragments are not supported");
    if (parse !== "xml" && parse !== "text") refuse(`found parse="${parse}"; expected "xml" or "text"`);

    const resolved = resolve(href, base);
    let address = resolved;
    let content = this.#contentOf(address);
    if (content === undefined && resolved !== href) content = this.#contentOf((address = href));
    if (reader.depth < 0 && (content === undefined || parse === "text"))
      refuse(`the root is an include, so the option "includes" must have a document for "${resolved}"`);
    if (content === undefined) {
      const { count } = attributes;
      const copy = { count, names: attributes.names.slice(0, count), values: attributes.values.slice(0, count) };
      return () => this.#keepMissing(name, copy, scope, resolved);
    }
    if ((this.#size += content.length + OVERHEAD) > reader.limits.entityExpansion)
      throw reader.pastLimit("entityExpansion");
    if (parse === "text") super.text(textOf(content, encoding, (reason) => refuse(`"${address}" ${reason}`)));
    else if (this.#including.includes(address)) refuse(`"${address}" includes itself`);
    else if (this.#including.length === MOST_LEVELS) refuse(`includes are nested more than ${MOST_LEVELS} levels deep`);
    else this.#readDocument(address, content);
    return undefined;
  }

  #contentOf(address: string): string | Uint8Array | undefined {
    const found = lookUp(this.#options.includes!, address);
    const content = asChunk(found);
    if (found != null && content === undefined)
      throw new TypeError(`includes must give a string or bytes for "${address}"`);
    return content;
  }

  #readDocument(address: string, content: string | Uint8Array): void {
    this.#including.push(address);
    this.#open.push({ treatment: "unwrap", base: address });
    const tokenizer = new Tokenizer(this, { ...this.#tokenizing, file: address });
    tokenizer.write(content);
    tokenizer.end();
    // Each document has a limit on its entities, and so must all of them together.
    this.#size += tokenizer.expanded;
    this.#open.pop();
    this.#including.pop();
  }

  /** The element stays, as unknown content if need be, so that an imperfect document loses nothing. */
  #keepMissing(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope, address: string): void {
    const reader = this.#reader;
    reader.reportHere("missing-include", `the option "includes" has nothing for "${address}"`);
    reader.frames[reader.depth]!.muted = true;
    this.next.startElement(name, attributes, scope);
    this.next.endElement();
  }
}

function textOf(content: string | Uint8Array, encoding: string = "UTF-8", refuse: (reason: string) => never): string {
  let text: string;
  try {
    text =
      typeof content === "string"
        ? content.replace(/^\uFEFF/, "")
        : new TextDecoder(encoding, { fatal: true }).decode(content);
  } catch {
    return refuse(`cannot be decoded as ${encoding}`);
  }
  const forbidden = firstForbiddenCharacter(text);
  return forbidden === undefined
    ? text
    : refuse(`has ${codePointOf(String.fromCharCode(forbidden))}, which XML cannot hold`);
}
