import type { Codec, SimpleType } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Packed } from "../xml/output.js";
import { xsiLocal } from "../xml/xsi.js";
import type { Placement, Property, TypeMember } from "./components.js";
import type { State } from "./content-model.js";
import type { Layout } from "./layout.js";

/** Whether an element's declaration leaves nothing to choose, and nothing to check but its attributes and content. */
function isPlainPlace({ element, wildcard, holder }: Placement): boolean {
  const { type } = element;
  if (wildcard || element.alternatives || element.abstract || element.valueConstraint?.fixed) return false;
  if (type.kind === "simple") return holder.codec !== undefined;
  const { layout } = type;
  return !(
    holder.codec ||
    type.abstract ||
    layout.defaultsRefer ||
    layout.assertions.length ||
    layout.requiresTypeName
  );
}

/**
 * What the short cuts need to know of a field, or of an element in its place, gathered from the components. Going from one
 * component to the next for each element would take longer than writing it. The plan of a property that can hold only one
 * element is both.
 */
export class Plan {
  // For a field.
  declare readonly member: TypeMember | undefined;
  declare readonly field: string;
  declare readonly kind: TypeMember["kind"] | undefined;
  declare readonly rank: number;
  declare readonly isList: boolean;
  declare readonly isRequired: boolean;
  /** The field that came after this one last time. Checking a guess saves a look-up. */
  next: Plan | undefined = undefined;

  // For an element or an attribute.
  declare readonly name: ExpandedName | undefined;
  /** Of that name. */
  declare readonly key: string;
  /** Whether the schema allows a short cut. */
  declare readonly isPlain: boolean;
  /** Of its simple value, if it has one. */
  declare readonly type: SimpleType | undefined;
  declare readonly codec: Codec | undefined;
  /** Any plain string is valid that has no character below this one; 128 if there is more to check. */
  declare readonly lowest: number;
  /** Whether a valid value has rules beyond its type's to meet. */
  declare readonly hasMoreRules: boolean;
  /** The name as it was last written, which holds while the prefixes are in this state. */
  prefixes: number = 0;
  prefix: string | undefined = undefined;
  qualified: Packed = [];

  // For an element.
  declare readonly placement: Placement | undefined;
  declare readonly layout: Layout | undefined;
  declare readonly class: unknown;
  declare readonly isWide: boolean;
  declare readonly requiredCount: number;
  declare readonly needsChildren: boolean;
  /** Whether it declares identity constraints. */
  declare readonly isOwner: boolean;
  /** Whether it can be read without a frame, where it has no children. */
  declare readonly isLeaf: boolean;
  /** The field that came first in its object last time. */
  first: Plan | undefined = undefined;
  /** In its parent's model, it leads from the states of these bits to that state, and this place admits it. */
  from: number = 0;
  to: State | undefined = undefined;
  admitted: Plan = this;

  constructor(member: TypeMember | undefined, placement: Placement | undefined) {
    const attribute = member?.kind === "attribute" ? member : undefined;
    const property = member?.kind === "child" ? member : placement?.property;
    const element = placement?.element;
    const complex = element?.type.kind === "complex" ? element.type : undefined;
    const layout = complex?.layout;
    const typed = attribute ?? layout?.value;
    const type = complex || typed ? typed?.type : (element?.type as SimpleType | undefined);
    const codec = typed?.codec ?? placement?.codec;
    const takesAnyLine = codec === type && type?.representation === "string" && !Object.keys(type.rules).length;
    this.member = member;
    this.field = member?.field ?? "";
    this.kind = member?.kind;
    this.rank = property?.rank ?? 0;
    this.isList = property?.list === true;
    this.isRequired = attribute?.required === true;
    this.name = (attribute ?? element)?.name;
    this.key = this.name?.key ?? "";
    this.isPlain = !type?.hasQNames && (placement ? isPlainPlace(placement) : !attribute || !xsiLocal(attribute.name));
    this.type = type;
    this.codec = codec;
    this.lowest = !takesAnyLine ? 128 : type.facets.whiteSpace === "collapse" ? 33 : 32;
    this.hasMoreRules = Boolean(attribute?.valueConstraint?.fixed || type?.hasReferences);
    this.placement = placement;
    this.layout = layout;
    this.class = complex?.class;
    this.isWide = layout?.isWide === true;
    this.requiredCount = layout?.requiredAttributes.length ?? 0;
    this.needsChildren = layout?.model?.start.accepting === false;
    this.isOwner = element?.constraints !== undefined;
    // A bare value of one of several elements needs an occurrence to say which.
    const isHeldAsItIs =
      property?.shape === "entry" || (property?.shape === "value" && (!!complex || property.only === placement));
    this.isLeaf = this.isPlain && isHeldAsItIs && !this.isOwner && !this.needsChildren;
  }
}

export function planOfPlacement(placement: Placement): Plan {
  return (placement.plan ??= new Plan(undefined, placement));
}

/** A type shares members with its base, but not their plans, whose guesses lead to its own fields. */
export function planOfField(layout: Layout, field: string): Plan | undefined {
  const plans = (layout.plans ??= new Map<string, Plan>());
  let plan = plans.get(field);
  const member = plan ? undefined : layout.members.get(field);
  if (member) plans.set(field, (plan = new Plan(member, (member as Partial<Property>).only)));
  return plan;
}

/** The plan of a field that was not the one guessed, and so is the guess from now on. */
export function planAfter(element: Plan, previous: Plan | undefined, field: string): Plan | undefined {
  const plan = planOfField(element.layout!, field);
  return previous ? (previous.next = plan) : (element.first = plan);
}
