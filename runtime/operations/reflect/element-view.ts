import { narrowedCodec } from "../../model/codecs.js";
import type { ElementDeclaration } from "../../model/components.js";
import { mayStandIn } from "../../model/derivation.js";
import { typedValueOf } from "../../model/typed-value.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { withLazy } from "./lazy.js";
import { defaultsOf, nameView } from "./names.js";
import { withOrigin } from "./origin.js";
import { checkedText, sure } from "./property-access.js";
import type { Reflection } from "./reflection.js";
import type { ConstraintView, ElementView, SimpleTypeView } from "./views.js";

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

function parseIn(reflection: Reflection, element: ElementDeclaration, text: string, as?: SimpleTypeView): unknown {
  const { registry } = reflection;
  const types = [element, ...(element.alternatives ?? [])].map(({ type }) => type);
  const type = types.find((one) => !as || reflection.type(one) === as);
  if (type?.kind !== "simple") throw new TypeError(`${registry.display(element.name)} has no such simple type`);
  const value = sure(narrowedCodec(element, type).parse(checkedText(text), STORED_SCOPE), element.name.local);
  return element.codec ? value : typedValueOf(registry, type, value);
}

export function elementView(reflection: Reflection, element: ElementDeclaration): ElementView {
  const { name, type, scope, abstract, nillable, valueConstraint, alternatives = [] } = element;
  const isGlobal = scope === "global";
  return withLazy(
    withOrigin(
      { reflection },
      {
        name: nameView(name),
        isGlobal,
        isAbstract: abstract,
        nillable,
        block: Object.freeze([...element.block]),
        ...defaultsOf(valueConstraint),
        parse: (text: string, as?: SimpleTypeView) => parseIn(reflection, element, text, as),
      },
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
