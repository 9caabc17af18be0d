import type { AttributeDefinition, Declaration } from "../../../runtime/xml/dtd-scanner.js";
import { Entities } from "../../../runtime/xml/entities.js";
import { getOrAdd } from "../../common/maps.js";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { formatPosition, startOf } from "../../diagnostics/format.js";
import type { Locator, Reached } from "../locate/locator.js";
import type { LoadLimits } from "../options.js";
import { Comments } from "./comments.js";
import type { DtdFile } from "./dtd-file.js";
import { DtdFault, DtdSource } from "./dtd-source.js";
import type { Dtd, DtdAttribute, ElementType } from "./dtd.js";
import { MarkupReader } from "./markup-reader.js";
import { type Input, ParameterEntities } from "./parameter-entities.js";

const PREDEFINED = /^(lt|gt|amp|quot|apos)$/;

/** Reads a DTD with its modules. Undefined, with the fault reported, where it is malformed or incomplete. */
export async function readDtd(
  file: Reached<DtdFile>,
  modules: Locator<DtdFile>,
  limits: LoadLimits,
  reporter: Reporter,
): Promise<Dtd | undefined> {
  try {
    return await new DtdReader(new DtdSource(limits, startOf(file.source.file)), modules, reporter).read(file);
  } catch (error) {
    if (!(error instanceof DtdFault)) throw error;
    const { message, report } = error;
    const sentence = report?.code === "malformed-dtd" ? `The DTD is malformed: ${message}.` : message;
    if (report) reporter.error(report.code, sentence, report.position);
    return undefined;
  }
}

class DtdReader {
  readonly #source: DtdSource;
  readonly #reporter: Reporter;
  readonly #general: Entities;
  readonly #parameters: ParameterEntities;
  readonly #elements = new Map<string, ElementType>();
  readonly #attributeLists = new Map<string, Map<string, DtdAttribute>>();
  /** The comments on each element, which may come with its attributes, before the element is declared. */
  readonly #commentsOn = new Map<string, string[]>();
  /** Where each general entity that is not unparsed is declared. */
  readonly #parsedEntities = new Map<string, SourcePosition>();

  constructor(source: DtdSource, modules: Locator<DtdFile>, reporter: Reporter) {
    this.#source = source;
    this.#reporter = reporter;
    this.#general = new Entities(source);
    this.#parameters = new ParameterEntities(source, this.#general, modules);
  }

  async read(file: Reached<DtdFile>): Promise<Dtd> {
    const reader = new MarkupReader(this.#parameters.openFile(file), this.#source, this.#parameters);
    const comments = new Comments();
    for (let markup; (markup = await reader.next());) {
      if (markup.kind === "comment") comments.add(markup.text, markup.lineEnds);
      else if (markup.kind === "break") comments.giveTo(undefined);
      else comments.giveTo(await this.#declare(markup.scanner.declaration(), markup.input));
    }
    return {
      file: file.source.file,
      elements: this.#elements,
      attributeLists: this.#attributeLists,
      ...this.#entityTexts(),
      unparsedEntities: [...this.#general.unparsed],
    };
  }

  /** Returns the list for the declaration's comments. */
  async #declare(declaration: Declaration, input: Input): Promise<string[]> {
    switch (declaration.kind) {
      case "ELEMENT":
        return this.#declareElement(declaration.name, declaration.model);
      case "ATTLIST":
        return this.#declareAttributes(declaration.name, declaration.attributes);
      case "ENTITY":
        await this.#declareEntity(declaration, input);
        return [];
      case "NOTATION":
        return [];
    }
  }

  #commentsOnElement(name: string): string[] {
    return getOrAdd(this.#commentsOn, name, () => []);
  }

  #declareElement(name: string, model: string): string[] {
    const { position } = this.#source;
    const first = this.#elements.get(name);
    if (first) {
      const message = `The element "${name}" is already declared (${formatPosition(first.position)}). That one is used.`;
      this.#reporter.tolerate("duplicate-element", message, position);
      return [];
    }
    const comments = this.#commentsOnElement(name);
    this.#elements.set(name, { name, model: model.match(/[(),|?*+]|[^(),|?*+ \t\n\r]+/g)!, position, comments });
    return comments;
  }

  #declareAttributes(element: string, definitions: readonly AttributeDefinition[]): string[] {
    const source = this.#source;
    const list = getOrAdd(this.#attributeLists, element, () => new Map<string, DtdAttribute>());
    for (const { name, offset, type, presence, value } of definitions) {
      source.mark(offset);
      if (list.has(name)) continue;
      list.set(name, {
        name,
        type: type.endsWith(")") ? type.slice(type.indexOf("(")).match(/[^()| \t\n\r]+/g)! : type,
        required: presence === "#REQUIRED",
        fixed: presence === "#FIXED",
        position: source.position,
        value: value && this.#general.attributeValue(value.text),
        comments: [],
      });
    }
    return definitions.length === 1 ? list.get(definitions[0]!.name)!.comments : this.#commentsOnElement(element);
  }

  async #declareEntity(entity: Extract<Declaration, { kind: "ENTITY" }>, input: Input): Promise<void> {
    const { name, reference, value, external, isUnparsed } = entity;
    const { position } = this.#source;
    if (value) this.#source.mark(value.offset);
    const text = value && (await this.#parameters.replacementText(value.text, input));
    if (reference[0] === "%")
      return this.#parameters.declare(reference, text ?? { ...external, declaredIn: input.file });
    if (this.#general.declared.has(reference) || PREDEFINED.test(name)) return;
    this.#general.declared.set(reference, text ?? null);
    if (isUnparsed) this.#general.unparsed.add(name);
    else this.#parsedEntities.set(name, position);
  }

  /** A fault in a general entity matters only to the documents that use it. */
  #entityTexts(): Pick<Dtd, "entities" | "markupEntities"> {
    const source = this.#source;
    const general = this.#general;
    let hasMarkup: boolean;
    // Markup is checked where a document uses it.
    const textOf = (content: string): string => {
      hasMarkup ||= content.includes("<");
      if (hasMarkup) return "";
      return content.replace(/&[^\t\n ;]*;?/g, (found) => general.character(found) ?? general.include(found, textOf)!);
    };
    const [entities, markupEntities] = [new Map<string, string>(), new Map<string, string>()];
    for (const [name, position] of this.#parsedEntities) {
      source.reading(() => ({ position }));
      try {
        hasMarkup = false;
        const text = textOf(`&${name};`);
        if (hasMarkup) markupEntities.set(name, general.declared.get(`&${name};`)!);
        else entities.set(name, text);
      } catch (error) {
        if (!(error instanceof DtdFault) || error.report?.code === "limit") throw error;
        source.entities.length = 0;
        this.#reporter.warn(
          "unusable-entity",
          `Documents cannot use &${name}; from the DTD: ${error.message}.`,
          position,
        );
      }
    }
    return { entities, markupEntities };
  }
}
