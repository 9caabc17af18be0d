// What the writer's short cut needs to know, gathered from the components. Going from one component to the next for each
// element would take longer than writing it. Only the writer uses and changes these.
import type { Codec, SimpleType } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Packed } from "../xml/output.js";
import type { AttributeUse, Placement, TypeMember } from "./components.js";
import type { State } from "./content-model.js";
import type { Layout } from "./layout.js";
import { hasMoreRules, isPlainAttribute, isPlainElement, type SimplePart, simplePartOf } from "./plain-parts.js";

/** Above every character that `Output.putPlain` takes. */
export const NO_PLAIN_CODE = 128;

function lowestPlainCode(value: SimplePart | undefined): number {
  const { type, codec } = value ?? {};
  if (!type || codec !== type || type.representation !== "string" || Object.keys(type.rules).length)
    return NO_PLAIN_CODE;
  return type.facets.whiteSpace === "collapse" ? 33 : 32;
}

/** The name and the simple value of an attribute or an element. */
export class NodePlan {
  declare readonly name: ExpandedName;
  declare readonly isAttribute: boolean;
  /** Whether the schema allows a short cut. */
  declare readonly isPlain: boolean;
  /** Of its simple value, if it has one. */
  declare readonly type: SimpleType | undefined;
  declare readonly codec: Codec | undefined;
  /** A string of plain ASCII is valid, with no further check, if none of its characters is below this one. */
  declare readonly lowestPlainCode: number;
  declare readonly hasMoreRules: boolean;
  /** Cached spelling: while the prefixes are in the state `spelledUnder`, the name has `prefix`, and these bytes. */
  spelledUnder: number = 0;
  prefix: string | undefined = undefined;
  packedName: Packed = [];

  constructor(node: AttributeUse | Placement) {
    const isAttribute = "kind" in node;
    const { name, valueConstraint } = isAttribute ? node : node.element;
    const value = isAttribute ? node : simplePartOf(node);
    this.name = name;
    this.isAttribute = isAttribute;
    this.isPlain = isAttribute ? isPlainAttribute(node) : isPlainElement(node);
    this.type = value?.type;
    this.codec = value?.codec;
    this.lowestPlainCode = lowestPlainCode(value);
    this.hasMoreRules = hasMoreRules(value?.type, valueConstraint);
  }
}

/** For an element at one place in a content model. */
export class ElementPlan extends NodePlan {
  declare readonly placement: Placement;
  /** Of its name. */
  declare readonly key: string;
  declare readonly isGlobal: boolean;
  /** These are undefined for a simple type. */
  declare readonly layout: Layout | undefined;
  declare readonly class: unknown;
  declare readonly isWide: boolean;
  declare readonly requiredCount: number;
  declare readonly needsChildren: boolean;
  declare readonly hasConstraints: boolean;
  /** The field that came first in its object last time. */
  guessedFirst: FieldPlan | undefined = undefined;
  /** Cached transition: from any state in `sourceStates` (a bit mask), this child leads to `targetState`. */
  sourceStates: number = 0;
  targetState: State | undefined = undefined;
  /** The plan of the particle that admits it in that transition. A property may stand for several particles. */
  admittedAs: ElementPlan = this;

  constructor(placement: Placement) {
    super(placement);
    const { type, constraints } = placement.element;
    const complex = type.kind === "complex" ? type : undefined;
    const layout = complex?.layout;
    this.placement = placement;
    this.key = this.name.key;
    this.isGlobal = placement.element.scope === "global";
    this.layout = layout;
    this.class = complex?.class;
    this.isWide = layout?.isWide === true;
    this.requiredCount = layout?.requiredAttributes.length ?? 0;
    this.needsChildren = layout?.model?.start.accepting === false;
    this.hasConstraints = constraints !== undefined;
  }
}

/** For a field of an object. */
export class FieldPlan {
  declare readonly member: TypeMember;
  declare readonly field: string;
  declare readonly kind: TypeMember["kind"];
  declare readonly rank: number;
  declare readonly isList: boolean;
  declare readonly isRequired: boolean;
  declare readonly attribute: NodePlan | undefined;
  /** For a property that can hold only one element. */
  declare readonly element: ElementPlan | undefined;
  /** The field that came after this one last time. Checking a guess saves a look-up. */
  guessedNext: FieldPlan | undefined = undefined;

  constructor(member: TypeMember) {
    const property = member.kind === "child" ? member : undefined;
    this.member = member;
    this.field = member.field;
    this.kind = member.kind;
    this.rank = property?.rank ?? 0;
    this.isList = property?.list === true;
    this.isRequired = member.kind === "attribute" && member.required;
    this.attribute = member.kind === "attribute" ? new NodePlan(member) : undefined;
    this.element = property?.only && elementPlanOf(property.only);
  }
}

export function elementPlanOf(placement: Placement): ElementPlan {
  return (placement.plan ??= new ElementPlan(placement));
}

/** A type shares members with its base, but not their plans, whose guesses lead to its own fields. */
export function fieldPlanOf(layout: Layout, field: string): FieldPlan | undefined {
  const plans = (layout.plans ??= new Map<string, FieldPlan>());
  let plan = plans.get(field);
  const member = plan ? undefined : layout.members.get(field);
  if (member) plans.set(field, (plan = new FieldPlan(member)));
  return plan;
}

/** The plan of a field that was not the one guessed, and so is the guess from now on. */
export function fieldPlanAfter(
  element: ElementPlan,
  previous: FieldPlan | undefined,
  field: string,
): FieldPlan | undefined {
  const plan = fieldPlanOf(element.layout!, field);
  return previous ? (previous.guessedNext = plan) : (element.guessedFirst = plan);
}
