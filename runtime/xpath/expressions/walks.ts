// A run of steps is a chain of closures, each of which hands the nodes that it finds straight to the next.
import type { Run } from "../evaluation/context.js";
import {
  childrenNamed,
  countUpTo,
  documentOf,
  FEW_CHILDREN,
  isWide,
  lastOrderIn,
  NO_NODES,
} from "../evaluation/node-index.js";
import { AXIS_NODES, inDocumentOrder, isParent, type Node } from "../evaluation/nodes.js";
import { isReadElement } from "../core/read-nodes.js";
import type { Scope } from "./scope.js";
import type { Axis, Expression } from "../syntax/tree.js";
import { type Accepts, compilePredicates, type Filter } from "./predicates.js";
import { compileNodeTest } from "./sequence-types.js";

/** Collects nodes. Most paths select one, and a growing array would take room for seventeen. */
export class Found {
  private first: Node | undefined = undefined;
  private all: Node[] | undefined = undefined;

  add(node: Node): void {
    if (this.first === undefined) this.first = node;
    else (this.all ??= [this.first]).push(node);
  }

  /** In document order. */
  nodes(): readonly Node[] {
    return this.all ? inDocumentOrder(this.all) : this.first ? [this.first] : NO_NODES;
  }
}

/** Adds the nodes that it reaches from a node to `found`. Without that, it tells whether it reaches any. */
export type Walk = (node: Node, run: Run, found: Found | undefined) => boolean;

export interface Step {
  /** `descendant-attribute` is what `//@name` takes. */
  readonly axis: Axis | "descendant-attribute";
  readonly matches: (node: Node) => boolean;
  /** The key of the one name that the node test takes, or `*` if it takes any element. */
  readonly key: string | undefined;
  /** The predicates, if they judge each node by itself. */
  readonly accepts: Accepts | undefined;
  /** The predicates, if they count positions. */
  readonly filter: Filter | undefined;
}

/** Of a step that takes only the elements or the attributes of one name, or any element. */
export function keyOf({ axis, test }: Expression<"step">): string | undefined {
  const { kind, namespace, local, type } = test;
  if (type || kind !== (axis === "attribute" ? "attribute" : "element")) return undefined;
  if (namespace !== undefined && local !== undefined) return test.key;
  return kind === "element" && namespace === undefined && local === undefined ? "*" : undefined;
}

export function compileStep(step: Expression<"step">, scope: Scope): Step {
  const predicates = step.predicates.length ? compilePredicates(step.predicates, scope) : undefined;
  return {
    axis: step.axis,
    matches: compileNodeTest(step.test, scope),
    key: keyOf(step),
    accepts: predicates?.accepts,
    filter: predicates?.accepts ? undefined : predicates?.filter,
  };
}

/** The end of every chain. */
export const arrive: Walk = (node, _, found) => {
  if (found === undefined) return true;
  found.add(node);
  return false;
};

/** Goes on from the nodes that a step's predicates accept. */
export function past({ accepts }: Step, next: Walk): Walk {
  return accepts ? (node, run, found) => accepts(node, run) && next(node, run, found) : next;
}

function visit(
  nodes: readonly Node[],
  start: number,
  end: number,
  next: Walk,
  run: Run,
  found: Found | undefined,
): boolean {
  let index = start;
  while (index < end && !next(nodes[index]!, run, found)) index++;
  run.session.spend(index - start);
  return index < end;
}

function childWalk(step: Step, key: string, next: Walk): Walk {
  const takesAny = key === "*";
  return (node, run, found) => {
    if (isReadElement(node) && node.elementCount <= FEW_CHILDREN) {
      for (let child = node.firstElement; child !== undefined; child = child.nextElement) {
        if ((takesAny || child.key === key) && next(child, run, found)) return true;
      }
      return false;
    }
    const named = isWide(node)
      ? childrenNamed(node, key)
      : isParent(node)
        ? node.children.filter(step.matches)
        : NO_NODES;
    return visit(named, 0, named.length, next, run, found);
  };
}

function attributeWalk(key: string, next: Walk): Walk {
  return (node, run, found) => {
    if (node.kind !== "element") return false;
    const { attributes } = node;
    for (let index = 0; index < attributes.length; index++) {
      if (attributes[index]!.name.key === key) return next(attributes[index]!, run, found);
    }
    return false;
  };
}

function ancestorWalk({ axis, matches }: Step, next: Walk): Walk {
  return (node, run, found) => {
    for (let above = axis === "ancestor-or-self" ? node : node.parent; above; above = above.parent) {
      if (matches(above) && next(above, run, found)) return true;
      if (axis === "parent") break;
    }
    return false;
  };
}

function* descendantAttributes(node: Node): Generator<Node> {
  for (const each of AXIS_NODES["descendant-or-self"](node)) yield* AXIS_NODES.attribute(each);
}

/** The nodes that pass a step's node test, nearest first. */
export function* candidates({ axis, matches }: Step, node: Node, { session }: Run): Generator<Node> {
  for (const each of axis === "descendant-attribute" ? descendantAttributes(node) : AXIS_NODES[axis](node)) {
    session.spend(1);
    if (matches(each)) yield each;
  }
}

function plainWalk(step: Step, next: Walk): Walk {
  const { axis, key, filter } = step;
  return (node, run, found) => {
    const nodes: Iterable<Node> =
      axis === "child" && key && isWide(node) ? childrenNamed(node, key) : candidates(step, node, run);
    for (const each of filter ? filter(nodes, run) : nodes) if (next(each, run, found)) return true;
    return false;
  };
}

/** Takes a range of the document's nodes of one name, in document order whichever way the axis runs. */
function indexedWalk(step: Step, key: string, next: Walk): Walk {
  const { axis } = step;
  const unindexed = plainWalk(step, next);
  return (node, run, found) => {
    const document = documentOf(node);
    if (!document) return unindexed(node, run, found);
    const byName = axis === "descendant-attribute" ? document.attributesByName : document.elementsByName;
    const nodes: readonly Node[] = key === "*" ? document.elements : (byName.get(key) ?? NO_NODES);
    if (nodes.length === 0) return false;
    if (axis === "following") return visit(nodes, countUpTo(nodes, lastOrderIn(node)), nodes.length, next, run, found);
    if (axis === "preceding") {
      const ancestors = new Set<Node>(AXIS_NODES["ancestor-or-self"](node));
      const unlessAncestor: Walk = (each) => !ancestors.has(each) && next(each, run, found);
      return visit(nodes, 0, countUpTo(nodes, node.order), unlessAncestor, run, found);
    }
    if (node === document) return visit(nodes, 0, nodes.length, next, run, found);
    return visit(nodes, countUpTo(nodes, node.order), countUpTo(nodes, lastOrderIn(node)), next, run, found);
  };
}

export function compileWalk(step: Step, then: Walk): Walk {
  const { axis, key, matches } = step;
  if (step.filter) return plainWalk(step, then);
  const next = past(step, then);
  switch (axis) {
    case "self":
      return (node, run, found) => matches(node) && next(node, run, found);
    case "parent":
    case "ancestor":
    case "ancestor-or-self":
      return ancestorWalk(step, next);
    case "child":
      return key ? childWalk(step, key, next) : plainWalk(step, next);
    case "attribute":
      return key ? attributeWalk(key, next) : plainWalk(step, next);
    case "descendant":
    case "descendant-attribute":
    case "following":
    case "preceding":
      return key ? indexedWalk(step, key, next) : plainWalk(step, next);
    default:
      return plainWalk(step, next);
  }
}
