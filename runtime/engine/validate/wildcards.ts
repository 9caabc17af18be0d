import type { Type } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import type { WildcardDescriptor } from "../../model/descriptors.js";
import { typesApart } from "../../model/namesakes.js";
import type { Frame } from "./frame.js";
import type { Validator } from "./validator.js";

/** For an element that a wildcard has admitted, once it has its type. `given` is the one that it asked for. */
export function checkWildcardElement(validator: Validator, frame: Frame, given: Type | undefined): void {
  const { registry } = validator;
  const { element, wildcard } = frame.placement;
  if (wildcard!.process === "strict" && element.scope === "none" && frame.type === registry.anyType && !given) {
    if (validator.tolerances.lets(frame.name)) return;
    validator.report(
      "undeclared-element",
      `${validator.display(frame.name)} has no declaration, which the wildcard here demands${validator.tolerances.hintFor(frame.name)}`,
    );
  } else if (registry.xsd11 && wildcard!.process !== "skip" && (given || element.scope !== "none")) {
    checkAgainstSiblings(validator, frame);
  }
}

/** cvc-complex-type.5 of XSD 1.1: a wildcard's element must agree with a declaration of its name in the model. */
function checkAgainstSiblings(validator: Validator, { name, type }: Frame): void {
  for (let at: Type | undefined = validator.frames[validator.depth - 1]?.type; at?.kind === "complex"; at = at.base) {
    const local = at.layout.model?.declaring(name)?.placements.get(name.key)!.element.type;
    if (!local) continue;
    if (derivesFrom(type, local)) return;
    const [found, expected] = typesApart(validator.registry, [type, local]);
    return validator.report(
      "wrong-type",
      `found ${found}; expected ${expected}, as for other elements of this name here`,
    );
  }
}

export function describeWildcard({ only, not = [] }: WildcardDescriptor): string {
  const list = (namespaces: readonly string[]): string => namespaces.map((uri) => uri || "no namespace").join(" or ");
  return only ? `an element in ${list(only)}` : not.length ? `an element not in ${list(not)}` : "any element";
}
