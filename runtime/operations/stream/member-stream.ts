import type { ReadListener } from "../../engine/read/listener.js";
import type { ReadOptions } from "../../engine/read/options.js";
import { Reader } from "../../engine/read/reader.js";
import type { Registry } from "../../model/registry.js";
import { fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import type { StreamedElement } from "../../objects/occurrence.js";
import type { XmlClass } from "../../objects/origin.js";
import { XmlObject } from "../../objects/xml-object.js";
import { type Issue, ValidationError } from "../../xml/errors.js";
import { MemberCollector } from "./member-collector.js";
import { refuseRules } from "./refuse-rules.js";
import { type Inlet, inletFor, type Source } from "./source.js";

export type { Source };

/** The options of `context.stream`. */
export interface StreamOptions<Select, Root extends XmlObject> extends ReadOptions {
  /** The class or classes of the members. Only the outermost instances are yielded. */
  readonly select: Select;
  /** The class that the root must have. It also sets the type of the stream's `root`. */
  readonly as?: XmlClass<Root> | undefined;
}

/**
 * What `context.stream` returns: an async iterator over the selected members, with access to the elements around them.
 */
export interface MemberStream<T, Root extends XmlObject = XmlObject> extends AsyncIterableIterator<T> {
  /** The root, with its attributes and its other children up to the last member; undefined until reading has begun. */
  readonly root: Root | undefined;
  /** The elements around the last member, from the root down. */
  readonly ancestors: readonly XmlObject[];
  /** Parses up to the first member, and returns the root. */
  envelope(): Promise<Root>;
  /** Stops reading and closes the source, as leaving a `for await` loop does. */
  return(): Promise<IteratorResult<T>>;
}

/** However large a chunk is, no more than this is read ahead of the consumer. */
const PIECE = 1 << 16;

class Members implements MemberStream<XmlObject> {
  readonly #reader: Reader;
  readonly #collector: MemberCollector;
  readonly #inlet: Inlet;
  #chunk: string | Uint8Array = "";
  #offset = 0;
  /** What the reader has queued, the next one last. */
  #queue: MemberCollector["queue"] = [];
  /** What came before a fault is handed out before the fault is thrown. */
  #fault: [unknown] | undefined;
  #ended = false;
  #lineage: readonly StreamedElement[] = [];
  #opened: Promise<void> | undefined;
  /** Queues calls of `next`, so that only one runs at a time. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(reader: Reader, collector: MemberCollector, inlet: Inlet) {
    this.#reader = reader;
    this.#collector = collector;
    this.#inlet = inlet;
  }

  /** By this Vue knows to leave it without a proxy, through which its private fields could not be reached. */
  get [Symbol.toStringTag](): string {
    return "MemberStream";
  }

  get root(): XmlObject | undefined {
    return this.#reader.root as XmlObject | undefined;
  }

  get ancestors(): XmlObject[] {
    return this.#lineage.slice(0, -1).map(({ object }) => object);
  }

  async envelope(): Promise<XmlObject> {
    await (this.#opened ??= this.#advance());
    return this.root!;
  }

  next(): Promise<IteratorResult<XmlObject>> {
    const result = this.#turn.then(async (): Promise<IteratorResult<XmlObject>> => {
      await (this.#opened ??= this.#advance());
      if (typeof this.#queue.at(-1) !== "object") await this.#advance();
      const value = this.#queue.pop() as XmlObject | undefined;
      if (!value) return { done: true, value };
      this.#lineage = fieldsOf(value)[OCCURRENCE]!.lineage!;
      return { done: false, value };
    });
    const nothing = (): void => {};
    this.#turn = result.then(nothing, nothing);
    return result;
  }

  async return(): Promise<IteratorResult<XmlObject>> {
    this.#queue = [];
    this.#fault = undefined;
    await this.#closeSource();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** Goes on until a member is next in the queue, or nothing is left. */
  async #advance(): Promise<void> {
    try {
      for (let next; typeof (next = this.#queue.at(-1)) !== "object";) {
        if (next) (this.#queue.pop() as () => void)();
        else if (this.#fault) throw this.#fault[0];
        else if (this.#ended) return;
        else if (this.#offset < this.#chunk.length) this.#scan();
        else await this.#readChunk();
      }
    } catch (error) {
      await this.return().catch(() => {});
      throw error;
    }
  }

  async #readChunk(): Promise<void> {
    // Closing the source may make a read fail that is under way.
    const chunk = await this.#inlet.read().catch((error: unknown) => {
      if (!this.#ended) throw error;
    });
    if (this.#ended) return;
    this.#ended = chunk === undefined;
    this.#chunk = chunk ?? "";
    this.#offset = 0;
    if (this.#ended) this.#scan();
  }

  #scan(): void {
    const reader = this.#reader;
    const collector = this.#collector;
    const chunk = this.#chunk;
    const offset = this.#offset;
    const end = (this.#offset += PIECE);
    try {
      if (this.#ended) reader.end();
      else reader.write(typeof chunk === "string" ? chunk.slice(offset, end) : chunk.subarray(offset, end));
    } catch (error) {
      this.#fault = [error];
      collector.finish();
    }
    this.#queue = collector.queue.reverse();
    collector.queue = [];
  }

  async #closeSource(): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    this.#chunk = "";
    await this.#inlet.close();
  }
}

export function streamMembers(
  registry: Registry,
  source: Source,
  options: ReadOptions & { readonly select: XmlClass | readonly XmlClass[] },
  createListener: ((reader: Reader) => ReadListener) | undefined,
): MemberStream<XmlObject> {
  const select = [options?.select].flat();
  if (!select.length || select.some((type) => typeof type !== "function"))
    throw new TypeError("select must be a class, or a list of classes");
  refuseRules(registry, options);
  if (select.every((type) => type.prototype instanceof XmlObject && !registry.typeOf(type)))
    throw new TypeError(`${select[0]!.name} is not of this context's bindings, so it would select nothing`);
  const collector = new MemberCollector(select, createListener !== undefined);
  const { onIssue, file } = options;
  const inTurn = (issue: Issue): void => {
    if (!onIssue) throw new ValidationError([issue], file);
    collector.enqueue(() => onIssue(issue));
  };
  const reader = new Reader(registry, { ...options, onIssue: inTurn }, collector);
  reader.listener = createListener?.(reader);
  return new Members(reader, collector, inletFor(source));
}
