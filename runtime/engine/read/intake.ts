import {
  chooseRules,
  type DocumentRules,
  isWarning,
  type RuleListener,
  rulesForRoot,
  type ScopedRules,
} from "../../model/document-rules.js";
import { describeValue } from "../../model/messages.js";
import { firstForbiddenCharacter } from "../../xml/escape.js";
import type { XmlHandler } from "../../xml/events.js";
import { isReservedBinding } from "../../xml/expanded-name.js";
import type { TokenizerOptions } from "../../xml/source.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import type { TagNamespaces } from "../dtd/tag-namespaces.js";
import { Aliases } from "./aliases.js";
import { XopIncludes } from "./attachments.js";
import type { ReadOptions } from "./options.js";
import type { Reader } from "./reader.js";
import { XIncludes } from "./xinclude.js";

function givenTexts(
  option: string,
  table: Readonly<Record<string, string>> = {},
  isFit: (text: string) => boolean,
): Map<string, string> {
  const entries = table instanceof Map ? [...table] : Object.entries(table);
  for (const [key, text] of entries) {
    if (typeof text !== "string" || firstForbiddenCharacter(text) !== undefined || !isFit(text)) {
      throw new TypeError(`${option} cannot have ${describeValue(text)} for "${key}"`);
    }
  }
  return new Map(entries);
}

/** The way from a document's text to a reader: the tokenizer, and the relays that the options and the bindings ask for. */
export class Intake {
  readonly tokenizer: Tokenizer;
  /** Where events go in. */
  readonly handler: XmlHandler;
  readonly givenAliases: ReadonlyMap<string, string>;
  /** With the one that a DTD implies. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly dtdTags: TagNamespaces | undefined;
  readonly #reader: Reader;
  readonly #rules: ScopedRules;
  readonly #listeners = new Map<DocumentRules, RuleListener>();

  constructor(reader: Reader, options: ReadOptions) {
    const { aliases, attachments, entities, file, includes, rules, strictXml, fragment } = options;
    const { registry, limits, dtds } = reader;
    const { impliedPrefixes, markupEntities } = registry;
    this.#reader = reader;
    let handler: XmlHandler = reader;
    this.#rules = chooseRules(registry.rules, !fragment && rules);
    const view = dtds && ((tree: XmlHandler) => new dtds.ValidatedView(tree, registry, () => this.dtdTags!.kept));
    for (const set of this.#rules.keys()) {
      this.#listeners.set(set, (handler = set.listen(handler, reader, { limits, file, view })));
    }
    if (attachments) handler = new XopIncludes(handler, reader, attachments);
    this.givenAliases = givenTexts("aliases", aliases, (namespace) => !isReservedBinding("", namespace));
    const renamed = (this.aliases = new Map(this.givenAliases));
    if (impliedPrefixes.get("") && !renamed.has("")) renamed.set("", impliedPrefixes.get("")!);
    if (renamed.size) handler = new Aliases(handler, renamed, reader);
    const given = givenTexts("entities", entities, () => true);
    const entity = (name: string): string | undefined => given.get(name) ?? registry.entities.get(name);
    const tags = (this.dtdTags = dtds && new dtds.TagNamespaces(registry, renamed));
    const adjustTag: TokenizerOptions["adjustTag"] =
      tags && ((element, tag) => tags.adjust(element, tag, reader.frames[reader.depth]?.name.namespace));
    const tokenizing = { limits, file, strictXml, entities: entity, markupEntities, impliedPrefixes, adjustTag };
    if (includes) handler = new XIncludes(handler, reader, options, tokenizing);
    this.handler = handler;
    this.tokenizer = new Tokenizer(handler, tokenizing);
  }

  /** Once the document has ended. A warning refuses nothing, so only `onIssue` hears of it. */
  checkRules(): void {
    const reader = this.#reader;
    for (const set of this.#rules.size ? rulesForRoot(this.#rules, reader.frames[0]!.name.namespace) : []) {
      for (const issue of this.#listeners.get(set)!.findings())
        if (reader.onIssue || !isWarning(issue)) reader.raise(issue);
    }
  }
}
