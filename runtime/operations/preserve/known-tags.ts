// Files repeat their tags and their indentation endlessly, so the recorder remembers them, to be shared.
import type { XmlName } from "../../xml/events.js";
import { detach, flatten } from "../../xml/v8-tuning.js";
import type { Markup, StartTagText } from "./markup.js";

/** So many different ones are remembered of each kind. */
const REMEMBERED = 4096;
/** After so many new tags of one name in a row, as where each has an ID, searching costs more than sharing saves. */
const MISSES_BEFORE_PAUSE = 128;
/** After so many, the search begins again. */
const MISSES_BEFORE_RETRY = 2048;

export function remember<K, T>(table: Map<K, T>, key: K, value: T): T {
  if (table.size === REMEMBERED) table.clear();
  table.set(key, value);
  return value;
}

function isAlike(a: Markup, b: Markup | undefined): boolean {
  return (
    a.before === b?.before && a.tail === b.tail && a.end === b.end && a.opening === b.opening && a.after === b.after
  );
}

/** A start tag, and the last two kinds of markup that were made with it. */
export class KnownTag {
  declare readonly tag: StartTagText;
  declare readonly usualEnd: string;
  #last: Markup | undefined;
  #lastButOne: Markup | undefined;

  constructor(tag: StartTagText, usualEnd: string) {
    this.tag = tag;
    this.usualEnd = usualEnd;
  }

  /** An element's markup, or an equal one that has been made before. */
  share(markup: Markup): Markup {
    if (markup.folds || markup.content !== undefined) return markup;
    if (isAlike(markup, this.#last)) return this.#last!;
    const kept = isAlike(markup, this.#lastButOne) ? this.#lastButOne! : markup;
    this.#lastButOne = this.#last;
    return (this.#last = kept);
  }
}

/** `<a>` and `</a>`, which all documents share. */
const usualTags = new WeakMap<XmlName, readonly [start: string, end: string]>();

function usualTagsOf(name: XmlName): readonly [start: string, end: string] {
  let tags = usualTags.get(name);
  if (!tags) usualTags.set(name, (tags = [flatten(`<${name.qualified}>`), flatten(`</${name.qualified}>`)]));
  return tags;
}

/** The start tags of the elements that have one name. */
class TagsOfName {
  readonly #key: string;
  readonly #usual: readonly [start: string, end: string];
  /** All names share this table, so that one bound holds for them together. */
  readonly #byText: Map<string, KnownTag>;
  /** The tag that is only the name. */
  #bare: KnownTag | undefined;
  #misses = 0;

  constructor(name: XmlName, byText: Map<string, KnownTag>) {
    this.#key = name.key;
    this.#usual = usualTagsOf(name);
    this.#byText = byText;
  }

  find(text: string): KnownTag | undefined {
    if (this.#isBare(text)) return this.#bare;
    const known = this.#isPaused ? undefined : this.#byText.get(text);
    if (known?.tag.name.key !== this.#key) return undefined;
    this.#misses = 0;
    return known;
  }

  /** The text of a new tag, in a form that does not keep the document's text alive. */
  keep(text: string): string {
    return this.#isBare(text) ? this.#usual[0] : detach(text);
  }

  add(tag: StartTagText): KnownTag {
    const known = new KnownTag(tag, this.#usual[1]);
    if (this.#isBare(tag.raw)) return (this.#bare = known);
    if (this.#isPaused) tag.isUnshared = true;
    else remember(this.#byText, tag.raw, known);
    this.#misses = (this.#misses + 1) % MISSES_BEFORE_RETRY;
    return known;
  }

  get #isPaused(): boolean {
    return this.#misses >= MISSES_BEFORE_PAUSE;
  }

  #isBare(text: string): boolean {
    return text.length === this.#usual[0].length;
  }
}

/** The start tags of one document. */
export class KnownTags {
  readonly #byName = new Map<XmlName, TagsOfName>();
  readonly #byText = new Map<string, KnownTag>();

  named(name: XmlName): TagsOfName {
    return this.#byName.get(name) ?? remember(this.#byName, name, new TagsOfName(name, this.#byText));
  }
}
