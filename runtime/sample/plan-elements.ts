// Decides which element, and of which type, stands at a place.
import { GenericElement, TypedValue } from "../objects/generic.js";
import { XmlObject } from "../objects/xml-object.js";
import type { Reflection } from "../operations/reflect/reflection.js";
import type { ElementView, TypeView, WildcardParticleView } from "../operations/reflect/views.js";
import type { Allowance } from "./allowance.js";
import { elementsFor, freeName, isConcrete, type Leaf, usualTypes } from "./candidates.js";
import { type Costs, LAST_RESORT, mayBeNil } from "./costs.js";
import { Draft, type Place, type Verbatim } from "./draft.js";
import type { GivenChild } from "./given.js";
import { Slot } from "./slot.js";

/** What the steps of one attempt share. */
export interface Plan {
  readonly reflection: Reflection;
  readonly costs: Costs;
  readonly allowance: Allowance;
  /** The local names of optional elements that earlier attempts lacked. */
  readonly missed: Set<string>;
}

function chooseType({ costs, allowance }: Plan, element: ElementView, isRoot: boolean): TypeView | undefined {
  const usual = allowance.choose(usualTypes(element), (type) => costs.ofType(type));
  const isPlain = usual?.kind !== "complex" || usual.isAnyType || element.fixed !== undefined;
  if (isRoot || isPlain || element.alternatives.length || !allowance.grantsRarity()) return usual;
  return allowance.choose([usual, ...element.derivedTypes.filter(isConcrete)], (type) => costs.ofType(type));
}

export function draftOf(plan: Plan, element: ElementView, place?: Place): Draft {
  const { costs, allowance } = plan;
  const type = chooseType(plan, element, !place);
  const draft = new Draft(element.name, element, type ?? element.type, place);
  if (!type) throw draft.failure("its type is abstract, and no type can stand in for it");
  if (!mayBeNil(element)) return draft;
  const cost = costs.ofType(type);
  if (!place) draft.isNil = cost === Infinity;
  else if (cost > LAST_RESORT) draft.isNil = !allowance.grants(cost);
  else draft.isNil = allowance.density < 1 && allowance.grantsRarity();
  return draft;
}

function undeclaredDraft({ reflection }: Plan, { wildcard }: WildcardParticleView, place: Place): Draft {
  const name = freeName(reflection.schema, wildcard);
  if (!name) throw place.parent.failure("it needs an element for a wildcard that admits none");
  // A strict wildcard is content with an xsi:type.
  const type = reflection.schema.type(wildcard.process === "strict" ? "xs:string" : "xs:anyType")!;
  return new Draft(name, undefined, type, place);
}

export function newChild(plan: Plan, leaf: Leaf, place: Place): Draft {
  const { reflection, costs, allowance, missed } = plan;
  const all = elementsFor(reflection.schema, leaf);
  const needed = place.parent.isRecursive ? [] : all.filter(({ name }) => missed.has(name.local));
  const element = allowance.choose(needed.length ? needed : all, (one) => costs.ofElement(one));
  const isUsable =
    element && (leaf.kind === "element" || costs.ofElement(element) <= costs.ofRound(leaf) + LAST_RESORT);
  if (isUsable) return draftOf(plan, element, place);
  if (leaf.kind === "wildcard") return undeclaredDraft(plan, leaf, place);
  throw place.parent.failure(`${leaf.element.name.local} is abstract, and no element can substitute for it`);
}

export function givenChild({ reflection }: Plan, child: GivenChild, parent: Draft): Draft | Verbatim {
  const { element, value, property } = child;
  if (!element) return child;
  const isPartial = value instanceof XmlObject && !(value instanceof GenericElement);
  const type = isPartial ? reflection.typeOfSubject(value) : element.type;
  const draft = new Draft(element.name, element, type, { parent, property, rounds: [] });
  if (isPartial) {
    draft.given = value;
    draft.isNil = value.isNil();
    return draft;
  }
  draft.verbatim = child;
  if (type.kind === "simple" && value !== null && !(value instanceof XmlObject || value instanceof TypedValue)) {
    draft.value = new Slot(type, element.name.local, () => value);
    draft.value.keep(value, property.print(value, element));
  }
  return draft;
}
