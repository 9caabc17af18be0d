import { ValidationError } from "../../xml/errors.js";
import { itemsOf, usedProperties } from "../../model/children.js";
import type { Placement, Property } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import type { StreamedElement } from "../../objects/occurrence.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { ReadFrame } from "../../engine/read/read-frame.js";
import type { ReadOptions } from "../../engine/read/options.js";
import { Reader } from "../../engine/read/reader.js";
import type { NamespaceScope, XmlAttributes, XmlName } from "../../xml/events.js";

/** An open element with a member in it. The consumer can see its object, so its children are added in their turn. */
interface Envelope {
  readonly lineage: readonly StreamedElement[];
  /** The property of each child that has been added, and how many have been read. */
  readonly children: string[];
  read: number;
  /** The properties that children are waiting for. */
  taken: Set<Property> | undefined;
  /** Takes those children, as the reader's own frame will be in other use by then. */
  standIn: ReadFrame | undefined;
}

const copyOf = (frame: ReadFrame): ReadFrame => Object.assign(new ReadFrame(), frame, { holdsMember: false });

function childrenSoFar({ layout, object, kept }: ReadFrame): string[] {
  if (kept?.order) return [...kept.order];
  const keys: string[] = [];
  for (const property of [...usedProperties(layout!, object!), UNKNOWN]) {
    for (let count = (itemsOf(object!, property) as unknown[]).length; count--;) keys.push(property.key);
  }
  return keys;
}

/** A reader that hands out the outermost instances of some classes, instead of adding them to their parents. */
export class MemberReader extends Reader {
  /**
   * Members, and between them the changes to the envelope and the issues. The tokenizer runs ahead of the consumer by
   * as much as a chunk holds; taking these in turn keeps that from showing.
   */
  queue: (XmlObject | (() => void))[] = [];
  private readonly select: readonly XmlClass[];
  /** By depth. */
  private readonly envelopes: Envelope[] = [];
  /** The children of the envelope that is being added to. */
  private adding: string[] | undefined = undefined;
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

  override isFull(parent: ReadFrame, placement: Placement): boolean {
    const waiting = parent.holdsMember && this.envelopes[this.depth]!.taken?.has(placement.property);
    return (waiting && !placement.property.list) || super.isFull(parent, placement);
  }

  protected override deliver(frame: ReadFrame, value: unknown, parent: ReadFrame | undefined): void {
    if (this.depth + 1 === this.memberDepth) this.handOut(frame, value as XmlObject);
    else if (frame.holdsMember) this.envelopes.pop();
    else if (!parent?.holdsMember) super.deliver(frame, value, parent);
    else {
      const copy = copyOf(frame);
      this.addInTurn(parent, frame.placement.property, (standIn) => super.deliver(copy, value, standIn));
    }
  }

  protected override store(parent: ReadFrame, property: Property, item: unknown): number {
    if (parent.holdsMember) {
      this.addInTurn(parent, property, (standIn) => this.store(standIn, property, item));
      return -1;
    }
    this.adding?.push(property.key);
    return super.store(parent, property, item);
  }

  private addInTurn(parent: ReadFrame, property: Property, add: (standIn: ReadFrame) => void): void {
    const envelope = this.envelopes.at(-1)!;
    parent.keep();
    const standIn = (envelope.standIn ??= copyOf(parent));
    (envelope.taken ??= new Set()).add(property);
    envelope.read++;
    this.queue.push(() => {
      this.adding = envelope.children;
      add(standIn);
      this.adding = undefined;
    });
  }

  private handOut(frame: ReadFrame, member: XmlObject): void {
    const { envelopes, frames } = this;
    while (envelopes.length < this.memberDepth) {
      const around = frames[envelopes.length]!;
      const children = childrenSoFar(around);
      around.holdsMember = true;
      envelopes.push({
        lineage: this.lineageOf(around),
        children,
        read: children.length,
        taken: undefined,
        standIn: undefined,
      });
    }
    const kept = frame.keep();
    kept.scope = frame.scope;
    kept.lineage = this.lineageOf(frame);
    this.memberDepth = -1;
    this.queue.push(member);
  }

  /** For a child of the innermost envelope. */
  private lineageOf({ placement, object }: ReadFrame): StreamedElement[] {
    const { lineage = [], children: siblings = [], read: before = 0 } = this.envelopes.at(-1) ?? {};
    const { element, property } = placement;
    return [
      ...lineage,
      { name: element.name, object: object as unknown as XmlObject, property: property.key, siblings, before },
    ];
  }
}
