import type { ComplexType } from "../../model/complex-type.js";
import type { ElementDeclaration, Property, TypeMember } from "../../model/components.js";
import { boundsOf } from "../../model/particle.js";
import { allowsName } from "../../model/wildcard.js";
import { elementWildcardView, wildcardView } from "./content-views.js";
import { withLazy } from "./lazy.js";
import { defaultsOf, nameView } from "./names.js";
import { withOrigin } from "./origin.js";
import { accessTo } from "./property-access.js";
import type { Reflection } from "./reflection.js";
import type { PropertyView, WildcardView } from "./views.js";

type Facts = Pick<PropertyView, "kind" | "isList" | "isAttribute" | "isMixed" | "nillable" | "default" | "fixed">;

const CHILD_KINDS = { value: "element", entry: "entries", any: "wildcard" } as const;

/** The element that a property of bare values is for. A restriction may name a substitute before it. */
function headOf({ shape, placements }: Property): ElementDeclaration | undefined {
  const all = shape === "value" ? [...placements.values()] : [];
  return (all.find(({ element, holder }) => element === holder) ?? all[0])?.element;
}

function factsOf({ layout }: ComplexType, member: TypeMember): Facts {
  const plain = { isList: false, isAttribute: false, isMixed: false, nillable: false, ...defaultsOf(undefined) };
  switch (member.kind) {
    case "attribute":
      return {
        ...plain,
        kind: "attribute",
        isAttribute: true,
        ...defaultsOf(member.valueConstraint),
      };
    case "value":
      return { ...plain, kind: "value" };
    case "otherAttributes":
      return { ...plain, kind: "wildcard", isAttribute: true };
    case "child": {
      const head = headOf(member);
      return {
        ...plain,
        kind: CHILD_KINDS[member.shape],
        isList: member.list,
        isMixed: member === layout.mixed,
        nillable: head?.nillable ?? false,
        ...defaultsOf(head?.valueConstraint),
      };
    }
  }
}

/** For a child this walks the whole content model, so it waits until it is asked for. */
function countOf({ layout: { model, mixed } }: ComplexType, member: TypeMember): [min: number, max: number] {
  switch (member.kind) {
    case "attribute":
      return [Number(member.required), 1];
    case "value":
      return [1, 1];
    case "otherAttributes":
      return [0, Infinity];
    case "child": {
      const [min, max] = model ? boundsOf(member, model.root) : [0, 0];
      return [min, member === mixed || member === model?.openProperty ? Infinity : max];
    }
  }
}

function wildcardsOf({ registry }: Reflection, { layout }: ComplexType, member: TypeMember): WildcardView[] {
  if (member.kind === "child") return member.wildcards.map((wildcard) => elementWildcardView(layout.model!, wildcard));
  if (member.kind !== "otherAttributes") return [];
  return [
    wildcardView(member.wildcard, (name) => allowsName(member.wildcard, name, () => Boolean(registry.attribute(name)))),
  ];
}

function declarerOf(type: ComplexType, { field }: TypeMember): ComplexType {
  const { base } = type;
  return base?.kind === "complex" && !base.isAnyType && base.layout.members.has(field)
    ? declarerOf(base, base.layout.members.get(field)!)
    : type;
}

export function propertyView(reflection: Reflection, owner: ComplexType, member: TypeMember): PropertyView {
  const origin = { reflection, owner: reflection.complexType(owner) };
  const view: PropertyView = withLazy(
    withOrigin(origin, { key: member.key, ...factsOf(owner, member), ...accessTo(reflection, owner, member) }),
    {
      min: () => countOf(owner, member)[0],
      max: () => countOf(owner, member)[1],
      names: () => (member.kind === "attribute" ? [nameView(member.name)] : view.elements.map(({ name }) => name)),
      type() {
        const type = member.kind === "child" ? headOf(member)?.type : "type" in member ? member.type : undefined;
        return type && reflection.type(type);
      },
      elements() {
        if (member.kind !== "child") return [];
        const declared = [headOf(member) ?? [], [...member.placements.values()].map(({ element }) => element)].flat();
        return [...new Set(declared)].map((element) => reflection.element(element));
      },
      wildcards: () => wildcardsOf(reflection, owner, member),
      declaredBy: () => reflection.complexType(declarerOf(owner, member)),
    },
  );
  return view;
}
