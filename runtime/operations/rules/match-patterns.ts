// The patterns of XSLT (2.0, section 5.5), which are matched from a node upwards.
import type { Run } from "../../xpath/evaluation/context.js";
import { fail, UNSUPPORTED, XPathError } from "../../xpath/core/error.js";
import { compilePredicates, selection } from "../../xpath/expressions/predicates.js";
import { compileNodeTest } from "../../xpath/expressions/sequence-types.js";
import { staticType } from "../../xpath/expressions/static-type.js";
import { keyOf } from "../../xpath/expressions/walks.js";
import type { Node } from "../../xpath/evaluation/nodes.js";
import type { Scope } from "../../xpath/expressions/scope.js";
import type { Item, Sequence } from "../../xpath/evaluation/sequence.js";
import { FUNCTION_NAMESPACE } from "../../xpath/syntax/parser.js";
import { anyNode, branchesOf, type Expression, isAllDescendants } from "../../xpath/syntax/tree.js";

type Matches = (node: Node, run: Run) => boolean;

/** One side of a pattern's `|`. */
export interface Alternative {
  /** What it can match; undefined for nodes of more than one kind. */
  readonly kind: "element" | "attribute" | "document" | undefined;
  /** The key of the one name that it can match, if there is just one. */
  readonly key: string | undefined;
  /** The same of the node's parent. */
  readonly parentKey?: string | undefined;
  /** What it asks of the node's name alone, so that the answer holds for all namesakes. */
  readonly admitsName?: Matches | undefined;
  readonly matches: Matches;
}

const NODE_FUNCTIONS = ["id", "element-with-id", "key", "doc", "document", "root"];

const members = new WeakMap<Sequence, Set<Item>>();

function includes(items: Sequence, node: Node): boolean {
  let set = members.get(items);
  if (!set) members.set(items, (set = new Set(items)));
  return set.has(node);
}

/** Whether an expression selects the same from any node of a document. */
function isAbsolute(expression: Expression): boolean {
  switch (expression.kind) {
    case "path":
      return isAbsolute(expression.steps[0]!);
    case "filter":
      return isAbsolute(expression.operand);
    case "set":
      return isAbsolute(expression.first) && expression.rest.every(({ operand }) => isAbsolute(operand));
    default:
      return expression.kind === "root" || expression.kind === "variable";
  }
}

/** Any expression is a pattern for what it selects from some node of the document. That is worked out once. */
function bySelecting(steps: readonly Expression[], scope: Scope): Alternative {
  const last = steps.at(-1)!;
  const mayBeNodes =
    last.kind === "call"
      ? last.callee.name.namespace !== FUNCTION_NAMESPACE || NODE_FUNCTIONS.includes(last.callee.name.local)
      : ["variable", "filter", "sequence", "context", "extended"].includes(last.kind);
  const type = staticType(last, scope);
  if (type ? type !== "nodes" : !mayBeNodes) fail("XTSE0340", "a pattern must select nodes");
  const anywhere = isAbsolute(steps[0]!) ? steps : [{ kind: "root" } as const, anyNode("descendant-or-self"), ...steps];
  const select = scope.compile({ kind: "path", steps: anywhere, text: "" });
  return {
    kind: undefined,
    key: undefined,
    matches: (node, run) => includes(select({ run, item: node, position: 1, size: 1 }), node),
  };
}

/** For predicates that may count siblings. Those are looked at only when a position is really wanted. */
function compileCounting(step: Expression<"step">, scope: Scope): Matches {
  const predicates = step.predicates.map((predicate) => scope.withFocus(() => scope.compile(predicate, true)));
  const siblings = scope.compile({ kind: "path", steps: [anyNode("parent"), step], text: "" });
  return (node, run) => {
    const context = { run, item: node, position: 1, size: 1 };
    for (const { evaluate, uses } of predicates) {
      const selected = uses.position || uses.size ? 0 : selection(evaluate(context));
      if (selected === false) return false;
      if (selected !== true) return includes(siblings(context), node);
    }
    return true;
  };
}

