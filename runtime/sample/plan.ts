import type { Draft } from "./draft.js";
import { ContentPlanner } from "./plan-content.js";
import type { Plan } from "./plan-elements.js";
import { planProperties, planSimpleElement, selectAlternative } from "./plan-values.js";

const MOST_ELEMENTS = 1_000_000;

/** Gives a draft all its content. It goes level by level, so that the upper levels get the optional parts first. */
export function planTree(plan: Plan, root: Draft): void {
  const queue = [root];
  for (const draft of queue) {
    const { type, isNil, given, verbatim } = draft;
    if (verbatim || (isNil && type.kind === "simple")) continue;
    if (type.kind === "simple") {
      planSimpleElement(plan, draft, type);
      continue;
    }
    const cost = isNil ? 0 : plan.costs.ofType(type);
    if (cost === Infinity && !given && draft.isRecursive) throw draft.failure("it must contain itself, without end");
    if (cost < Infinity && cost > MOST_ELEMENTS)
      throw draft.failure(`it needs ${cost} elements, and a sample may have ${MOST_ELEMENTS}`);
    planProperties(plan, draft, type);
    selectAlternative(plan, draft);
    new ContentPlanner(plan, draft, type).run();
    for (const child of draft.children) queue.push(child);
    if (queue.length > MOST_ELEMENTS + 1) throw root.failure(`it needs over ${MOST_ELEMENTS} elements`);
  }
}
