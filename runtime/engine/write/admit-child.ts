import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import { GenericElement } from "../../objects/generic.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";
/** Reports a child that would be read back into another property. The XML would be valid, but the data would change. */
function refuseSlide(writer: Writer, { state, layout }: WriteFrame, own: Placement): void {
  const model = layout?.model;
  const taken = state && !model!.nextIn(state, own) && model!.next(state, own.element.name);
  // In an ambiguous model, no order of writing can tell a reader which property was meant.
  if (!taken || model!.crossesProperties) return;
  const [key, other] = [own.property.key, taken.placement.property.key];
  writer.lose(
    new Invalid("misplaced-element", `${key} would be read back as ${other} here; set ${other} too, or instead`),
  );
}

/** Takes the parent's content model one child further, and gives the place by which the child is written. */
export function admitChild(writer: Writer, parent: WriteFrame, { edge, value }: Child, own: Placement): Placement {
  if (own.property === UNKNOWN) {
    if (writer.reportUnknown(own.element.name, parent, true)) parent.afterUnknown = true;
    parent.childCounts ??= new Map();
    return own;
  }
  if (edge) writer.advance(parent, edge.state);
  else refuseSlide(writer, parent, own);
  const admitted = edge ? edge.placement : writer.admit(parent, own.element.name);
  if (admitted?.property !== own.property) return own;
  // A bound instance is written by its own type, also where a wildcard would skip it.
  return admitted.element.type === writer.registry.skipped && !(value instanceof GenericElement) ? own : admitted;
}
