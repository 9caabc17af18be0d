// A sample before it is made of instances. In this form, values are texts, and optional parts can be taken out again.
import type { XmlObject } from "../objects/xml-object.js";
import type { ElementView, Name, PropertyView, TypeView } from "../operations/reflect/views.js";
import { ValidationError } from "../xml/errors.js";
import type { Slot } from "./slot.js";

/** One round of a particle that the content model can do without. Only its identity matters. */
export type OptionalRound = symbol;

/** Where an element stands in its parent. */
export interface Place {
  readonly parent: Draft;
  readonly property: PropertyView;
  /** The optional rounds that it is in, outermost first. */
  readonly rounds: readonly OptionalRound[];
}

/** An item that is stored as it is: a text of mixed content, or some of the caller's data. */
export interface Verbatim {
  readonly property: PropertyView;
  readonly item: unknown;
}

/** One element. */
export class Draft {
  readonly name: Omit<Name, "key">;
  /** Undefined where it has no declaration. */
  readonly element: ElementView | undefined;
  type: TypeView;
  readonly place: Place | undefined;
  readonly attributes: Map<PropertyView, Slot> = new Map();
  value: Slot | undefined;
  content: (Draft | Verbatim)[] = [];
  isNil: boolean = false;
  /** The caller's data, which it completes. */
  given: XmlObject | undefined;
  /** Set for an element of the caller's that is complete. */
  verbatim: Verbatim | undefined;

  constructor(name: Omit<Name, "key">, element: ElementView | undefined, type: TypeView, place?: Place) {
    this.name = name;
    this.element = element;
    this.type = type;
    this.place = place;
  }

  get children(): Draft[] {
    return this.content.filter((child) => child instanceof Draft);
  }

  get slots(): Slot[] {
    return [...this.attributes.values(), ...(this.value ? [this.value] : [])];
  }

  /** Itself and its descendants, each after its parent. */
  get subtree(): Draft[] {
    const all: Draft[] = [this];
    for (const { children } of all) for (const child of children) all.push(child);
    return all;
  }

  /** Itself and its ancestors, nearest first. */
  get lineage(): Draft[] {
    const all: Draft[] = [this];
    for (const { place } of all) if (place) all.push(place.parent);
    return all;
  }

  /** Whether an element around it has the same type. */
  get isRecursive(): boolean {
    return this.lineage.some((other) => other !== this && other.type === this.type);
  }

  attribute(local: string): Slot | undefined {
    return [...this.attributes].find(([{ names }]) => names[0]!.local === local)?.[1];
  }

  /** Takes out the smallest optional part that holds it, and says whether there is one. */
  drop(): boolean {
    const place = this.lineage.find((one) => one.place?.rounds.length)?.place;
    if (!place) return false;
    const { parent, rounds } = place;
    parent.content = parent.content.filter(
      (child) => !(child instanceof Draft && child.place!.rounds.includes(rounds.at(-1)!)),
    );
    return true;
  }

  /** The error for when no valid form of it, or of one of its attributes, was found. */
  failure(cause: string, attribute?: Name): ValidationError {
    const steps = this.lineage.reverse().map(({ name }) => `/${name.local}`);
    const path = steps.join("") + (attribute ? `/@${attribute.local}` : "");
    return new ValidationError([{ code: "no-sample", message: cause, path }]);
  }
}
