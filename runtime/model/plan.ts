import type { Codec, SimpleType } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Packed } from "../xml/output.js";
import { xsiLocal } from "../xml/xsi.js";
import type { Placement, Property, TypeMember } from "./components.js";
import type { State } from "./content-model.js";
import type { Layout } from "./layout.js";

/**
 * All that the writer needs to know of a field, or of an element in its place, gathered from the components. Going from one
 * component to the next for each element would take longer than writing it.
 */
export class Plan {
  // For a field.
  declare readonly field: string;
  declare readonly kind: TypeMember["kind"] | undefined;
  declare readonly rank: number;
  declare readonly isList: boolean;
  declare readonly isRequired: boolean;
  /** The fields that came after this one, and first in its element's object, last time. Checking a guess saves a look-up. */
  next: Plan | undefined = undefined;
  first: Plan | undefined = undefined;

  // For an element, as for a property that can hold only one, and for an attribute.
  declare readonly name: ExpandedName | undefined;
  /** Whether the schema allows the short cut. */
  declare readonly isPlain: boolean;
  /** Whether the reader's does too, where the element has no children. */
  declare readonly isLeaf: boolean;
  /** The name as it was last spelled, which holds while the prefixes are in this state. */
  prefixes: number = 0;
  prefix: string | undefined = undefined;
  qualified: Packed = [];

  /** Whether the element declares identity constraints. */
  declare readonly isOwner: boolean;

  /** For a simple value. */
  declare readonly codec: Codec | undefined;
  /** Any plain string is valid that has no character below this one; 128 if there is more to check. */
  declare readonly lowest: number;
  /** Whether a valid value has rules beyond its type's to meet. */
  declare readonly hasMoreRules: boolean;

  /** The step that the element last took in its parent's content model, and the plan of the place that admitted it. */
  from: State | undefined = undefined;
  to: State | undefined = undefined;
  admitted: Plan = this;
  declare readonly layout: Layout | undefined;
  declare readonly class: unknown;
  declare readonly requiredCount: number;
  declare readonly needsChildren: boolean;

  declare readonly member: TypeMember | undefined;
  declare readonly placement: Placement | undefined;
  declare readonly type: SimpleType | undefined;

  constructor(member: TypeMember | undefined, placement: Placement | undefined) {
    const attribute = member?.kind === "attribute" ? member : undefined;
    const element = placement?.element;
    const complex = element?.type.kind === "complex" ? element.type : undefined;
    const layout = complex?.layout;
    const { type, codec } =
      attribute ??
      layout?.value ??
      (element && !complex ? { type: element.type as SimpleType, codec: placement.codec } : {});
    const isFixed = (attribute ?? element)?.valueConstraint?.fixed;
    this.member = member;
    this.placement = placement;
    this.field = member?.field ?? "";
    this.kind = member?.kind;
    this.rank = member?.kind === "child" ? member.rank : 0;
    this.isList = member?.kind === "child" && member.list;
    this.isRequired = attribute?.required ?? false;
    this.name = (attribute ?? element)?.name;
    this.isOwner = element?.constraints !== undefined;
    this.type = type;
    this.codec = codec;
    const takesAnyLine = codec === type && type?.representation === "string" && !Object.keys(type.rules).length;
    this.lowest = !takesAnyLine ? 128 : type.facets.whiteSpace === "collapse" ? 33 : 32;
    this.hasMoreRules = Boolean(isFixed || type?.hasReferences);
    this.layout = layout;
    this.class = complex?.class;
    this.requiredCount = layout?.requiredAttributes.length ?? 0;
    this.needsChildren = layout?.model?.start.accepting === false;
    this.isPlain = !(
      type?.hasQNames ||
      (attribute && xsiLocal(attribute.name)) ||
      (element &&
        (placement.wildcard ??
          element.alternatives ??
          (element.abstract ||
            isFixed ||
            (layout
              ? complex.abstract || layout.defaultsRefer || layout.assertions.length || layout.requiresTypeName
              : !placement.holder.codec))))
    );
    const { property, holder } = placement ?? {};
    const isHeldAsItIs = complex ? !holder!.codec : property?.shape === "entry" || property?.only === placement;
    this.isLeaf = this.isPlain && !this.isOwner && !this.needsChildren && isHeldAsItIs && property?.shape !== "any";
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
