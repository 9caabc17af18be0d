import { checkAnyDoctype } from "../../engine/write/check-subset.js";
import type { WriteOptions } from "../../engine/write/options.js";
import { Writer } from "../../engine/write/writer.js";
import { Child } from "../../model/children.js";
import type { ComplexType } from "../../model/complex-type.js";
import { describeValue } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import type { Entry } from "../../objects/generic.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { encodingFor, PieceJoiner } from "../../xml/encode.js";
import { MemberRouter, type Step } from "./member-route.js";
import { OpenElement } from "./open-element.js";
import { refuseRules } from "./refuse-rules.js";
import { type Outlet, outletFor, type Sink } from "./sink.js";

/**
 * Writes a document one member at a time. After an error, the root element stays unclosed and the sink is destroyed.
 */
export interface MemberWriter {
  /** Validates and writes one member. The promise resolves when the sink is ready for more. */
  write(member: XmlObject | Entry): Promise<void>;
  /** Writes the rest of the root element, validates the document as a whole, and ends the sink. */
  close(): Promise<void>;
  /** Stops writing, and destroys the sink. Does nothing after a successful `close`. */
  abort(reason?: unknown): void;
}

/** Smaller pieces wait until the producer pauses. */
const PIECE = 1 << 15;

export class StreamWriter implements MemberWriter {
  readonly #writer: Writer;
  readonly #outlet: Outlet;
  readonly #root: XmlObject;
  readonly #options: WriteOptions;
  #router: MemberRouter | undefined;
  readonly #open: OpenElement[] = [];
  /** The calls that wait for the sink. A failure ends their waiting, even if the sink never answers. */
  readonly #waiting = new Set<(error: unknown) => void>();
  readonly #joiner = new PieceJoiner();
  #sending: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failure: [unknown] | undefined;
  #isFirst = true;
  #closed = false;
  #finished = false;

  constructor(registry: Registry, sink: Sink, root: XmlObject, options: WriteOptions) {
    if (!(root instanceof XmlObject)) throw new TypeError(`the root is ${describeValue(root)}; expected an instance`);
    if (options.validate !== false) refuseRules(registry, options);
    this.#writer = new Writer(registry, options, checkAnyDoctype);
    this.#outlet = outletFor(sink, (error) => this.abort(error));
    this.#root = root;
    this.#options = options;
  }

  /** By this Vue knows to leave it without a proxy, through which its private fields could not be reached. */
  get [Symbol.toStringTag](): string {
    return "MemberWriter";
  }

