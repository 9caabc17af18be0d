import { type Context, contextItem, type Evaluate, type Run } from "../evaluation/context.js";
import { fail } from "../core/error.js";
import { lastOrderIn } from "../evaluation/node-index.js";
import { AXIS_NODES, inDocumentOrder, type Node, rootOf } from "../evaluation/nodes.js";
import type { Scope } from "./scope.js";
import { append, effectiveBoolean, EMPTY, isNode, type Item, mismatch, type Sequence } from "../evaluation/sequence.js";
import { type Axis, branchesOf, type Expression, isAllDescendants } from "../syntax/tree.js";
import { compileJoin } from "./joins.js";
import { compileIsHopeless } from "./needed-names.js";
import { arrive, compileStep, compileWalk, Found, past, type Step, type Walk } from "./walks.js";

/** The right side of a `/`. */
type Stage = (nodes: readonly Node[], run: Run) => Sequence;

/** Steps that are walked as one, or an expression that is no step. */
type Part = Step[] | Expression;

/** Walked from nodes in document order, these axes bring nothing new after the first node that was met before. */
const MERGING_AXES: readonly Step["axis"][] = [
  "ancestor",
  "ancestor-or-self",
  "following-sibling",
  "preceding-sibling",
];
const DOWNWARD_AXES: readonly Step["axis"][] = ["descendant", "descendant-or-self", "descendant-attribute"];

function contextNode(context: Context): Node {
  const item = contextItem(context);
  return isNode(item) ? item : mismatch("the context item of a step", [item], "a node", "XPTY0020");
}

function nodesOf(items: Sequence, place: string, code: string): readonly Node[] {
  for (let index = 0; index < items.length; index++) {
    const item = Array.isArray(items) ? (items[index] as Item) : items.at(index)!;
    if (!isNode(item)) mismatch(place, [item], "a node", code);
  }
  return items as readonly Node[];
}

export function compileRoot(scope: Scope): Evaluate {
  scope.focus.root++;
  return (context) => {
    const root = rootOf(contextNode(context));
    if (root.kind === "document") return [root];
    return fail("XPDY0050", 'a path cannot start with "/" or "//": the root is an element, not a document; try ".//"');
  };
}

/** `//(a | b)` is `/(.//a | .//b)`, which visits no other nodes. Undefined for anything else after `//`. */
function distributed(descend: Expression, union: Expression | undefined): Expression | undefined {
  const branches = branchesOf(union);
  if (!branches || branches.some(([first]) => first!.kind !== "step")) return undefined;
  const [first, ...rest] = branches.map((steps): Expression => ({
    kind: "path",
    steps: [descend, ...steps],
    text: "",
  }));
  return { kind: "set", first: first!, rest: rest.map((operand) => ({ operator: "union", operand })) };
}

/** A step downwards by one level reaches no node twice, so it joins the walk before it. */
function partsOf(steps: readonly Expression[], scope: Scope): Part[] {
  const parts: Part[] = [];
  for (let index = 0; index < steps.length; index++) {
    const expression = steps[index]!;
    const union = isAllDescendants(expression) && distributed(expression, steps[index + 1]);
    if (union || expression.kind !== "step") {
      parts.push(union || expression);
      if (union) index++;
      continue;
    }
    const step = compileStep(expression, scope);
    const walk = parts.at(-1);
    if (!Array.isArray(walk) || (step.axis !== "child" && step.axis !== "attribute")) parts.push([step]);
    else if (step.filter || !isAllDescendants(steps[index - 1])) walk.push(step);
    // `//name` is `/descendant::name`, unless a predicate counts among siblings.
    else walk[0] = { ...step, axis: step.axis === "child" ? "descendant" : "descendant-attribute" };
  }
  return parts;
}

function chain(steps: readonly Step[]): Walk {
  return steps.reduceRight((next, step) => compileWalk(step, next), arrive);
}

/** Leaves out the nodes that are within an earlier one. */
function outermost(nodes: readonly Node[]): Node[] {
  let covered = -Infinity;
  return nodes.filter((node) => {
    if (node.kind === "attribute" || node.kind === "namespace") return true;
    if (node.order <= covered) return false;
    covered = lastOrderIn(node);
    return true;
  });
}

/** Visits each node once, however many of the starting nodes lead to it. */
function merged(starts: readonly Node[], { axis, matches }: Step, { session }: Run): Node[] {
  const met = new Set<Node>();
  for (const start of starts) {
    for (const node of AXIS_NODES[axis as Axis](start)) {
      if (met.has(node)) break;
      met.add(node);
    }
  }
  session.spend(met.size);
  return [...met].filter(matches);
}

