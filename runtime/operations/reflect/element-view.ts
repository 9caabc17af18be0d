import type { ElementDeclaration } from "../../model/components.js";
import { mayStandIn } from "../../model/derivation.js";
import { withLazy } from "./lazy.js";
import { defaultsOf, nameView } from "./names.js";
import { withOrigin } from "./origin.js";
import type { Reflection } from "./reflection.js";
import type { ConstraintView, ElementView } from "./views.js";

function constraintViews({ constraints }: ElementDeclaration): ConstraintView[] {
  if (!constraints) return [];
  const { descriptors, linker } = constraints;
  const prefixes = Object.freeze({ ...linker.schema.prefixes });
  return descriptors.map(({ kind, name, selector, fields, refer }) =>
    Object.freeze({
      kind,
      name: nameView(linker.name(name)),
      selector,
      fields: Object.freeze([...fields]),
      prefixes,
      refer: refer === undefined ? undefined : nameView(linker.name(refer)),
    }),
  );
}

export function elementView(reflection: Reflection, element: ElementDeclaration): ElementView {
  const { name, type, scope, abstract, nillable, valueConstraint, alternatives = [] } = element;
  const isGlobal = scope === "global";
  return withLazy(
    withOrigin(
      { reflection },
      { name: nameView(name), isGlobal, isAbstract: abstract, nillable, ...defaultsOf(valueConstraint) },
    ),
    {
      type: () => reflection.type(type),
      substitutes: () =>
        (isGlobal ? reflection.registry.substitutionGroup(element) : [])
          .filter((member) => member !== element)
          .map((member) => reflection.element(member)),
      derivedTypes: () =>
        reflection
          .derivedFrom(type)
          .filter((derived) => derived.name && mayStandIn(derived, type, element))
          .map((derived) => reflection.complexType(derived)),
      alternatives: () =>
        alternatives.map((one) => Object.freeze({ test: one.when?.descriptor.test, type: reflection.type(one.type) })),
      constraints: () => constraintViews(element),
    },
  );
}