  write(member: XmlObject | Entry): Promise<void> {
    const written = this.#attempt(() => {
      const route = this.#router!.route(member);
      if (route instanceof Invalid) this.#writer.lose(route);
      else this.#follow(route);
    });
    // A caller who does not wait here hears of a failure from `close`.
    if (!this.#closed) written.catch(() => {});
    return written;
  }

  close(): Promise<void> {
    return this.#attempt(() => this.#closeDownTo(0), true);
  }

  abort(reason: unknown = new Error("the writer was aborted")): void {
    if (this.#failure || this.#finished) return;
    this.#failure = [reason];
    for (const reject of this.#waiting) reject(reason);
    clearTimeout(this.#timer);
    this.#outlet.abort(reason);
  }

  async #attempt(action: () => void, last: boolean = false): Promise<void> {
    if (this.#failure) throw this.#failure[0];
    if (this.#closed) throw new Error("the writer is closed");
    this.#closed = last;
    try {
      if (!this.#router) this.#begin();
      action();
      this.#writer.throwIssues();
      if (last || this.#writer.out.length >= PIECE) this.#flush(last);
      else this.#timer ??= setTimeout(() => this.#flushOrAbort());
      if (last) this.#send(() => this.#outlet.close());
      await this.#sent();
      this.#finished ||= last;
    } catch (error) {
      this.abort(error);
      throw error;
    }
  }

  /** No call waits on a timer, so the next one hears of its failure. */
  #flushOrAbort(): void {
    try {
      this.#flush(false);
    } catch (error) {
      this.abort(error);
    }
  }

  #flush(isLast: boolean): void {
    const text = this.#writer.takeText();
    const isFirst = this.#isFirst;
    this.#isFirst = false;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#send(() => {
      const document = this.#writer.document!;
      // A function takes text, as `marshal` gives it.
      if (this.#outlet.takesText || document.encoding === "UTF-8") return this.#outlet.write(document.asText(text));
      const bytes = document.asBytes(text, isFirst);
      return this.#outlet.write(this.#joiner.next(bytes, encodingFor(document.encoding), isLast));
    });
  }

  #send(action: () => unknown): void {
    this.#sending = this.#sending.then(() => this.#failure ?? action()).catch((error: unknown) => this.abort(error));
  }

  #sent(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      void this.#sending.then(() => {
        this.#waiting.delete(reject);
        resolve();
      });
    });
  }

  #begin(): void {
    const writer = this.#writer;
    const root = this.#root;
    const { registry, names } = writer;
    this.#enter(rootChild(registry, root, this.#options, false), true);
    this.#writer.throwIssues();
    // A DTD says where its own namespaces are declared.
    const innerDefaults = new Set(Array.from(registry.declaredPrefixes.values(), (prefixes) => prefixes[""]));
    // The root's start tag goes out before it is known which namespaces the members need.
    for (const { descriptor } of names.hoists && !writer.frames[0]!.scope ? registry.modules : []) {
      const { namespace, prefix } = descriptor;
      if (
        namespace &&
        !registry.impliedPrefixes.has(prefix) &&
        !innerDefaults.has(namespace) &&
        !names.declaresAtStart(namespace)
      )
        names.prefixFor(namespace, true);
    }
    names.hoists = false;
    this.#router = new MemberRouter(registry, writer.frames[0]!.type as ComplexType);
  }

  #enter(child: Child, isShared: boolean): void {
    this.#writer.start(child, true);
    this.#writer.throwIssues();
    this.#open.push(new OpenElement(this.#writer, isShared));
  }

  /** Members that were read from one element go back into one. */
  #follow(route: readonly Step[]): void {
    const writer = this.#writer;
    let shared = 0;
    while (
      shared < writer.depth &&
      shared < route.length - 1 &&
      writer.frames[shared + 1]!.child.value === route[shared]!.value
    )
      shared++;
    // A member that is written twice, or a copy of it, needs a wrapper of its own.
    const isFull = ({ placement: { property } }: Step): boolean =>
      !property.list && this.#open[shared]!.taken.has(property);
    while (shared > 0 && isFull(route[shared]!)) shared--;
    this.#closeDownTo(shared + 1);
    for (const step of route.slice(shared)) {
      const { placement, value } = step;
      const occurrence = ownOccurrence(value);
      const slot = step.parent === writer.frames[writer.depth]!.object ? occurrence : undefined;
      const child = new Child(placement.property, placement, value, 0, step.occurrence ?? occurrence, slot);
      this.#catchUp(step);
      // A member is held by no property, so any particle may take it.
      const { state, layout } = writer.frames[writer.depth]!;
      child.edge = state && layout!.model!.next(state, placement.element.name);
      this.#open.at(-1)!.taken.add(placement.property);
      this.#open.at(-1)!.number(child);
      if (step === route.at(-1)) writer.write(child);
      else this.#enter(child, step.read !== undefined);
    }
  }

  #closeDownTo(openElements: number): void {
    const writer = this.#writer;
    while (writer.depth >= openElements) {
      this.#catchUp(undefined);
      writer.end(writer.frames[writer.depth]!);
      this.#open.pop();
    }
  }

  #catchUp(step: Step | undefined): void {
    const open = this.#open.at(-1)!;
    for (const child of open.childrenBefore(step)) {
      open.number(child);
      this.#writer.write(child);
    }
  }
}
