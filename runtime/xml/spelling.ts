import { detach, isNCName } from "./chars.js";
import type { XmlName } from "./events.js";
import { nameKey } from "./expanded-name.js";

/** Roughly the characters that the cache may hold before it starts afresh. */
const CAPACITY = 1_000_000;
const ENTRY_COST = 100;

const spellings = new Map<string, Spelling>();
let used = 0;

/** A qualified name before its prefix is resolved. Documents share these, with what was learnt about them. */
export class Spelling {
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  /** The prefix that an attribute of this name declares, if it is a namespace declaration. */
  readonly declares: string | undefined;

  // What came after it last time: checking a guess in place saves cutting out the name and hashing it.
  firstChild: Spelling | undefined;
  nextSibling: Spelling | undefined;
  firstAttribute: Spelling | undefined;
  nextAttribute: Spelling | undefined;

  /** What it last meant as an element's name or with a prefix, which holds while `stamp` is the current one. */
  name: XmlName | undefined;
  stamp = 0;
  /** What it means as an attribute's name without a prefix. */
  plainName: XmlName | undefined;
  readonly #names = new Map<string, XmlName>();

  constructor(qualified: string) {
    const colon = qualified.indexOf(":");
    this.qualified = qualified;
    // Interned, so that maps compare them by address.
    this.prefix = colon < 0 ? "" : nameKey("", qualified.slice(0, colon));
    this.local = nameKey("", qualified.slice(colon + 1));
    this.declares = this.prefix === "xmlns" ? this.local : qualified === "xmlns" ? "" : undefined;
  }

  inNamespace(namespace: string): XmlName {
    let name = this.#names.get(namespace);
    if (!name) {
      const { local, qualified } = this;
      name = { namespace, local, key: nameKey(namespace, local), qualified };
      spend(name.key);
      this.#names.set(namespace, name);
    }
    return name;
  }

  /** Drops every link, so that one spelling still in use does not keep the others alive. */
  forget(): void {
    this.firstChild = this.nextSibling = this.firstAttribute = this.nextAttribute = undefined;
    this.#names.clear();
  }
}

function spend(text: string): void {
  used += text.length + ENTRY_COST;
  if (used < CAPACITY) return;
  for (const spelling of spellings.values()) spelling.forget();
  spellings.clear();
  used = 0;
}

/** Undefined unless the text is a QName. */
export function spell(text: string): Spelling | undefined {
  let spelling = spellings.get(text);
  if (!spelling) {
    const parts = text.split(":", 3);
    if (parts.length > 2 || !parts.every(isNCName)) return undefined;
    spend(text);
    spelling = new Spelling(detach(text));
    spellings.set(spelling.qualified, spelling);
  }
  return spelling;
}