function walkingStage(steps: readonly Step[], firstWillDo: boolean): Stage {
  const first = steps[0]!;
  const whole = chain(steps);
  const afterMerging = !first.filter && MERGING_AXES.includes(first.axis) && past(first, chain(steps.slice(1)));
  const isDownward = !first.filter && DOWNWARD_AXES.includes(first.axis);
  return (starts, run) => {
    let walk = whole;
    if (starts.length > 1 && isDownward) starts = outermost(inDocumentOrder(starts));
    else if (starts.length > 1 && afterMerging) {
      starts = merged(inDocumentOrder(starts), first, run);
      walk = afterMerging;
    }
    run.session.spend(starts.length);
    const found = firstWillDo ? undefined : new Found();
    // Where any node will do, the one that led to it stands in for it.
    for (let index = 0; index < starts.length; index++) if (walk(starts[index]!, run, found)) return [starts[index]!];
    return found ? found.nodes() : EMPTY;
  };
}

function mappingStage(step: Expression, scope: Scope, isLast: boolean): Stage {
  const { evaluate } = scope.withFocus(() => scope.compile(step));
  return (starts, run) => {
    let items: Sequence;
    if (starts.length === 1) items = evaluate({ run, item: starts[0], position: 1, size: 1 });
    else {
      const all: Item[] = (items = []);
      let position = 0;
      for (const item of starts) append(all, evaluate({ run, item, position: ++position, size: starts.length }));
    }
    run.session.spend(starts.length + (Array.isArray(items) ? items.length : 0));
    if (items.length < 2 || !Array.isArray(items)) return items;
    if (items.every(isNode)) return inDocumentOrder(items);
    return isLast && items.some(isNode) ? fail("XPTY0018", "a path ends in both nodes and atomic values") : items;
  };
}

function walkFromFocus(steps: readonly Step[], scope: Scope): Walk {
  const { axis } = steps[0]!;
  scope.focus[axis === "parent" || axis === "ancestor" ? "parent" : "item"]++;
  return chain(steps);
}

function compileStart(part: Part, scope: Scope, firstWillDo: boolean): Evaluate {
  if (!Array.isArray(part)) return scope.compile(part);
  const walk = walkFromFocus(part, scope);
  return (context) => {
    const node = contextNode(context);
    if (firstWillDo) return walk(node, context.run, undefined) ? [node] : EMPTY;
    const found = new Found();
    walk(node, context.run, found);
    return found.nodes();
  };
}

function compileParts([first, ...rest]: readonly Part[], scope: Scope, anyNode: boolean): Evaluate {
  return followedBy(compileStart(first!, scope, anyNode && !rest.length), rest, scope, anyNode);
}

function compileJoined(steps: readonly Expression[], scope: Scope, anyNode: boolean): Evaluate | undefined {
  const join = compileJoin(steps, scope);
  return join && followedBy(join.start, partsOf(join.rest, scope), scope, anyNode);
}

function followedBy(start: Evaluate, parts: readonly Part[], scope: Scope, anyNode: boolean): Evaluate {
  if (!parts.length) return start;
  const last = parts.length;
  const stages = parts.map((part, index) =>
    Array.isArray(part)
      ? walkingStage(part, anyNode && index + 1 === last)
      : mappingStage(part, scope, index + 1 === last),
  );
  return (context) => {
    let items = start(context);
    for (let index = 0; index < stages.length && items.length > 0; index++) {
      items = stages[index]!(nodesOf(items, 'an item before "/"', "XPTY0019"), context.run);
    }
    return items;
  };
}

export function compilePath(steps: readonly Expression[], scope: Scope, anyNode: boolean): Evaluate {
  const evaluate = compileJoined(steps, scope, anyNode) ?? compileParts(partsOf(steps, scope), scope, anyNode);
  const isHopeless = compileIsHopeless(steps);
  return isHopeless ? (context) => (isHopeless(context) ? EMPTY : evaluate(context)) : evaluate;
}

/** A path's effective boolean value. */
export function compileExistence(steps: readonly Expression[], scope: Scope): Evaluate<boolean> {
  const joined = compileJoined(steps, scope, true);
  const parts = joined ? [] : partsOf(steps, scope);
  const isHopeless = compileIsHopeless(steps);
  if (parts.length === 1 && Array.isArray(parts[0])) {
    const walk = walkFromFocus(parts[0], scope);
    return (context) => !isHopeless?.(context) && walk(contextNode(context), context.run, undefined);
  }
  const evaluate = joined ?? compileParts(parts, scope, true);
  return (context) => !isHopeless?.(context) && effectiveBoolean(evaluate(context));
}

export function compileSetOperations({ first, rest }: Expression<"set">, scope: Scope): Evaluate {
  const start = scope.compile(first);
  const operations = rest.map(({ operator, operand }) => ({ operator, evaluate: scope.compile(operand) }));
  const operandNodes = (items: Sequence): readonly Node[] => nodesOf(items, "an operand of a set operator", "XPTY0004");
  return (context) => {
    const nodes = [...operandNodes(start(context))];
    for (const { operator, evaluate } of operations) {
      const others = operandNodes(evaluate(context));
      context.run.session.spend(others.length);
      if (operator === "union") append(nodes, others);
      else {
        const members = new Set(others);
        append(
          nodes,
          nodes.splice(0).filter((node) => members.has(node) === (operator === "intersect")),
        );
      }
    }
    return inDocumentOrder(nodes);
  };
}
