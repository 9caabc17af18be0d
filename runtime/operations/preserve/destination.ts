import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { escapeAttribute, escapeText } from "../../xml/escape.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { asidesIn, gapIn, piecesOf } from "./between.js";
import type { Markup, SourceDocument } from "./markup.js";
import { splice } from "./splice.js";
import type { TagPart } from "./tag-parts.js";

const OWN_ENTITY = /&(?!#|(?:lt|gt|amp|quot|apos);)/;
const READS_BY_VERSION = /&#|[\x7F-\x9F\u2028]/;

/** The document that is being written, which decides whether raw text from a file still says the same. */
export class Destination {
  declare readonly writer: Writer;
  /** The file whose root is being written, with its own DOCTYPE and version. All of its raw text holds. */
  home: SourceDocument | undefined;

  constructor(writer: Writer) {
    this.writer = writer;
  }

  /** Elsewhere, a file's own entities are unknown, and so are its attachments. */
  takes(raw: string, from: SourceDocument | undefined): boolean {
    if (from === this.home || !from) return true;
    if (from.xml11 !== this.writer.xml11 && READS_BY_VERSION.test(raw)) return false;
    return (
      !/[&<]/.test(raw) ||
      piecesOf(raw).every((piece) => (piece[0] === "&" ? !OWN_ENTITY.test(piece) : !/^<[^!?]/.test(piece)))
    );
  }

  /** For white space and comments. With `blanks` false, the comments alone. */
  layout(raw: string, from: SourceDocument | undefined, blanks: boolean): string {
    if (!raw || (blanks && this.takes(raw, from))) return raw;
    return asidesIn(raw) + (blanks ? gapIn(raw) : "");
  }

  /** The text of an element, spelled as far as possible like the `raw` that was read as `before`. */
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
    if (!holds || (text && !fresh)) return asidesIn(markup?.content ?? "") + fresh.replaceAll("\n", lineEnd);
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
