import { addTo } from "../../xml/add-to.js";
// `//item[@id = $ref]`, asked for one reference after another, looks the items up in an index that it makes of them.
import type { Context, Evaluate, Remembered } from "../evaluation/context.js";
import { inDocumentOrder, type Node } from "../evaluation/nodes.js";
import type { Scope } from "./scope.js";
import { plainText, type Sequence } from "../evaluation/sequence.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import type { Expression } from "../syntax/tree.js";
import { compilePredicates } from "./predicates.js";

/** Below this length a scan beats an index. */
const INDEXED_LENGTH = 16;
const TEXT_FUNCTIONS = ["string", "normalize-space", "concat", "substring", "substring-after", "substring-before"];

/** Undefined where a key is no plain text. */
type Index = ReadonlyMap<string, readonly Node[]> | undefined;

/** Whether an expression reads nothing but the context item, or else nothing but variables and `current()`. */
function readsOnly(source: "item" | "variables", expression: Expression): boolean {
  switch (expression.kind) {
    case "literal":
      return true;
    case "variable":
      return source === "variables";
    case "context":
      return source === "item";
    case "step":
      return source === "item" && !expression.predicates.length;
    case "path":
      return expression.steps.every((step, index) => readsOnly(index ? "item" : source, step));
    case "call": {
      const { callee, operands } = expression;
      if (callee.name.namespace !== FUNCTION_NAMESPACE) return false;
      if (!operands.length) return source === "variables" && callee.name.local === "current";
      return TEXT_FUNCTIONS.includes(callee.name.local) && operands.every((operand) => readsOnly(source, operand));
    }
    default:
      return false;
  }
}

function sidesOf(step: Expression): [key: Expression, sought: Expression] | undefined {
  const test = step.kind === "step" ? step.predicates[0] : undefined;
  if (test?.kind !== "generalComparison" || test.operator !== "eq") return undefined;
  const [key, sought] = readsOnly("item", test.left) ? [test.left, test.right] : [test.right, test.left];
  return readsOnly("item", key) && readsOnly("variables", sought) && sought.kind !== "literal"
    ? [key, sought]
    : undefined;
}

function textsOf(items: Sequence): string[] | undefined {
  const texts = Array.isArray(items) ? items.map(plainText) : undefined;
  return texts?.every((text) => text !== undefined) ? texts : undefined;
}

function indexOf(nodes: readonly Node[], key: Evaluate, { run }: Context): Index {
  const index = new Map<string, Node[]>();
  run.session.spend(nodes.length);
  for (const item of nodes) {
    const texts = textsOf(key({ run, item, position: 1, size: 1 }));
    if (!texts) return undefined;
    for (const text of texts) addTo(index, text, item);
  }
  return index;
}

/** What a path selects up to a step with such a predicate, and the steps after that. Undefined if it has none. */
export function compileJoin(
  steps: readonly Expression[],
  scope: Scope,
): { start: Evaluate; rest: readonly Expression[] } | undefined {
  const first = steps[0]!;
  const mayRecur = scope.inLoop || first.kind !== "step" || first.axis === "parent" || first.axis === "ancestor";
  const at = mayRecur ? steps.findIndex(sidesOf) : -1;
  const step = steps[at];
  const accepts = step?.kind === "step" && compilePredicates(step.predicates, scope).accepts;
  if (!accepts) return undefined;
  const [keyExpression, soughtExpression] = sidesOf(step)!;
  const candidates = scope.compile({
    kind: "path",
    steps: [...steps.slice(0, at), { ...step, predicates: [] }],
    text: "",
  });
  const { evaluate: key } = scope.withFocus(() => scope.compile(keyExpression));
  const sought = scope.compile(soughtExpression);

  /** The index is made when the same nodes come a second time. */
  function narrowed(nodes: readonly Node[], context: Context): readonly Node[] {
    const remembered = (context.run.session.remembered ??= new Map<object, Remembered>());
    const known = remembered.get(narrowed);
    if (known?.focus !== nodes) {
      remembered.set(narrowed, { focus: nodes, binding: undefined, result: null });
      return nodes;
    }
    if (known.result === null) known.result = indexOf(nodes, key, context);
    const index = known.result as Index;
    const texts = index && textsOf(sought(context));
    return texts ? inDocumentOrder(texts.flatMap((text) => index.get(text) ?? [])) : nodes;
  }

  const start: Evaluate = (context) => {
    const all = candidates(context) as readonly Node[];
    const nodes = all.length < INDEXED_LENGTH ? all : narrowed(all, context);
    context.run.session.spend(nodes.length);
    return nodes.filter((node) => accepts(node, context.run));
  };
  return { start, rest: steps.slice(at + 1) };
}
