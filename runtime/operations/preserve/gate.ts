import { guardAttributeLists } from "../../engine/write/attribute-lists.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { describeValue } from "../../model/messages.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { escapeAttribute, escapeText, fitsLiterally, unfitCodePoint } from "../../xml/escape.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { asidesIn, commentsIn, gapIn, piecesOf } from "./between.js";
import { KeptOutput } from "./kept-output.js";
import type { Markup, SourceDocument, StartTagText } from "./markup.js";
import { isStandalone } from "./prolog.js";
import { splice } from "./splice.js";
import type { TagPart } from "./tag-parts.js";

const OWN_ENTITY = /^&(?!#|(?:lt|gt|amp|quot|apos);)/;
const TAG = /^<[^!?]/;
const LINE_ENDS_OF_1_1 = /\r\x85|[\x85\u2028]/g;
const READS_BY_VERSION = /&#|[\x7F-\x9F\u2028]/;

/**
 * Every piece of a file's raw text passes through here on its way to the document that is being written, and is let
 * through only if it still says the same there. Where that is not sure, it is spelled afresh from the value.
 *
 * The gate knows the destination's XML version, its DOCTYPE and the prefixes in scope; its `output` knows the text on either
 * side. The encoding is minded last of all, by `fitToEncoding`, for kept and new text alike.
 */
export class Gate {
  readonly writer: Writer;
  readonly output: KeptOutput;
  /** The file whose root is being written, with its own DOCTYPE, version and namespaces. */
  #home: SourceDocument | undefined;
  #knowsEntities = false;

  constructor(writer: Writer) {
    this.writer = writer;
    this.output = new KeptOutput(writer);
  }

  /** The document begins with an element that has this markup. */
  begin(root: Markup | undefined): void {
    const { options, xml11, document: settings } = this.writer;
    const from = root?.tag && !root.tag.outer ? root.document : undefined;
    if (!from || options.doctype !== undefined || options.fragment || from.xml11 !== xml11) return;
    this.#home = from;
    this.output.expansions = from.expansions;
    this.writer.expand(from.doctypeExpansion);
    // A standalone document must declare each entity itself.
    this.#knowsEntities = !options.standalone || isStandalone(from.prolog);
    settings!.tagGuard = guardAttributeLists(from.attributeLists, (namespace) => this.namespace(namespace));
  }

  isHome(from: SourceDocument | undefined): boolean {
    return from !== undefined && from === this.#home;
  }

  /** Whether all the raw text of a file holds, so that none needs a look. */
  takesAll(from: SourceDocument | undefined): boolean {
    return this.#knowsEntities && from === this.#home && !from!.hasUnsafeEntities;
  }

  /** Whether a piece of a tag, or what stood between two tags, holds. */
  takes(raw: string, from: SourceDocument | undefined): boolean {
    if (!from || this.takesAll(from)) return true;
    const { xml11 } = this.writer;
    if (from.xml11 !== xml11 && READS_BY_VERSION.test(raw)) return false;
    if (from.hasUnsafeEntities && (raw.includes("\r") || !fitsLiterally(raw, xml11))) return false;
    // Elsewhere, a file's own entities are unknown, and so are its attachments.
    const isHome = this.isHome(from);
    const holds = (piece: string): boolean =>
      OWN_ENTITY.test(piece) ? isHome && this.#knowsEntities : isHome || !TAG.test(piece);
    return !/[&<]/.test(raw) || piecesOf(raw).every(holds);
  }

  takesEndTag({ end, document }: Markup): boolean {
    return this.takesAll(document) || this.takes(end.slice("</".length), document);
  }

  /** Whether a prefix of a kept tag stands for this namespace here. */
  takesPrefix(prefix: string, namespace: string, { scope }: StartTagText, from: SourceDocument | undefined): boolean {
    const bound = this.writer.resolve(prefix);
    // In its own file a name may rely on what no declaration says: on a DTD, or on an alias for no namespace.
    return bound === namespace || (this.isHome(from) && bound === scope.resolve(prefix));
  }

  /** Whether the literal of a kept attribute reads as it did, under this name of its element. */
  takesAttribute({ raw }: TagPart, { name }: StartTagText, from: SourceDocument, element: string): boolean {
    const isNormalisedAlike =
      !from.attributeLists?.has(name.qualified) || (this.isHome(from) && element === name.qualified);
    return isNormalisedAlike && this.takes(raw, from);
  }

  /** A namespace as the document spells it, which is not the schema's way where it was read with `aliases`. */
  namespace(namespace: string): string {
    return this.#home?.spellings.get(namespace) ?? namespace;
  }

  /** Whether a name without a prefix can be in no namespace. */
  get hasNoNamespace(): boolean {
    return !this.#home?.aliases.get("");
  }

  /** For what a prolog or an epilog has beside a DOCTYPE, and for comments and instructions anywhere. */
  literal(raw: string, from: SourceDocument | undefined): string {
    if (!from || this.takesAll(from)) return raw;
    const { writer } = this;
    const text = from.xml11 && !writer.xml11 ? raw.replace(LINE_ENDS_OF_1_1, "\n") : raw;
    if (this.isHome(from) && !from.hasUnsafeEntities) return text;
    const unfit = unfitCodePoint(text, writer.xml11);
    if (!unfit) return text;
    const message = `found ${unfit} in ${describeValue(raw)}, which this version of XML cannot hold as it is`;
    writer.lose(new Invalid("invalid-character", message));
    return "";
  }

  /** The comments and instructions of a raw text. */
  asides(raw: string, from: SourceDocument | undefined): string {
    return this.literal(asidesIn(raw), from);
  }

  /** Its comments alone, each on its own. */
  comments(raw: string, from: SourceDocument | undefined): string[] {
    return commentsIn(raw).map((comment) => this.literal(comment, from));
  }

  /** For white space and comments. With `blanks` false, the comments alone. */
  layout(raw: string, from: SourceDocument | undefined, blanks: boolean): string {
    if (!raw || (blanks && this.takes(raw, from))) return raw;
    return this.asides(raw, from) + (blanks ? gapIn(raw) : "");
  }

  /** The text of an element, spelled as far as possible like the raw text that was read as `before`. */
  content(
    frame: WriteFrame,
    text: string,
    before: string | undefined,
    markup: Markup | undefined,
    lineEnd: string,
  ): string {
    const { writer } = this;
    const raw = markup?.content ?? before;
    const lacksCdata = text && writer.wantsCdata?.(frame.name) && !raw?.includes("<![");
    const holds = raw !== undefined && !lacksCdata && this.takes(raw, markup!.document);
    if (holds && text === before) return raw;
    const fresh = writer.escapeContent(frame, text);
    if (!holds || (text && !fresh))
      return this.asides(markup?.content ?? "", markup?.document) + fresh.replaceAll("\n", lineEnd);
    const { xml11 } = writer;
    return splice(raw, before!, text, {
      isAttribute: false,
      xml11,
      lineEnd,
      escape: (part) => escapeText(part, xml11)!,
    });
  }

  /** The same for an attribute's value, without its quotes. */
  attributeValue(name: ExpandedName, text: string, quote: string, part?: TagPart, from?: SourceDocument): string {
    const { writer } = this;
    const requote = (escaped: string): string =>
      quote === '"' ? escaped : escaped.replaceAll("'", "&apos;").replaceAll("&quot;", '"');
    const fresh = requote(writer.escape(text, name));
    if (!part || !fresh || !this.takes(part.literal, from)) return fresh;
    const { xml11 } = writer;
    return splice(part.literal, part.value, text, {
      isAttribute: true,
      xml11,
      lineEnd: "\n",
      escape: (one) => requote(escapeAttribute(one, xml11)!),
    });
  }
}