/** Tests the parent of a node that the step after these has matched. */
function compileAbove(steps: readonly Expression[], scope: Scope): Matches | undefined {
  const anyDepth = isAllDescendants(steps.at(-1));
  const before = anyDepth ? steps.slice(0, -1) : steps;
  if (!before.length || (anyDepth && before.length === 1 && before[0]!.kind === "root")) return undefined;
  const options = alternativesOf(before, scope).map(({ matches }) => matches);
  const matches: Matches = options.length === 1 ? options[0]! : (node, run) => options.some((one) => one(node, run));
  if (!anyDepth) return matches;
  return (parent, run) => {
    for (let above: Node | undefined = parent; above; above = above.parent) {
      run.session.spend(1);
      if (matches(above, run)) return true;
    }
    return false;
  };
}

function nameKeyOf(step: Expression | undefined): string | undefined {
  const key = step?.kind === "step" ? keyOf(step) : undefined;
  return key === "*" ? undefined : key;
}

function conjunctsOf(test: Expression): readonly Expression[] {
  return test.kind === "logical" && test.operator === "and" ? test.operands : [test];
}

const NAME_FUNCTIONS = ["name", "local-name", "namespace-uri"];
const TEXT_TESTS = ["not", "contains", "starts-with", "ends-with", "matches"];

/** As in `*[ends-with(name(), 'Amount')]`. */
function readsOnlyName(test: Expression): boolean {
  switch (test.kind) {
    case "literal":
      return true;
    case "logical":
    case "sequence":
      return test.operands.every(readsOnlyName);
    case "generalComparison":
    case "valueComparison":
      return readsOnlyName(test.left) && readsOnlyName(test.right);
    case "call": {
      const { namespace, local } = test.callee.name;
      if (namespace !== FUNCTION_NAMESPACE) return false;
      if (NAME_FUNCTIONS.includes(local)) return test.operands.every(({ kind }) => kind === "context");
      return TEXT_TESTS.includes(local) && test.operands.every(readsOnlyName);
    }
    default:
      return false;
  }
}

function byStep(step: Expression<"step">, before: readonly Expression[], scope: Scope): Alternative {
  const { axis, test, predicates } = step;
  const passes = compileNodeTest(test, scope);
  const above = compileAbove(before, scope);
  const accepts = predicates.length && (compilePredicates(predicates, scope).accepts ?? compileCounting(step, scope));
  const onAttributes = axis === "attribute";
  const nameTests = predicates.flatMap(conjunctsOf).filter((one) => readsOnlyName(one) && staticType(one, scope));
  return {
    kind: onAttributes ? "attribute" : test.kind === "element" ? "element" : undefined,
    key: nameKeyOf(step),
    parentKey: nameKeyOf(before.at(-1)),
    admitsName: nameTests.length ? compilePredicates(nameTests, scope).accepts : undefined,
    matches: (node, run) =>
      passes(node) &&
      node.parent !== undefined &&
      (node.kind === "attribute") === onAttributes &&
      (!above || above(node.parent, run)) &&
      (!accepts || accepts(node, run)),
  };
}

function alternativesOf(steps: readonly Expression[], scope: Scope): Alternative[] {
  const before = steps.slice(0, -1);
  const last = steps.at(-1)!;
  if (last.kind === "path" && !before.length) return alternativesOf(last.steps, scope);
  if (last.kind === "root" && !before.length) {
    return [{ kind: "document", key: undefined, matches: (node) => node.kind === "document" }];
  }
  const branches = branchesOf(last);
  if (branches) return branches.flatMap((branch) => alternativesOf([...before, ...branch], scope));
  if (last.kind === "step" && last.test.kind === "document-node") {
    return [bySelecting([...before, { ...last, axis: "self" }], scope)];
  }
  const isPlainStep = last.kind === "step" && (last.axis === "child" || last.axis === "attribute");
  return [isPlainStep ? byStep(last, before, scope) : bySelecting(steps, scope)];
}

/** Limits, and what another processor may offer: a collation, a normal form, a base URI, a picture, an empty match. */
const SAYS_NOTHING_OF_THE_NODE = new Set([
  UNSUPPORTED,
  "XPDY0130",
  "FOCH0002",
  "FOCH0003",
  "FONS0005",
  "XTDE1310",
  "FORX0003",
]);

/** As XSLT says (2.0, 5.5.4), a node for which a predicate raises an error does not match. */
export function isMatch(matches: Matches, node: Node, run: Run): boolean {
  try {
    return matches(node, run);
  } catch (error) {
    if (error instanceof XPathError && !SAYS_NOTHING_OF_THE_NODE.has(error.code)) return false;
    throw error;
  }
}

export function compilePattern(pattern: Expression, scope: Scope): Alternative[] {
  return alternativesOf([pattern], scope);
}
