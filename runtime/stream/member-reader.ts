import { ValidationError } from "../errors.js";
import type { Property } from "../model/components.js";
import { UNKNOWN } from "../model/placement.js";
import type { Registry } from "../model/registry.js";
import { keptOf } from "../objects/kept.js";
import type { XmlClass } from "../objects/origin.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { ReadFrame } from "../read/read-frame.js";
import { Reader, type ReadOptions } from "../read/reader.js";
import type { NamespaceScope, XmlAttributes, XmlName } from "../xml/events.js";

/** A reader that hands out the outermost instances of some classes, instead of adding them to their parents. */
export class MemberReader extends Reader {
  /**
   * Members, and between them the changes to the envelope and the issues. The tokenizer runs ahead of the consumer by
   * as much as a chunk holds; taking these in turn keeps that from showing.
   */
  queue: (XmlObject | (() => void))[] = [];
  private readonly select: readonly XmlClass[];
  private memberDepth = -1;

  constructor(registry: Registry, select: readonly XmlClass[], options: ReadOptions) {
    super(registry, options);
    this.select = select;
    this.onIssue = (issue) => {
      if (!options.onIssue) throw new ValidationError([issue], options.file);
      this.queue.push(() => options.onIssue!(issue));
    };
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    super.startElement(name, attributes, scope);
    if (this.memberDepth >= 0) return;
    const { object, placement } = this.frames[this.depth]!;
    if (placement.property !== UNKNOWN && this.select.some((type) => object instanceof type))
      this.memberDepth = this.depth;
  }

  protected override deliver(frame: ReadFrame, value: unknown, parent: ReadFrame | undefined): void {
    if (this.depth + 1 === this.memberDepth) {
      const frames = this.frames.slice(0, this.memberDepth + 1);
      for (const ancestor of frames) ancestor.holdsMember = true;
      const kept = frame.keep();
      kept.scope = frame.scope;
      kept.lineage = frames.map(({ placement, object }) => ({
        name: placement.element.name,
        object: object as unknown as XmlObject,
      }));
      this.memberDepth = -1;
      this.queue.push(value as XmlObject);
    } else if (!frame.holdsMember) super.deliver(frame, value, parent);
  }

  protected override store(parent: ReadFrame, property: Property, item: unknown): number {
    if (!parent.holdsMember) return super.store(parent, property, item);
    const object = parent.object!;
    this.queue.push(() => {
      if (property === UNKNOWN) (keptOf(object).unknown ??= []).push(item as string);
      else if (property.list) ((object[property.field] ??= []) as unknown[]).push(item);
      else object[property.field] = item;
    });
    // A note finds its item without the index.
    return -1;
  }
}
