import { excerpt, isNCName, isNmtoken, skipSpace } from "./chars.js";
import type { Source } from "./source.js";

/** What stands between quotes, with its references as they are, and the offset of the first quote. */
export interface Literal {
  readonly text: string;
  readonly offset: number;
}

export interface ExternalId {
  readonly publicId?: string;
  /** Only a notation may lack it. */
  readonly systemId?: string;
}

export interface AttributeDefinition {
  readonly name: string;
  readonly offset: number;
  /** As written: a keyword, `(a|b)` or `NOTATION (a|b)`. */
  readonly type: string;
  /** `#REQUIRED`, `#IMPLIED` or `#FIXED`; undefined for a plain default. */
  readonly presence: string | undefined;
  readonly value: Literal | undefined;
}

/** A markup declaration whose syntax has been checked. */
export type Declaration = { readonly name: string } & (
  | { readonly kind: "ELEMENT"; readonly model: string }
  | { readonly kind: "ATTLIST"; readonly attributes: readonly AttributeDefinition[] }
  | {
      readonly kind: "ENTITY";
      /** `&name;` or `%name;`. */
      readonly reference: string;
      /** Either this or `external` is there. */
      readonly value: Literal | undefined;
      readonly external: ExternalId | undefined;
      readonly isUnparsed: boolean;
    }
  | { readonly kind: "NOTATION" }
);

function isQName(text: string): boolean {
  const parts = text.split(":", 3);
  return parts.length < 3 && parts.every(isNCName);
}

/** The grammar of markup declarations (XML 1.0, 3.2 to 4.7), for a DOCTYPE and for the generator's DTDs alike. */
export class DtdScanner {
  readonly text: string;
  position: number;
  readonly #source: Source;

  constructor(source: Source, text: string, position: number) {
    this.#source = source;
    this.text = text;
    this.position = position;
  }

  expected(what: string): never {
    this.#source.fail(`expected ${what} in the DTD`, this.position);
  }

  /** Takes a sticky pattern. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found) this.position += found.length;
    return found;
  }

  accept(word: string): boolean {
    const found = this.text.startsWith(word, this.position);
    if (found) this.position += word.length;
    return found;
  }

  optionalSpace(): boolean {
    return this.position < (this.position = skipSpace(this.text, this.position));
  }

  space(): void {
    if (!this.optionalSpace()) this.expected("a space");
  }

  close(word: string): void {
    this.optionalSpace();
    if (!this.accept(word)) this.expected(word);
  }

  name(isValid: (text: string) => boolean = isQName): string {
    const found = this.match(/[-.:\w\x80-\uFFFF]+/y) ?? this.expected("a name");
    if (!isValid(found)) this.#source.fail(`"${excerpt(found)}" is not a valid name`, this.position - found.length);
    return found;
  }

  /** Reads `%name;`. */
  parameterReference(): string | undefined {
    if (!this.accept("%")) return undefined;
    const name = this.name(isNCName);
    return this.accept(";") ? `%${name};` : this.expected(";");
  }

  externalId(inNotation?: boolean): ExternalId | undefined {
    const keyword = this.match(/SYSTEM|PUBLIC/y);
    if (!keyword) return undefined;
    this.space();
    const { text, offset } = this.#literal();
    if (keyword === "SYSTEM") return { systemId: text };
    if (/[^-\n\r !#-%'-;=?-Z_a-z]/.test(text))
      this.#source.fail("a public identifier has a forbidden character", offset);
    if (inNotation && this.match(/[ \t\n\r]*(?=>)/y) !== undefined) return { publicId: text };
    this.space();
    return { publicId: text, systemId: this.#literal().text };
  }

  /** Reads from `<!` to `>`. */
  declaration(): Declaration {
    const opener = this.match(/<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/y) ?? this.expected("a declaration");
    this.space();
    let declaration: Declaration;
    if (opener === "<!ELEMENT") declaration = { kind: "ELEMENT", name: this.name(), model: this.#contentModel() };
    else if (opener === "<!ATTLIST")
      declaration = { kind: "ATTLIST", name: this.name(), attributes: this.#attributes() };
    else declaration = opener === "<!ENTITY" ? this.#entity() : this.#notation();
    this.close(">");
    return declaration;
  }

  #literal(): Literal {
    const offset = this.position;
    return { offset, text: (this.match(/"[^"]*"|'[^']*'/y) ?? this.expected("a quoted value")).slice(1, -1) };
  }

  /** The rest of a list such as `(a|b)`, after its first member. Tells whether there were more. */
  #alternatives(isValid?: (text: string) => boolean): boolean {
    let more = false;
    for (; this.optionalSpace(), this.accept("|"); more = true) {
      this.optionalSpace();
      this.name(isValid);
    }
    this.close(")");
    return more;
  }

  #contentModel(): string {
    this.space();
    const start = this.position;
    if (this.match(/\([ \t\n\r]*#PCDATA/y)) {
      const namesElements = this.#alternatives();
      if (!this.accept("*") && namesElements) this.expected("*");
    } else if (!this.match(/EMPTY|ANY/y)) this.#children();
    return this.text.slice(start, this.position);
  }

  #children(): void {
    if (this.text[this.position] !== "(") this.expected("a content model");
    // The separator of each open group, once known.
    const groups: string[] = [];
    for (;;) {
      while ((this.optionalSpace(), this.accept("("))) groups.push("");
      this.name();
      while ((this.match(/[?*+]/y), groups.length && (this.optionalSpace(), this.accept(")")))) groups.pop();
      if (!groups.length) return;
      const known = groups.pop();
      groups.push(
        (known ? this.accept(known) && known : this.match(/[|,]/y)) || this.expected(`${known || ", or |"} or )`),
      );
    }
  }

  #attributes(): AttributeDefinition[] {
    const attributes: AttributeDefinition[] = [];
    while (this.optionalSpace() && this.text[this.position] !== ">") {
      const offset = this.position;
      const name = this.name();
      this.space();
      const type = this.#attributeType();
      this.space();
      const presence = this.match(/#(REQUIRED|IMPLIED|FIXED)/y);
      const isFixed = presence === "#FIXED";
      if (isFixed) this.space();
      attributes.push({ name, offset, type, presence, value: isFixed || !presence ? this.#literal() : undefined });
    }
    return attributes;
  }

  #attributeType(): string {
    const start = this.position;
    if (!this.match(/CDATA|ID(REFS?)?|ENTIT(Y|IES)|NMTOKENS?/y)) {
      const isValid = this.match(/NOTATION[ \t\n\r]+/y) ? isNCName : isNmtoken;
      if (!this.match(/\([ \t\n\r]*/y)) this.expected("an attribute type");
      this.name(isValid);
      this.#alternatives(isValid);
    }
    return this.text.slice(start, this.position);
  }

  #entity(): Declaration {
    const isParameter = this.accept("%");
    if (isParameter) this.space();
    const name = this.name(isNCName);
    this.space();
    const external = this.externalId();
    const value = external ? undefined : this.#literal();
    const isUnparsed = !value && !isParameter && this.optionalSpace() && this.accept("NDATA");
    if (isUnparsed) {
      this.space();
      this.name(isNCName);
    }
    return { kind: "ENTITY", name, reference: `${isParameter ? "%" : "&"}${name};`, value, external, isUnparsed };
  }

  #notation(): Declaration {
    const name = this.name(isNCName);
    this.space();
    return this.externalId(true) ? { kind: "NOTATION", name } : this.expected("SYSTEM or PUBLIC");
  }
}
