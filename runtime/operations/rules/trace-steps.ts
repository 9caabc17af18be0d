// The steps of a traced path: what each finds, and what it looks for in vain.
import { isNode, type Item, type Sequence } from "../../xpath/evaluation/sequence.js";
import { keyOf } from "../../xpath/expressions/walks.js";
import { type Expression, isAllDescendants } from "../../xpath/syntax/tree.js";
import { isPresent, type Spot } from "./spots.js";
import type { TraceScope } from "./trace-scope.js";

type Step = Expression<"step">;

export function nodesIn(items: Sequence | undefined): Spot[] {
  return Array.isArray(items) ? (items as Item[]).filter(isNode) : [];
}

/** Makes one step of `//name`. As two, it would look for the name in vain in nearly every element. */
export function joinDescendantSteps(steps: readonly Expression[]): Expression[] {
  const joins = (step: Expression | undefined, before: Expression | undefined): step is Step =>
    step?.kind === "step" && step.axis === "child" && isAllDescendants(before);
  return steps.flatMap((step, index): Expression[] => {
    if (joins(steps[index + 1], step)) return [];
    return [joins(step, steps[index - 1]) ? { ...step, axis: "descendant" } : step];
  });
}

/** A descendant could be anywhere, and is taken for a child of the element where the search starts. */
function lookedFor(step: Step, focus: Spot): Spot[] {
  const { axis } = step;
  const key = keyOf(step);
  if (key === undefined) return step.test.kind === "text" && axis === "child" ? [focus] : [];
  if (axis !== "child" && axis !== "attribute" && axis !== "descendant") return [];
  const parent = axis === "descendant" && focus.kind === "document" ? focus.elements[0]! : focus;
  return [{ kind: "absent", parent, isAttribute: axis === "attribute", key }];
}

/** What a step without predicates leads to. */
export function candidatesOf(step: Step, focus: Spot, scope: TraceScope): Spot[] {
  if (!isPresent(focus) && step.axis === "self") return [focus];
  if (!isPresent(focus) && step.axis === "parent") return [focus.parent];
  const found = isPresent(focus) ? nodesIn(scope.evaluate(step, focus)) : [];
  return found.length ? found : lookedFor(step, focus);
}
