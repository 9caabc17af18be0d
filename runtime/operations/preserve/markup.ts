// What `preserve` keeps of a file, beside the objects. All texts here are raw: with their references and line ends.
import type { KeptMarkup, Printer } from "../../engine/write/printer.js";
import type { Writer } from "../../engine/write/writer.js";
import { Occurrence } from "../../objects/occurrence.js";
import type { AttributeList } from "../../xml/attribute-list.js";
import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlName } from "../../xml/events.js";
import { NOTHING_BETWEEN } from "./between.js";
import { PreservingPrinter } from "./preserving-printer.js";
import type { Prolog } from "./prolog.js";
import type { SourceBytes } from "./source-bytes.js";
import type { TagParts } from "./tag-parts.js";

/** What holds for a whole file. */
export interface SourceDocument {
  /** The byte-order mark, the declaration, what follows it, the DOCTYPE, and what follows that up to the root's comments. */
  prolog: Prolog;
  epilog: string;
  encoding: string;
  readonly bytes: SourceBytes;
  xml11: boolean;
  /** From a namespace in its declarations to the one that it was read as. */
  readonly aliases: ReadonlyMap<string, string>;
  /** Where there are aliases, the other way round: how the file first spells each namespace. */
  readonly spellings: Map<string, string>;
  /** Whether an entity has put characters among elements that would read otherwise in the file itself, as a CR does. */
  hasUnsafeEntities: boolean;
  attributeLists: ReadonlyMap<string, AttributeList> | undefined;
  /** What its DOCTYPE, and each reference to an entity, count towards `limits.entityExpansion`. */
  doctypeExpansion: number;
  readonly expansions: ReadonlyMap<string, number>;
  /** The habits that new markup takes up, where its neighbours show none. */
  lineEnd: string;
  indent: string | undefined;
  quote: string | undefined;
}

/** Something between elements that belongs to none of them, and stays when they go. */
export interface Loose {
  readonly raw: string;
  /** For an empty element that counts as absent: its start tag, and the key of its property. */
  readonly absent?: { readonly tag: StartTagText; readonly property: string };
}

/** What stands between two tags, where that is no text. */
export interface Between {
  /** The rest of the first tag's line. */
  readonly after: string;
  readonly loose: readonly Loose[] | undefined;
  /** White space and comments up to the second tag. */
  readonly lead: string;
}

/** A start tag. Elements that have the same one share it. */
export class StartTagText {
  declare readonly raw: string;
  declare readonly name: XmlName;
  declare readonly scope: NamespaceScope;
  /** The scope around it; undefined for a root. */
  declare readonly outer: NamespaceScope | undefined;
  /** By qualified name, the values that reading did not take as they stand, or that a DTD supplied. */
  declare values?: ReadonlyMap<string, string>;
  /** Set where no other element will be given it. */
  declare isUnshared?: true;
  parts: TagParts | undefined = undefined;

  constructor(raw: string, name: XmlName, scope: NamespaceScope, outer: NamespaceScope | undefined) {
    this.raw = raw;
    this.name = name;
    this.scope = scope;
    this.outer = outer;
  }
}

/** An entity with elements in it. They are kept like any others, and become the reference again if they are unchanged. */
export interface Fold {
  readonly reference: string;
  readonly expansion: string;
  /** The index of its first element among the children that were read, and the offset of that in the expansion. */
  readonly child: number;
  readonly offset: number;
}

/** How an element, or a text, stood in its file. Once it has been read it may be shared, and so must not change. */
export class Markup implements KeptMarkup {
  /** Both are undefined for an element that has only been given comments. A text has no tag. */
  declare readonly document: SourceDocument | undefined;
  declare readonly tag: StartTagText | undefined;
  before: Between = NOTHING_BETWEEN;
  tail: Between = NOTHING_BETWEEN;
  /** The end tag; `""` for an empty-element tag. */
  end: string = "";

  // Few have these, and so none has room for them.
  /** The rest of the start tag's line. */
  declare opening?: string;
  /** Its value or text, where that is not spelled as it reads. */
  declare content?: string;
  /** The rest of the end tag's line. */
  declare after?: string;
  declare folds?: Fold[];
  /** What it was before its comments were set. */
  declare original?: Markup;

  constructor(document: SourceDocument | undefined, tag: StartTagText | undefined) {
    this.document = document;
    this.tag = tag;
  }

  createPrinter(writer: Writer): Printer {
    return new PreservingPrinter(writer);
  }
}

export class PreservedOccurrence extends Occurrence {
  override markup: Markup;
  /** The text of its simple value, as the type was given it. */
  source: string | undefined = undefined;
  /** Of its start tag. Most fit one small integer, which saves a tenth of the record. */
  place: number | TextPosition | undefined = undefined;

  constructor(markup: Markup) {
    super();
    this.markup = markup;
  }
}

const COLUMNS = 1024;

export function packPlace({ line, column }: TextPosition): number | TextPosition {
  return column < COLUMNS ? line * COLUMNS + column : { line, column };
}

export function unpackPlace(place: PreservedOccurrence["place"]): TextPosition | undefined {
  return typeof place === "number"
    ? { line: Math.floor(place / COLUMNS), column: place % COLUMNS }
    : place && { ...place };
}
