import { arrange } from "./arrange.js";
import type { ContentModel, State } from "../../model/content-model.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { type Child, inOrderRead } from "../../model/children.js";

function step(model: ContentModel, state: State, child: Child): State | undefined {
  const { placement } = child;
  if (!placement) return state;
  return placement instanceof Invalid ? undefined : (child.edge = model.nextIn(state, placement))?.state;
}

/** Whether the model takes the children in this order. If so, each has its edge. */
function fits(model: ContentModel, children: readonly Child[]): boolean {
  let state: State | undefined = model.start;
  for (let i = 0; state && i < children.length; i++) state = step(model, state, children[i]!);
  return state?.accepting === true;
}

/**
 * The children in an order that the model allows: as they were read, else property by property, which is right for
 * nearly every model, else as a search finds. With `faithful`, the order that was read stands even if it is not valid.
 */
export function orderChildren(
  model: ContentModel,
  children: Child[],
  order: readonly string[] | undefined,
  faithful: boolean,
): Child[] {
  const asRead = order && inOrderRead(children, order);
  if (asRead && fits(model, asRead)) return asRead;
  const keepsFault = faithful && asRead;
  const valid = keepsFault ? undefined : fits(model, children) ? children : arrange(model, children);
  if (valid) return valid;
  for (const child of children) child.edge = undefined;
  return keepsFault || children;
}
