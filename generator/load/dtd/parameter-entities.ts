import { DtdScanner, type ExternalId } from "../../../runtime/xml/dtd-scanner.js";
import type { Entities } from "../../../runtime/xml/entities.js";
import type { Locator, Reached } from "../locate/locator.js";
import type { DtdFile } from "./dtd-file.js";
import { DtdFault, type DtdSource, type Place } from "./dtd-source.js";

const TEXT_DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const DEEPEST = 100;

/** A text that is being read: a file, or the replacement text of a parameter entity. */
export interface Input {
  readonly scanner: DtdScanner;
  readonly placeOf: (offset: number) => Place;
  /** The innermost file, which system identifiers are relative to. */
  readonly file: Reached<DtdFile>;
  /** The references that led here, outermost first. */
  readonly references: readonly string[];
}

type ParameterEntity = string | (ExternalId & { readonly declaredIn: Reached<DtdFile> });

/** The parameter entities of a DTD, and the texts that they stand for. */
export class ParameterEntities {
  readonly #declared = new Map<string, ParameterEntity>();
  readonly #source: DtdSource;
  readonly #general: Entities;
  readonly #modules: Locator<DtdFile>;

  constructor(source: DtdSource, general: Entities, modules: Locator<DtdFile>) {
    this.#source = source;
    this.#general = general;
    this.#modules = modules;
  }

  /** The first declaration binds, which is how a DTD customises its modules. */
  declare(reference: string, entity: ParameterEntity): void {
    if (!this.#declared.has(reference)) this.#declared.set(reference, entity);
  }

  openFile(file: Reached<DtdFile>, references: readonly string[] = []): Input {
    const { text, positionAt } = file.source;
    const placeOf = (offset: number): Place => ({ position: positionAt(offset) });
    this.#source.reading(placeOf);
    this.#source.checkCharacters(text, 0);
    const scanner = new DtdScanner(this.#source, text, TEXT_DECLARATION.exec(text)?.[0].length ?? 0);
    return { scanner, placeOf, file, references };
  }

  /** What a reference stands for. The source's mark must be at the reference. */
  async open(reference: string, from: Input): Promise<Input> {
    const source: DtdSource = this.#source;
    const { position } = source;
    const entity = this.#declared.get(reference);
    if (entity === undefined) source.fail(`the entity ${reference} is not declared before it is used`);
    if (from.references.includes(reference)) source.fail(`the entity ${reference} refers to itself`);
    if (from.references.length === DEEPEST) source.fail(`entities are nested more than ${DEEPEST} deep`);
    const references = [...from.references, reference];
    if (typeof entity === "string") {
      this.#general.charge(entity.length);
      const placeOf = (): Place => ({ position, entity: reference });
      return { scanner: new DtdScanner(source, entity, 0), placeOf, file: from.file, references };
    }
    const link = { location: entity.systemId, publicId: entity.publicId, namespace: undefined, position };
    const located = await this.#modules.link(link, entity.declaredIn);
    if (located?.kind === "missing") throw new DtdFault(located.message, { code: "missing-file", position });
    if (located?.kind !== "found") throw new DtdFault(`${reference} is unusable`);
    this.#general.charge(located.source.text.length);
    return this.openFile(located, references);
  }

  /** The replacement text for an entity's literal value (XML 1.0, 4.5). Faults are placed at the source's mark. */
  async replacementText(literal: string, within: Input): Promise<string> {
    const source = this.#source;
    const place = { position: source.position };
    let text = "";
    // Text and references take turns.
    for (const [index, part] of literal.split(/([%&][^\t\n ;]*;?)/).entries()) {
      if (index % 2 === 0) text += part;
      else if (part[0] === "&") {
        const character = this.#general.character(part);
        text += part[1] === "#" ? character : part;
      } else {
        if (!part.endsWith(";")) source.fail("a % in an entity's value must be written &#37;");
        const input = await this.open(part, within);
        source.reading(() => place);
        text += await this.replacementText(input.scanner.text.slice(input.scanner.position), input);
      }
    }
    return text;
  }
}
