import { type Builder, recordSlots, simpleOccurrence, store, TreeBuilder } from "../../engine/read/builder.js";
import { ReadFrame } from "../../engine/read/read-frame.js";
import { itemsOf, usedProperties } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import { Occurrence, type StreamedElement } from "../../objects/occurrence.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";

/** An open element with a member in it. The consumer can see its object, so its children are added in their turn. */
interface Envelope {
  readonly lineage: readonly StreamedElement[];
  /** Takes those children, as the reader's own frame will be in other use by then. */
  readonly frame: ReadFrame;
  /** How many children have been read. */
  read: number;
  /** The properties that the document has given a child. */
  readonly taken: Set<Property>;
  /** The indexes of the slots that have not been let go of, and how many there may be before the next look. */
  held: number[];
  room: number;
}

const LEAST_ROOM = 256;

/** Hands out the outermost instances of some classes, instead of adding them to their parents. */
export class MemberCollector implements Builder {
  /**
   * Members, and between them the changes to the envelope and the issues. The tokenizer runs ahead of the consumer by
   * as much as a chunk holds; taking these in turn keeps that from showing.
   */
  queue: (XmlObject | (() => void))[] = [];
  readonly #select: readonly XmlClass[];
  readonly #waitsForNextTag: boolean;
  readonly #tree = new TreeBuilder();
  /** The elements that are open, and the outermost of them as envelopes. */
  readonly #open: ReadFrame[] = [];
  readonly #envelopes: Envelope[] = [];
  #member: ReadFrame | undefined;
  /** A member that waits for the next tag, and what came after it. */
  readonly #waiting: MemberCollector["queue"] = [];

  /** @param waitsForNextTag Where a member is not whole until then, as a comment may follow it on its line. */
  constructor(select: readonly XmlClass[], waitsForNextTag: boolean) {
    this.#select = select;
    this.#waitsForNextTag = waitsForNextTag;
  }

  get isPlain(): boolean {
    return this.#member !== undefined;
  }

  enqueue(item: XmlObject | (() => void)): void {
    (this.#waiting.length ? this.#waiting : this.queue).push(item);
  }

  finish(): void {
    if (this.#waiting.length) for (const item of this.#waiting.splice(0)) this.queue.push(item);
  }

  opened(frame: ReadFrame): void {
    if (this.#member) return;
    this.finish();
    this.#open.push(frame);
    if (frame.placement.property !== UNKNOWN && this.#select.some((type) => frame.object instanceof type))
      this.#member = frame;
  }

  isFull(parent: ReadFrame, property: Property): boolean {
    const envelope = this.#envelopeOf(parent);
    return envelope ? !property.list && envelope.taken.has(property) : this.#tree.isFull(parent, property);
  }

  addElement(frame: ReadFrame, item: unknown, parent: ReadFrame | undefined): void {
    if (this.#member && frame !== this.#member) return this.#tree.addElement(frame, item, parent);
    this.finish();
    const isEnvelope = this.#envelopeOf(frame) !== undefined;
    if (this.#member && item !== undefined) this.#handOut(frame);
    this.#open.pop();
    const envelope = parent && this.#envelopeOf(parent);
    if (isEnvelope) this.#envelopes.pop();
    else this.#tree.addElement(frame, item, this.#member || envelope ? undefined : parent);
    if (envelope && !isEnvelope && !this.#member && item !== undefined)
      this.#addInTurn(envelope, frame.property, item, simpleOccurrence(frame));
    this.#member = undefined;
  }

  addText(parent: ReadFrame, property: Property, text: string, occurrence: Occurrence | undefined): void {
    const envelope = this.#envelopeOf(parent);
    if (envelope) this.#addInTurn(envelope, property, text, occurrence);
    else this.#tree.addText(parent, property, text, occurrence);
  }

  #envelopeOf(frame: ReadFrame): Envelope | undefined {
    const envelopes = this.#envelopes;
    return this.#open[envelopes.length - 1] === frame ? envelopes.at(-1) : undefined;
  }

  #addInTurn(envelope: Envelope, property: Property, item: unknown, occurrence: Occurrence | undefined): void {
    const { frame } = envelope;
    envelope.taken.add(property);
    envelope.read++;
    this.enqueue(() => {
      // What the consumer has set meanwhile is newer than the document.
      const set = property.list ? undefined : frame.object![property.field];
      store(frame, property, item, occurrence);
      if (set !== undefined) frame.object![property.field] = set;
      if (envelope.held.push(frame.slots!.length - 1) > envelope.room) letGo(envelope);
    });
  }

  #handOut(frame: ReadFrame): void {
    const envelopes = this.#envelopes;
    const open = this.#open;
    while (envelopes.length < open.length - 1) {
      const around = open[envelopes.length]!;
      const slots = recordSlots(around);
      const taken = new Set(usedProperties(around.layout!, around.object!));
      const lineage = this.#lineageOf(around);
      envelopes.push({
        lineage,
        frame: Object.assign(new ReadFrame(), around),
        read: slots.length,
        taken,
        held: [...slots.keys()],
        room: LEAST_ROOM,
      });
    }
    Object.assign(frame.record(), { scope: frame.scope, lineage: this.#lineageOf(frame) });
    (this.#waitsForNextTag ? this.#waiting : this.queue).push(frame.object as unknown as XmlObject);
  }

  /** For a child of the innermost envelope. */
  #lineageOf(child: ReadFrame): StreamedElement[] {
    const { placement, object } = child;
    child.record().streamedAs = placement.element.name;
    const { lineage = [], frame, read: before = 0 } = this.#envelopes.at(-1) ?? {};
    const { element, property } = placement;
    return [
      ...lineage,
      {
        name: element.name,
        object: object as unknown as XmlObject,
        property: property.key,
        siblings: frame?.slots ?? [],
        before,
      },
    ];
  }
}

/** Replaces the slots of items that the consumer has removed from the envelope with blank ones, to free their memory. */
function letGo(envelope: Envelope): void {
  const { layout, object, slots } = envelope.frame;
  const items = [...usedProperties(layout!, object!), UNKNOWN].flatMap((property) => itemsOf(object!, property));
  const present = new Set([...items, ...items.map(ownOccurrence)]);
  const blanks = new Map<string, Occurrence>();
  envelope.held = envelope.held.filter((index) => {
    const slot = slots![index]!;
    if (present.has(slot.value === undefined ? slot : slot.value) || !layout!.propertyByKey.get(slot.property)?.list)
      return true;
    if (!blanks.has(slot.property)) blanks.set(slot.property, new Occurrence(slot.property));
    slots![index] = blanks.get(slot.property)!;
    return false;
  });
  envelope.room = Math.max(LEAST_ROOM, 2 * items.length, 2 * envelope.held.length);
}
