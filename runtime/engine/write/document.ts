import type { Occurrence } from "../../objects/occurrence.js";
import { encode, type Encoding, encodingFor } from "../../xml/encode.js";
import { fitToEncoding } from "../../xml/fit-to-encoding.js";
import type { WriteOptions } from "./options.js";
import type { KeptBytes } from "./printer.js";
import { type Doctype, printDoctype, printInstruction } from "./prolog.js";
import type { Writer } from "./writer.js";
import type { TagGuard } from "./written-tag.js";

function schemaLocations({ schemaLocation }: WriteOptions, root: Occurrence | undefined): SchemaLocations | undefined {
  if (typeof schemaLocation !== "object") return schemaLocation === undefined ? root : { schemaLocation };
  // White space would cut a location in two.
  const pairs = Object.entries(schemaLocation).map(([namespace, location]) => [
    namespace,
    location.replace(/\s/g, encodeURI),
  ]);
  return {
    noNamespaceSchemaLocation: pairs.find(([namespace]) => !namespace)?.[1],
    schemaLocation: pairs
      .filter(([namespace]) => namespace)
      .flat()
      .join(" "),
  };
}

function legacyEncoding(label: string): Encoding | false {
  try {
    const encoding = encodingFor(label);
    return encoding.repertoire !== undefined && encoding;
  } catch {
    // A preserved text may declare any encoding, and can still be written as text.
    return false;
  }
}

export type SchemaLocations = Pick<Occurrence, "schemaLocation" | "noNamespaceSchemaLocation">;

/** What the options and the root say of the document as a whole. */
export class DocumentSettings {
  readonly xml11: boolean;
  readonly hasDeclaration: boolean;
  /** The unparsed entities that its DOCTYPE declares. */
  readonly entities: ReadonlySet<string> | undefined;
  /** For the attribute lists of its DOCTYPE. A printer may put that of a preserved file here. */
  tagGuard: TagGuard | undefined;
  /** The root's. */
  readonly locations: SchemaLocations | undefined;
  readonly instructions: readonly string[];
  /** What its bytes are to be in. A printer may put that of a preserved file here. */
  encoding: string;
  keptBytes: KeptBytes | undefined;
  readonly #options: WriteOptions;
  readonly #doctype: Doctype | false | undefined;
  readonly #standalone: boolean | undefined;
  /** Set on first use, when `encoding` has been settled. False where it needs no references. */
  #legacyEncoding: Encoding | false | undefined;

  constructor(writer: Writer, root: Occurrence | undefined) {
    const { options, checkDoctype } = writer;
    const { fragment, declaration = !fragment, encoding, standalone, instructions = [] } = options;
    this.encoding = encoding === undefined ? "UTF-8" : encodingFor(encoding).name;
    if (!declaration && (standalone !== undefined || !this.encoding.startsWith("UTF-"))) {
      throw new TypeError("standalone, and any encoding but UTF-8 and UTF-16, need the XML declaration");
    }
    this.#options = options;
    this.hasDeclaration = declaration;
    this.#standalone = standalone;
    this.xml11 = Boolean(declaration && root?.xml11);
    this.#doctype = !fragment && (options.doctype ?? root?.doctype);
    const effects = this.#doctype ? checkDoctype(printDoctype(this.#doctype, "root")) : undefined;
    this.entities = effects?.entities;
    this.tagGuard = effects?.tagGuard;
    writer.expand(effects?.expansion ?? 0);
    this.locations = schemaLocations(options, root);
    this.instructions = instructions.map(({ target, data }) => printInstruction(target, data, this.xml11));
  }

  declaration(encoding: string = this.encoding, standalone: boolean | undefined = this.#standalone): string {
    const last = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
    return this.hasDeclaration ? `<?xml version="1.${Number(this.xml11)}" encoding="${encoding}"${last}?>` : "";
  }

  doctypeFor(root: string): string {
    return this.#doctype ? printDoctype(this.#doctype, root) : "";
  }

  /** What goes before the root, given its name. */
  prolog(root: string): string {
    return [this.declaration(), ...this.instructions, this.doctypeFor(root)]
      .map((line) => line && `${line}\n`)
      .join("");
  }

  /** Whole tokens, as long as they will be in bytes of the encoding. What no reference can spell is left for `asBytes` to refuse. */
  withReferences(xml: string): string {
    if (this.encoding === "UTF-8") return xml;
    const encoding = (this.#legacyEncoding ??= legacyEncoding(this.encoding));
    return encoding ? fitToEncoding(xml, encoding, this.xml11, (character) => character) : xml;
  }

  /** A piece of the document, for a caller who takes text. It is fitted only to an encoding that was asked for. */
  asText(xml: string): string {
    if (this.#options.encoding === undefined) return xml;
    const leaveIfKept = (character: string): string | undefined => this.keptBytes?.extension(character) && character;
    return fitToEncoding(xml, encodingFor(this.encoding), this.xml11, leaveIfKept);
  }

  /** The bytes of the document's next piece. */
  asBytes(xml: string, isStart: boolean): Uint8Array {
    const encoding = encodingFor(this.encoding);
    const { name } = encoding;
    const { keptBytes } = this;
    // Without a declaration, only the mark tells a reader that this is UTF-16.
    const needsMark = name === "UTF-16" || (name.startsWith("UTF-16") && this.#options.declaration === false);
    if (isStart && needsMark && xml[0] !== "\uFEFF") xml = `\uFEFF${xml}`;
    const restored = keptBytes?.restore(xml) ?? xml;
    return encode(
      fitToEncoding(restored, encoding, this.xml11, (character) => keptBytes?.extension(character)),
      encoding,
    );
  }
}
