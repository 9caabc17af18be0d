import { excerpt, isNCName } from "./chars.js";
import { firstForbiddenCharacter } from "./escape.js";
import type { XmlHandler } from "./events.js";
import type { Source } from "./source.js";
import { detach } from "./v8-tuning.js";

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&amp;", "&"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);

/** Entities are read by recursion, so their nesting has a bound of its own, far above what documents use. */
const DEEPEST = 100;

/** A document's entities, and the references to them. A reference is its whole text: `&name;` or `%name;`. */
export class Entities {
  /** The replacement text by reference; null for an external entity. */
  readonly declared = new Map<string, string | null>();
  readonly unparsed = new Set<string>();
  standalone = false;
  /** The DTD has an external subset or a parameter entity reference. */
  open = false;
  /** Characters that the DTD has added to the document. */
  added = 0;
  /** What each reference that has been read adds, with the references within it. Attribute defaults are not included. */
  readonly expansions = new Map<string, number>();
  #addedByDefaults = 0;
  readonly #handler: XmlHandler | undefined;
  readonly #source: Source;

  constructor(source: Source, handler?: XmlHandler) {
    this.#handler = handler;
    this.#source = source;
  }

  charge(length: number): void {
    this.added += length;
    if (this.added > this.#source.options.limits.entityExpansion) this.#source.exceed("entityExpansion");
  }

  chargeDefault(length: number): void {
    this.#addedByDefaults += length;
    this.charge(length);
  }

  #noteExpansion(reference: string, length: number): void {
    if (!this.expansions.has(reference)) this.expansions.set(detach(reference), length);
  }

  /** What a character reference, a predefined entity or one that the caller gave stands for; undefined for any other entity. */
  character(reference: string): string | undefined {
    const known = PREDEFINED_ENTITIES.get(reference);
    if (known || typeof this.declared.get(reference) === "string") return known;
    if (/^&#(\d+|x[\da-fA-F]+);$/.test(reference)) {
      const code = Number(`0${reference.slice(2, -1)}`);
      const character = code > 0x10ffff ? "\0" : String.fromCodePoint(code);
      if (firstForbiddenCharacter(character, this.#source.xml11) === undefined) return character;
      this.#source.fail(`the character ${excerpt(reference)} is not allowed here`);
    }
    if (reference.endsWith(";") && isNCName(reference.slice(1, -1))) {
      const given = this.#source.options.entities?.(reference.slice(1, -1));
      if (given) {
        this.charge(given.length);
        this.#noteExpansion(reference, given.length);
      }
      return given;
    }
    this.#source.fail(`"${excerpt(reference)}" is not a reference; a plain & is written &amp;`);
  }

  /** Passes an entity's replacement text to `read`. Gives undefined if the entity is skipped. */
  include<T>(reference: string, read: (text: string) => T, inAttribute?: boolean): T | undefined {
    const source: Source = this.#source;
    const { strictXml, markupEntities } = source.options;
    const isUndeclared = reference[0] === "&" && !this.declared.has(reference);
    const text = isUndeclared ? markupEntities?.get(reference.slice(1, -1)) : this.declared.get(reference);
    const remedy = reference[0] === "&" ? '; give its text in the option "entities"' : "";
    if (text === undefined) {
      // The constraint "Entity Declared" leaves the other cases to validation.
      if (strictXml && this.open && !this.standalone) return this.#skip(reference);
      source.fail(`the entity ${reference} is not declared in the document${remedy}`);
    }
    if (text === null) {
      // A parameter entity is passed over like the external subset: it holds declarations, not content.
      if (reference[0] === "%") return undefined;
      if (strictXml && !inAttribute && !this.unparsed.has(reference.slice(1, -1))) return this.#skip(reference);
      source.fail(`the entity ${reference} is external, and those are never read${remedy}`);
    }
    if (source.entities.includes(reference)) source.fail(`the entity ${reference} refers to itself`);
    if (source.entities.push(reference) > DEEPEST) source.fail(`entities are nested more than ${DEEPEST} deep`);
    const before = this.added - this.#addedByDefaults;
    this.charge(text.length);
    const result = read(text);
    this.#noteExpansion(reference, this.added - this.#addedByDefaults - before);
    source.entities.pop();
    return result;
  }

  #skip(reference: string): undefined {
    if (reference[0] === "&") this.#handler?.skippedEntity?.(reference);
  }

  /** Attribute-value normalisation, as for CDATA (3.3.3). */
  readonly attributeValue = (literal: string): string =>
    literal.replace(/[\t\n\r<]|&[^\t\n ;]*;?/g, (match) => {
      if (match === "<") this.#source.fail("a < in an attribute value must be written &lt;");
      if (match[0] !== "&") return " ";
      const text = this.character(match);
      return (
        (match[1] === "#" ? text : text?.replace(/[\t\n\r]/g, " ")) ??
        this.include(match, this.attributeValue, true) ??
        ""
      );
    });
}
