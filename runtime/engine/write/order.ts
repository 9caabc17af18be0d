import { type Child, childrenByProperty } from "../../model/children.js";
import type { ContentModel, State } from "../../model/content-model.js";
import { inOrderRead, untouchedChildren, wereInOrder, withUnknown } from "../../model/document-order.js";
import type { Layout } from "../../model/layout.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { type Fields, OCCURRENCE } from "../../objects/fields.js";
import { needed } from "../../values/datatypes/needed.js";
import { Invalid } from "../../values/datatypes/simple-type.js";

type Goal = (state: State) => boolean;

const accepts: Goal = (state) => state.accepting;

/** Whether the model takes the known children in this order. If so, each has its edge. */
export function fits(
  model: ContentModel,
  children: readonly Child[],
  start: State = model.start,
  reached: Goal = accepts,
): boolean {
  let state: State | undefined = start;
  for (let i = 0; state && i < children.length; i++) {
    const child = children[i]!;
    const { placement } = child;
    if (!placement || child.property === UNKNOWN) continue;
    state = placement instanceof Invalid ? undefined : (child.edge = model.nextIn(state, placement))?.state;
  }
  if (state && reached(state)) return true;
  for (const child of children) child.edge = undefined;
  return false;
}

/** Takes known children property by property, and gives them so if that is valid, else as a search finds. */
export function validOrder(
  { features }: Registry,
  model: ContentModel,
  known: Child[],
  start: State = model.start,
  reached: Goal = accepts,
): Child[] | undefined {
  if (fits(model, known, start, reached)) return known;
  // To an all group, one order is as good as another.
  if (model.fixesOrder || model.isAllGroup) return undefined;
  return needed(features, "orderSearch")(model, known, start, reached);
}

/**
 * An object's children in an order that its model allows: as they were read, else property by property, which is right for
 * nearly every model, else as a search finds. With `faithful`, an order that was not valid when it was read stands.
 */
export function orderChildren(registry: Registry, layout: Layout, object: Fields, faithful: boolean): Child[] {
  const model = layout.model!;
  const read = object[OCCURRENCE]?.children;
  const untouched = read && untouchedChildren(registry, layout, object, read);
  if (untouched && (fits(model, untouched) || faithful)) return untouched;
  const all = childrenByProperty(registry, layout, object);
  const asRead = read && inOrderRead(layout, all, read);
  if (asRead && (fits(model, asRead) || (faithful && model.fixesOrder && !wereInOrder(layout, read)))) return asRead;
  const known = all.filter(({ property }) => property !== UNKNOWN);
  const valid = validOrder(registry, model, known);
  if (!valid && asRead && faithful) return asRead;
  return withUnknown(layout, valid ?? known, all.slice(known.length), read ?? []);
}
