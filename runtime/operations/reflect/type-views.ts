import type { ComplexType } from "../../model/complex-type.js";
import { patternSteps } from "../../values/datatypes/facets.js";
import { type Facets, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { choicesIn, contentOf, openContentOf } from "./content-views.js";
import { withLazy } from "./lazy.js";
import { nameView } from "./names.js";
import { withOrigin } from "./origin.js";
import { propertyView } from "./property-view.js";
import type { Reflection } from "./reflection.js";
import type { ComplexTypeView, PropertyView, SimpleTypeView } from "./views.js";
/** A copy, since the arrays are the descriptors' own. */
function facetsOf({ facets }: SimpleType): Facets {
  const copies = Object.entries(facets).map(([facet, value]) => [
    facet,
    Array.isArray(value) ? Object.freeze([...value]) : value,
  ]);
  return Object.fromEntries(copies) as Facets;
}

function assertionsOf({ rules }: SimpleType): string[] {
  return Object.values(rules).flatMap(({ test }) => test ?? []);
}

export function simpleTypeView(reflection: Reflection, type: SimpleType): SimpleTypeView {
  const { name, base, variety, builtin, primitive, representation, itemType, memberTypes } = type;
  return withLazy(
    withOrigin(
      { reflection },
      {
        kind: "simple" as const,
        name: name && nameView(name),
        variety,
        builtin,
        primitive,
        representation,
        accepts: (text: string) => !(type.parse(text, STORED_SCOPE) instanceof Invalid),
      },
    ),
    {
      base: () => base && reflection.simpleType(base),
      itemType: () => itemType && reflection.simpleType(itemType),
      memberTypes: () => memberTypes.map((member) => reflection.simpleType(member)),
      facets: () => facetsOf(type),
      patterns: () => patternSteps(type).map((step) => Object.freeze([...step])),
      assertions: () => assertionsOf(type),
    },
  );
}

export function complexTypeView(reflection: Reflection, type: ComplexType): ComplexTypeView {
  const { name, id, base, derivation, abstract, isAnyType } = type;
  let byKey: Map<string, PropertyView> | undefined;
  const view: ComplexTypeView = withLazy(
    withOrigin(
      { reflection },
      {
        kind: "complex" as const,
        name: name && nameView(name),
        id: id.key,
        class: type.class,
        derivation,
        isAbstract: abstract,
        isAnyType,
        property: (key: string) => (byKey ??= new Map(view.properties.map((one) => [one.key, one]))).get(key),
      },
    ),
    {
      base: () => (base && !(base.kind === "complex" && base.isAnyType) ? reflection.type(base) : undefined),
      derivedTypes: () => reflection.derivedFrom(type).map((derived) => reflection.complexType(derived)),
      elements: () => reflection.schema.elements.filter((element) => element.type === view),
      properties: () => [...type.layout.members.values()].map((member) => propertyView(reflection, type, member)),
      content: () => contentOf(reflection, type, view),
      openContent: () => openContentOf(type),
      choices: () => choicesIn(view.content),
      assertions: () => type.layout.assertions.map(({ descriptor }) => descriptor.test),
    },
  );
  return view;
}
