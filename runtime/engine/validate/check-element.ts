import type { Type } from "../../model/components.js";
import { mayStandIn } from "../../model/derivation.js";
import { typesApart } from "../../model/namesakes.js";
import type { Frame } from "./frame.js";
import type { Validator } from "./validator.js";
import { checkWildcardElement } from "./wildcards.js";

/** Settles the governing type: `given` by `xsi:type` or by an object's class, or else the one that is `declared`. */
export function govern(validator: Validator, frame: Frame, declared: Type, given: Type | undefined): void {
  const { registry } = validator;
  const { element, wildcard } = frame.placement;
  const type = given ?? declared;
  frame.type = type;
  frame.layout = type.kind === "complex" ? type.layout : undefined;
  frame.state = frame.layout?.model?.start;
  if (type !== declared && !mayStandIn(type, declared, element)) {
    const [found, expected] = typesApart(registry, [type, declared]);
    validator.report("wrong-type", `found ${found}; expected ${expected}, or a type that may stand in for it`);
  } else if (element.abstract) {
    validator.report(
      "abstract-element",
      `${validator.display(frame.name)} is abstract; expected an element that substitutes for it`,
    );
  } else if (type.kind === "complex" && type.abstract && !frame.muted) {
    validator.report(
      "abstract-type",
      `${registry.displayType(type)} is abstract; expected a derived type, named by xsi:type`,
    );
    frame.muted = true;
  }
  if (wildcard) checkWildcardElement(validator, frame, given);
}

export function setNil(validator: Validator, frame: Frame, nil: boolean): void {
  const { nillable, valueConstraint } = frame.placement.element;
  if (!nillable)
    validator.report("not-nillable", `found xsi:nil, but ${validator.display(frame.name)} is not nillable`);
  else if (nil && valueConstraint?.fixed)
    validator.report("fixed-value", `found nil; expected "${valueConstraint.text}"`);
  frame.nil = nil;
  if (nil) frame.state = undefined;
}
