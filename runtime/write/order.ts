import type { ContentModel, State } from "../content/content-model.js";
import { Invalid } from "../datatypes/simple-type.js";
import { byProperty, type Child, inOrderRead } from "../model/children.js";

/** What a search may cost. Objects that are simply not valid pay it in full. */
const SEARCH_STEPS = 2000;
const SEARCH_STEPS_PER_CHILD = 50;

function step(model: ContentModel, state: State, child: Child): State | undefined {
  const { placement } = child;
  if (!placement) return state;
  return placement instanceof Invalid ? undefined : (child.edge = model.next(state, placement.element.name))?.state;
}

/** Whether the model takes the children in this order. If so, each has its edge. */
function fits(model: ContentModel, children: readonly Child[]): boolean {
  let state: State | undefined = model.start;
  for (let i = 0; state && i < children.length; i++) state = step(model, state, children[i]!);
  return state?.accepting === true;
}

/** Looks for a valid way to interleave the properties, depth first, never trying a dead end twice. */
function search(model: ContentModel, children: readonly Child[]): Child[] | undefined {
  const queues = [...byProperty(children).values()];
  const taken = queues.map(() => 0);
  const path = [{ state: model.start, tried: -1 }];
  const seen = new Set<string>();
  const found: Child[] = [];
  for (let budget = SEARCH_STEPS + SEARCH_STEPS_PER_CHILD * children.length; path.length && budget > 0;) {
    const here = path.at(-1)!;
    if (found.length === children.length && here.state.accepting) return found;
    if (++here.tried === queues.length) {
      path.pop();
      found.pop();
      if (path.length) taken[path.at(-1)!.tried]!--;
      continue;
    }
    const child = queues[here.tried]![taken[here.tried]!];
    const state = child && step(model, here.state, child);
    if (!state) continue;
    budget--;
    taken[here.tried]!++;
    if (seen.size === seen.add(`${state.key}|${taken.join()}`).size) taken[here.tried]!--;
    else {
      path.push({ state, tried: -1 });
      found.push(child);
    }
  }
  return undefined;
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
  const valid = keepsFault ? undefined : fits(model, children) ? children : search(model, children);
  if (valid) return valid;
  for (const child of children) child.edge = undefined;
  return keepsFault || children;
}
