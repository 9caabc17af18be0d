// Shared helpers that exist only to make V8 faster or leaner, each with its reason. On other engines they are harmless.

/** The engine's one copy of a text, as it keeps for property names. Such strings compare by address. */
export function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]!;
}

/** V8 copies shorter slices and concatenations of its own accord. */
const SHORTEST_SLICE = 13;

/** An equal string that does not keep alive the string that it was cut from. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : flatten(text[0] + text.slice(1));
}

/**
 * Whether a text is short, and has no white space, colon or markup. Most values are such, and a look at their few characters
 * is quicker than any search that would find nothing in them.
 */
export function isShortWord(text: string): boolean {
  if (text.length >= SHORTEST_SLICE) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 45 || code > 122 || (code > 57 && code < 63)) return false;
  }
  return true;
}

/** Makes the engine copy a text that was built with `+` into one piece, and let go of the parts. */
export function flatten(text: string): string {
  return text.charCodeAt(0) >= 0 ? text : "";
}

// Once most of what a literal makes has lived long, as in a large document, V8 allocates all that follow among its old
// objects. Every later document would then outlive its use, until a full collection. So lists and entries that are read
// are made without literals.
export function listOf(...items: unknown[]): unknown[] {
  return items;
}

interface NameAndValue {
  name: string;
  value: unknown;
}

/** Makes a plain object, which nothing tells from `{ name, value }`. */
export const PlainEntry: new (name: string, value: unknown) => NameAndValue = /* @__PURE__ */ (() => {
  function initEntry(this: NameAndValue, name: string, value: unknown): void {
    this.name = name;
    this.value = value;
  }
  initEntry.prototype = Object.prototype;
  return initEntry as never;
})();

/** Makes instances of a class without going through its chain of constructors, which do nothing without an argument. */
export function bareConstructor<T>({ prototype }: { readonly prototype: T }): new () => T {
  function Instance(): void {}
  Instance.prototype = prototype;
  return Instance as never;
}

const specimens = new Map<() => unknown, unknown>();

/**
 * Keeps empty instances of some working classes alive. When a full garbage collection finds none, as it does between
 * two documents, V8 forgets their shapes and throws away all the code that it has optimised for them.
 */
export function keepShapes(makeSpecimens: () => unknown): void {
  if (!specimens.has(makeSpecimens)) specimens.set(makeSpecimens, makeSpecimens());
}

/**
 * A function that is written straight into an assignment to a property is allocated among V8's old objects. All that it
 * can reach, such as a whole document, would then outlive its use. One that a call returns is not.
 */
export function collectInto<T>(list: T[]): (item: T) => void {
  return (item) => list.push(item);
}

/** A class may have up to this many properties, with all their accessors, before V8 keeps its prototype as a hash table. */
export const WIDEST_FAST_CLASS = 128;

/**
 * What to go through with `for in`, within which the engine finds each field without a search. Over an instance of a wider
 * class, that loop would list all its methods each time, and take hundreds of times as long.
 */
export function forLooping<T extends object>(instance: T, { isWide }: { readonly isWide: boolean }): T {
  return isWide ? { ...instance } : instance;
}
