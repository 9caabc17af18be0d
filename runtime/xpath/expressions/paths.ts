import { type Context, contextItem, type Evaluate } from "../context.js";
import { fail } from "../error.js";
import { AXIS_NODES, inDocumentOrder, type Node } from "../nodes.js";
import type { Scope } from "../scope.js";
import { append, EMPTY, isNode, type Item, mismatch, type Sequence } from "../sequence.js";
import type { Axis, Expression } from "../syntax/tree.js";
import { compileFilter, compilePredicates } from "./predicates.js";
import { compileNodeTest } from "./sequence-types.js";

/** The right side of a `/`. */
type Stage = (nodes: readonly Node[], context: Context) => Sequence;

const REVERSE_AXES: readonly Axis[] = ["ancestor", "ancestor-or-self", "preceding", "preceding-sibling"];

/** Walked from nodes in document order, these axes bring nothing new after the first node that was met before. */
const MERGING_AXES: readonly Axis[] = [
  "ancestor",
  "ancestor-or-self",
  "descendant",
  "descendant-or-self",
  "following-sibling",
  "preceding-sibling",
];

function contextNode(context: Context): Node {
  const item = contextItem(context);
  return isNode(item) ? item : mismatch("the context item of a step", [item], "a node", "XPTY0020");
}

function nodesOf(items: Sequence, place: string, code: string): Node[] {
  const nodes = [];
  for (const item of items) nodes.push(isNode(item) ? item : mismatch(place, [item], "a node", code));
  return nodes;
}

function* matching(nodes: Iterable<Node>, matches: (node: Node) => boolean): Generator<Node> {
  for (const node of nodes) if (matches(node)) yield node;
}

export function compileRoot(scope: Scope): Evaluate {
  scope.focus.item++;
  return (context) => {
    contextNode(context);
    return fail("XPDY0050", 'a path cannot start with "/" or "//": the root is an element, not a document; try ".//"');
  };
}

export function compileStep(step: Expression<"step">, scope: Scope, anyNode: boolean): Evaluate {
  const { axis, predicates } = step;
  scope.focus[axis === "parent" || axis === "ancestor" ? "parent" : "item"]++;
  if (scope.inLoop && axis === "child" && predicates.length) {
    // The loop then remembers the children, and `item[$i]` costs one look-up.
    return compileFilter({ kind: "filter", operand: { ...step, predicates: [] }, predicates }, scope);
  }
  const along = AXIS_NODES[axis];
  const matches = compileNodeTest(step.test, scope);
  const filter = predicates.length ? compilePredicates(predicates, scope) : undefined;
  const reverse = REVERSE_AXES.includes(axis);
  return (context) => {
    const candidates = along(contextNode(context));
    const selected = [];
    for (const node of filter ? filter(matching(candidates, matches), context) : candidates) {
      if (!filter && !matches(node)) continue;
      selected.push(node);
      if (anyNode) break;
    }
    return reverse ? selected.reverse() : selected;
  };
}

/** Visits each node once, however many of the starting nodes lead to it. */
function mergingStage({ axis, test }: Expression<"step">, scope: Scope, anyNode: boolean): Stage {
  const along = AXIS_NODES[axis];
  const matches = compileNodeTest(test, scope);
  return (starts) => {
    const met = starts.length > 1 ? new Set<Node>() : undefined;
    const selected = [];
    for (const start of inDocumentOrder(starts)) {
      for (const node of along(start)) {
        if (met?.has(node)) break;
        met?.add(node);
        if (!matches(node)) continue;
        if (anyNode) return [node];
        selected.push(node);
      }
    }
    return inDocumentOrder(selected);
  };
}

function compileStage(step: Expression, scope: Scope, last: boolean, anyNode: boolean): Stage {
  const firstWillDo = last && anyNode && step.kind === "step";
  if (step.kind === "step" && !step.predicates.length && MERGING_AXES.includes(step.axis)) {
    return mergingStage(step, scope, firstWillDo);
  }
  const { evaluate } = scope.compileWithFocus(step, firstWillDo);
  return (starts, { run }) => {
    const items: Item[] = [];
    let position = 0;
    for (const item of starts) {
      append(items, evaluate({ run, item, position: ++position, size: starts.length }));
      if (firstWillDo && items.length) break;
    }
    if (items.every(isNode)) return inDocumentOrder(items);
    return last && items.some(isNode) ? fail("XPTY0018", "a path ends in both nodes and atomic values") : items;
  };
}

/** `//name` is `/descendant::name`, which needs no sorting, unless a predicate counts among siblings. */
function withDescendantSteps(steps: readonly Expression[]): Expression[] {
  const result: Expression[] = [];
  for (const step of steps) {
    const before = result.at(-1);
    const joins =
      step.kind === "step" &&
      step.axis === "child" &&
      before?.kind === "step" &&
      before.axis === "descendant-or-self" &&
      before.test.kind === "node" &&
      step.predicates.length + before.predicates.length === 0;
    if (joins) result[result.length - 1] = { ...step, axis: "descendant" };
    else result.push(step);
  }
  return result;
}

export function compilePath(path: Expression<"path">, scope: Scope, anyNode: boolean): Evaluate {
  const [first, ...rest] = withDescendantSteps(path.steps);
  const start = scope.compile(first!);
  const stages = rest.map((step, index) => compileStage(step, scope, index === rest.length - 1, anyNode));
  return (context) => {
    let items = start(context);
    for (const stage of stages) {
      if (!items.length) return EMPTY;
      items = stage(nodesOf(items, 'an item before "/"', "XPTY0019"), context);
    }
    return items;
  };
}

export function compileSetOperations({ first, rest }: Expression<"set">, scope: Scope): Evaluate {
  const start = scope.compile(first);
  const operations = rest.map(({ operator, operand }) => ({ operator, evaluate: scope.compile(operand) }));
  const operandNodes = (items: Sequence): Node[] => nodesOf(items, "an operand of a set operator", "XPTY0004");
  return (context) => {
    let nodes = operandNodes(start(context));
    for (const { operator, evaluate } of operations) {
      const others = operandNodes(evaluate(context));
      if (operator === "union") append(nodes, others);
      else {
        const members = new Set(others);
        nodes = nodes.filter((node) => members.has(node) === (operator === "intersect"));
      }
    }
    return inDocumentOrder(nodes);
  };
}
