import type { Placement } from "../../model/components.js";
import type { Particle } from "../../model/particle.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Frame } from "./frame.js";
import { describeLack, describeSurplus } from "./object-faults.js";
import { describeExpected, namesAt, type Omission, shortestDetour } from "./recovery.js";
import type { Validator } from "./validator.js";

function reportOmissions(validator: Validator, frame: Frame, omissions: readonly Omission[], found: string): void {
  const { registry } = validator;
  let previous: Particle | undefined;
  for (const { from, particle } of omissions) {
    // What else is missing in a choice depends on the branch.
    let choice: Particle | undefined;
    for (let at = particle.parent; at; at = at.parent) if (at.kind === "choice") choice = at;
    if (choice && choice === previous) continue;
    previous = choice;
    const required = !choice;
    const { key } = particle.leaf!.property;
    if (!validator.locator) {
      validator.reportHere("missing-element", describeLack(frame, particle, registry), key);
      continue;
    }
    const head = required && particle.leaf!.head;
    const what = head ? registry.display(head.name) : required ? namesAt([particle], registry)[0] : "an element";
    const expected = describeExpected(frame.layout!.model!, from, registry);
    validator.reportHere("missing-element", `${what} is missing: found ${found}; expected ${expected}`, key);
  }
}

/**
 * Reports a child that the content model does not allow here (cvc-complex-type.2.4), and finds a state to go on from,
 * so that one fault gives one issue. Returns the child's place, if the type has one for it.
 */
export function recoverFromChild(validator: Validator, parent: Frame, name: ExpandedName): Placement | undefined {
  const { registry } = validator;
  const { state, layout, muted, afterUnknown, disordered } = parent;
  const model = layout?.model;
  const placement = model?.placementOf(name);
  let found = validator.display(name);
  if (muted) return placement;
  if (!model || !state) {
    const why = parent.nil ? "nothing, as the element is nil" : layout && !layout.value ? "no content" : "only text";
    validator.reportHere(parent.nil ? "nil-with-content" : "unexpected-element", `found ${found}; expected ${why}`);
    parent.muted = parent.nil;
    return placement;
  }
  const detour = placement && shortestDetour(model, state, (next) => model.next(next, name) !== undefined);
  if (detour && (placement.element.name.key !== parent.lastChild || placement.property.list)) {
    // In a text, what seems to be missing may yet come. Objects are written in order, so there it is missing indeed.
    const omissions = validator.locator ? detour.omissions.slice(0, afterUnknown ? 0 : 1) : detour.omissions;
    reportOmissions(validator, parent, omissions, found);
    const edge = model.next(detour.state, name)!;
    parent.state = edge.state;
    parent.disordered = validator.locator !== undefined;
    parent.afterUnknown = false;
    return edge.placement;
  }
  if (!placement || !disordered || validator.isFull(parent, placement)) {
    if (!placement && model.namesakesOf(name).length)
      found += ` in ${name.namespace ? `the namespace ${name.namespace}` : "no namespace"}`;
    const message =
      (!validator.locator && placement && describeSurplus(parent, placement.property)) ||
      `found ${found}; expected ${describeExpected(model, state, registry, name)}`;
    validator.reportHere("unexpected-element", message);
  }
  parent.disordered ||= placement !== undefined;
  parent.afterUnknown = !placement;
  return placement;
}

/** Reports the children that an element still lacks at its end. */
export function reportIncomplete(validator: Validator, frame: Frame): void {
  if (frame.muted) return;
  const model = frame.layout!.model!;
  const found = `the end of ${validator.display(frame.name)}`;
  const omissions = shortestDetour(model, frame.state!, (state) => state.accepting)?.omissions;
  if (omissions) reportOmissions(validator, frame, omissions.slice(frame.afterUnknown ? 1 : 0), found);
  else {
    const expected = describeExpected(model, frame.state!, validator.registry);
    validator.reportHere("missing-element", `found ${found}; expected ${expected}`);
  }
}
