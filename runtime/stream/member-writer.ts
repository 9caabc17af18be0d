import { Invalid } from "../datatypes/simple-type.js";
import { ValidationError } from "../errors.js";
import { addChildren, type Child, usedProperties } from "../model/children.js";
import type { ComplexType } from "../model/complex-type.js";
import type { Property } from "../model/components.js";
import { UNKNOWN } from "../model/placement.js";
import type { Registry } from "../model/registry.js";
import type { Entry } from "../objects/generic.js";
import { fieldsOf, KEPT } from "../objects/kept.js";
import type { XmlObject } from "../objects/xml-object.js";
import { rootChild } from "../write/root.js";
import { type WriteOptions, Writer } from "../write/writer.js";
import { MemberRouter, type Step } from "./member-route.js";
import { type Outlet, outletFor, type Sink } from "./sink.js";

/** Writes a document a member at a time. After a failure the root stays unclosed, and the sink is destroyed. */
export interface MemberWriter {
  /** Validates and writes one member. It settles when the sink is ready for more. */
  write(member: XmlObject | Entry): Promise<void>;
  /** Writes the rest of the envelope, checks the whole, and ends the sink. */
  close(): Promise<void>;
  /** Gives up, and destroys the sink. */
  abort(reason?: unknown): void;
}

/** Smaller pieces wait until the producer pauses. */
const PIECE = 1 << 15;

export class StreamWriter implements MemberWriter {
  private readonly writer: Writer;
  private readonly outlet: Outlet;
  private readonly root: XmlObject;
  private readonly options: WriteOptions;
  private router: MemberRouter | undefined;
  /** For each open element, how many items of each of its own properties have been written. */
  private readonly written: Map<Property, number>[] = [];
  private sending: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private failure: [unknown] | undefined;
  private closed = false;

  constructor(registry: Registry, sink: Sink, root: XmlObject, options: WriteOptions) {
    this.writer = new Writer(registry, options);
    this.outlet = outletFor(sink);
    this.root = root;
    this.options = options;
  }

  write(member: XmlObject | Entry): Promise<void> {
    return this.attempt(() => {
      const route = this.router!.route(member);
      if (route instanceof Invalid) this.writer.lose(route);
      else this.follow(route);
    });
  }

  close(): Promise<void> {
    return this.attempt(() => this.closeDownTo(0), true);
  }

  abort(reason: unknown = new Error("the writer was aborted")): void {
    if (this.failure) return;
    this.failure = [reason];
    clearTimeout(this.timer);
    this.outlet.abort(reason);
  }

  private async attempt(action: () => void, last: boolean = false): Promise<void> {
    if (this.failure) throw this.failure[0];
    if (this.closed) throw new Error("the writer is closed");
    this.closed = last;
    try {
      if (!this.router) this.begin();
      action();
      this.throwIssues();
      if (last || this.writer.out.length >= PIECE) this.flush();
      else this.timer ??= setTimeout(() => this.flush());
      await this.sending;
      if (this.failure) throw this.failure[0];
      if (last) await this.outlet.close();
    } catch (error) {
      this.abort(error);
      throw error;
    }
  }

  private throwIssues(): void {
    if (this.writer.issues.length) throw new ValidationError(this.writer.issues);
  }

  private flush(): void {
    const text = this.writer.out;
    this.writer.out = "";
    clearTimeout(this.timer);
    this.timer = undefined;
    this.sending = this.sending
      .then(() => this.failure ?? this.outlet.write(text))
      .catch((error: unknown) => this.abort(error));
  }

  private begin(): void {
    const { writer, root } = this;
    const { registry, names } = writer;
    this.enter(rootChild(registry, root, this.options, false));
    this.throwIssues();
    // The root's start tag goes out before it is known which namespaces the members need.
    if (!fieldsOf(root)[KEPT]?.scope)
      for (const { descriptor } of registry.modules) names.prefixFor(descriptor.namespace, false);
    writer.out = writer.head + names.hoisted + writer.out;
    names.hoisted = undefined;
    this.router = new MemberRouter(registry, writer.frames[0]!.type as ComplexType);
  }

  private enter(child: Child): void {
    this.writer.start(child, true);
    this.written.push(new Map());
    this.throwIssues();
  }

  /** Members that were read from one element go back into one. */
  private follow(route: readonly Step[]): void {
    const { writer } = this;
    let shared = 0;
    while (
      shared < writer.depth &&
      shared < route.length - 1 &&
      writer.frames[shared + 1]!.child.value === route[shared]!.value
    )
      shared++;
    this.closeDownTo(shared + 1);
    for (const step of route.slice(shared)) {
      const { property } = step.placement;
      const child = { ...step, property, index: 0, note: undefined, edge: undefined };
      this.catchUp(property.rank);
      if (step === route.at(-1)) writer.write(child);
      else this.enter(child);
    }
  }

  private closeDownTo(openElements: number): void {
    const { writer } = this;
    while (writer.depth >= openElements) {
      this.catchUp(Infinity);
      writer.end(writer.frames[writer.depth]!);
      this.written.pop();
    }
  }

  /** Writes the open element's own children that are due by now. A reader may still be adding to them. */
  private catchUp(rank: number): void {
    const { writer } = this;
    const { layout, object } = writer.frames[writer.depth]!;
    const written = this.written.at(-1)!;
    for (const property of [...usedProperties(layout!, object!).filter((used) => used.rank <= rank), UNKNOWN]) {
      const children: Child[] = [];
      const from = written.get(property) ?? 0;
      addChildren(writer.registry, layout!, object!, property, children, from);
      written.set(property, from + children.length);
      for (const child of children) writer.write(child);
    }
  }
}
