import { isNCName } from "./chars.js";
import type { Codes } from "./codes.js";
import type { XmlName } from "./events.js";
import { detach, intern } from "./v8-tuning.js";

/** Roughly the characters that the cache may hold before it starts afresh. */
const CAPACITY = 1_000_000;
const ENTRY_COST = 100;
/**
 * A document that brings more new names than this is making them up, and will hardly repeat them. The rest are neither
 * interned nor indexed, which is most of what a new name costs.
 */
const VOCABULARY = 2048;

const rawNames = new Map<string, RawName>();
/** All that have been made since the cache started afresh. */
let made: RawName[] = [];
let newInDocument = 0;
/** By a hash of their bytes. Finding one here saves cutting the name out of the text. */
const recent = /* @__PURE__ */ Array.from<RawName | undefined>({ length: 2048 });
let used = 0;

/** White space, `/`, `<`, `=` and `>` end a name, and so do the zeros after a text. */
const ENDS_NAME = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) =>
  Number(code <= 32 || code === 47 || (code >= 60 && code <= 62)),
);

export function beginDocument(): void {
  newInDocument = 0;
}

function keep(text: string): string {
  return newInDocument > VOCABULARY ? detach(text) : intern(text);
}

/** A qualified name before its prefix is resolved. Documents share these, with what was learnt about them. */
export class RawName {
  declare readonly qualified: string;
  declare readonly prefix: string;
  declare readonly local: string;
  /** The prefix that an attribute of this name declares, if it is a namespace declaration. */
  readonly declares: string | undefined;

  // What came after it last time: checking a guess saves hashing the name.
  firstChild: RawName | undefined;
  nextSibling: RawName | undefined;
  firstAttribute: RawName | undefined;
  nextAttribute: RawName | undefined;

  /** What it last meant as an element's name or with a prefix, which holds while `stamp` is the current one. */
  name: XmlName | undefined;
  stamp = 0;
  /** What it means as an attribute's name without a prefix. */
  plainName: XmlName | undefined;
  /** Most names only ever have one namespace, and need no map. */
  #firstName: XmlName | undefined;
  #names: Map<string, XmlName> | undefined;

  /** Its bytes, four to a word; the last word apart, with a mask for the bytes that it has. */
  readonly #words: number[] = [];
  readonly #lastWord: number;
  readonly #lastMask: number;
  declare readonly length: number;

  constructor(qualified: string) {
    const colon = qualified.indexOf(":");
    this.qualified = qualified = keep(qualified);
    this.prefix = colon < 0 ? "" : keep(qualified.slice(0, colon));
    this.local = colon < 0 ? qualified : keep(qualified.slice(colon + 1));
    this.declares = this.prefix === "xmlns" ? this.local : qualified === "xmlns" ? "" : undefined;
    const length = (this.length = qualified.length);
    let word = 0;
    for (let index = 0; index < length; index++) {
      // Bytes do not tell other characters apart. As 255 is none of theirs, such a name is never found by them.
      word |= (qualified.charCodeAt(index) < 128 ? qualified.charCodeAt(index) : 255) << (8 * (index % 4));
      if (index % 4 < 3) continue;
      this.#words.push(word);
      word = 0;
    }
    this.#lastWord = word;
    this.#lastMask = (1 << (8 * (length % 4))) - 1;
  }

  /** True only if the whole name stands at `start`, with something after it. */
  standsAt({ text, bytes, words }: Codes, start: number): boolean {
    const end = start + this.length;
    if (end >= text.length || ENDS_NAME[bytes[end]!] === 0) return false;
    const own = this.#words;
    for (let index = 0; index < own.length; index++, start += 4) {
      if (words.getInt32(start, true) !== own[index]) return false;
    }
    return (words.getInt32(start, true) & this.#lastMask) === this.#lastWord;
  }

  inNamespace(namespace: string): XmlName {
    let name = this.#firstName?.namespace === namespace ? this.#firstName : this.#names?.get(namespace);
    if (!name) {
      const { local, qualified } = this;
      name = { namespace, local, key: namespace ? keep(`{${namespace}}${local}`) : local, qualified };
      spend(name.key);
      if (this.#firstName) (this.#names ??= new Map()).set(namespace, name);
      else this.#firstName = name;
    }
    return name;
  }

  /** Drops every link, so that one name still in use does not keep the others alive. */
  forget(): void {
    this.firstChild = this.nextSibling = this.firstAttribute = this.nextAttribute = undefined;
    this.#names = undefined;
  }
}

function spend(text: string): void {
  used += text.length + ENTRY_COST;
  if (used < CAPACITY) return;
  for (const raw of made) raw.forget();
  made = [];
  rawNames.clear();
  recent.fill(undefined);
  used = 0;
}

/** Undefined unless the text is a QName. */
export function toRawName(text: string): RawName | undefined {
  let raw = rawNames.get(text);
  if (!raw) {
    const colon = text.indexOf(":");
    if (!isNCName(text.slice(colon + 1)) || (colon >= 0 && !isNCName(text.slice(0, colon)))) return undefined;
    spend(text);
    newInDocument++;
    made.push((raw = new RawName(text)));
    if (newInDocument <= VOCABULARY) rawNames.set(raw.qualified, raw);
  }
  return raw;
}

/** The name at `start`: its text if that is no QName, and undefined if the input ends first. */
export function rawNameAt(codes: Codes, start: number): RawName | string | undefined {
  const { text, bytes } = codes;
  let end = start;
  let hash = 0;
  for (let byte; ENDS_NAME[(byte = bytes[end]!)] === 0; end++) hash = (Math.imul(hash, 31) + byte) | 0;
  if (end >= text.length) return undefined;
  const slot = hash & (recent.length - 1);
  if (recent[slot]?.standsAt(codes, start)) return recent[slot];
  const name = text.slice(start, end);
  return (recent[slot] = toRawName(name)) ?? name;
}
