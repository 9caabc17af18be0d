import type { Registry } from "../model/registry.js";
import { fieldsOf, KEPT } from "../objects/kept.js";
import type { XmlClass } from "../objects/origin.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { ReadOptions } from "../read/reader.js";
import { MemberReader } from "./member-reader.js";

type Chunk = string | Uint8Array;

interface WebReadable {
  getReader(): { read(): Promise<{ done: boolean; value?: Chunk | undefined }>; cancel(): Promise<void> };
}

/** A Node stream, a web stream, any iterable of bytes or strings, or a whole document. */
export type Source = AsyncIterable<Chunk> | Iterable<Chunk> | WebReadable | Chunk;

export interface StreamOptions<Select, Root extends XmlObject> extends ReadOptions {
  /** The class, or the classes, whose outermost instances are wanted. */
  readonly select: Select;
  readonly as?: XmlClass<Root> | undefined;
}

export interface MemberStream<T, Root extends XmlObject = XmlObject> extends AsyncIterableIterator<T> {
  /** The root, with its attributes and its other children up to the last member; undefined until reading has begun. */
  readonly root: Root | undefined;
  /** The elements around the last member, from the root down. */
  readonly ancestors: readonly XmlObject[];
  /** Reads up to the first member, and gives the root. */
  envelope(): Promise<Root>;
}

/** However large a chunk is, no more than this is read ahead of the consumer. */
const PIECE = 1 << 16;

async function* chunksOf(source: Source): AsyncGenerator<Chunk, void, undefined> {
  if (typeof source === "string" || source instanceof Uint8Array) yield source;
  else if (!("getReader" in source)) yield* source;
  else {
    // Not every browser can iterate over a web stream.
    const reader = source.getReader();
    try {
      for (let next; !(next = await reader.read()).done;) yield next.value!;
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
}

async function* membersOf(reader: MemberReader, source: Source): AsyncGenerator<XmlObject, void, undefined> {
  /** What came before a fault is handed out before the fault is thrown. */
  function* run(step: () => void): Generator<XmlObject, void, undefined> {
    let fault: [unknown] | undefined;
    try {
      step();
    } catch (error) {
      fault = [error];
    }
    const queue = reader.queue.reverse();
    reader.queue = [];
    for (let next; (next = queue.pop());) {
      if (typeof next === "function") next();
      else yield next;
    }
    if (fault) throw fault[0];
  }

  for await (const chunk of chunksOf(source)) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = typeof chunk === "string" ? chunk.slice(at, at + PIECE) : chunk.subarray(at, at + PIECE);
      for (const member of run(() => reader.tokenizer.write(piece))) yield member;
    }
  }
  yield* run(() => reader.tokenizer.end());
}

export function streamMembers(
  registry: Registry,
  source: Source,
  options: StreamOptions<XmlClass | readonly XmlClass[], XmlObject>,
): MemberStream<XmlObject> {
  const select = [options.select].flat();
  if (select.some((type) => typeof type !== "function"))
    throw new TypeError("select must be a class, or a list of classes");
  const reader = new MemberReader(registry, select, options);
  const members = membersOf(reader, source);
  let first: Promise<IteratorResult<XmlObject, void>> | undefined;
  let begun = false;
  let last: XmlObject | undefined;
  return {
    get root() {
      return reader.root as XmlObject | undefined;
    },
    get ancestors() {
      return (
        (last &&
          fieldsOf(last)
            [KEPT]!.lineage!.slice(0, -1)
            .map(({ object }) => object)) ??
        []
      );
    },
    async envelope() {
      if (!begun) await (first ??= members.next());
      return reader.root as XmlObject;
    },
    async next() {
      const pending = first ?? members.next();
      first = undefined;
      begun = true;
      const result = await pending;
      last = result.value ?? undefined;
      return result;
    },
    return: () => members.return(),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
