import type { Context } from "../context.js";
import { documentOf } from "../node-index.js";
import { isNode } from "../sequence.js";
import type { Expression } from "../syntax/tree.js";
import { keyOf } from "./walks.js";

/** Whether an expression leads only to nodes of the context node's own document. */
function staysInDocument(expression: Expression): boolean {
  switch (expression.kind) {
    case "step":
    case "root":
    case "context":
      return true;
    case "path":
      return expression.steps.every(staysInDocument);
    case "set":
      return staysInDocument(expression.first) && expression.rest.every(({ operand }) => staysInDocument(operand));
    default:
      return false;
  }
}

/**
 * Tells that a path selects nothing because the document has no node of a name in it. Rule sets forbid hundreds of
 * paths, and most of those end so. Undefined for a path that is as quickly walked.
 */
export function compileIsHopeless(steps: readonly Expression[]): ((context: Context) => boolean) | undefined {
  if (steps.length < 3 && steps[0]!.kind === "step") return undefined;
  const elements: string[] = [];
  const attributes: string[] = [];
  for (const step of steps) {
    if (!staysInDocument(step)) break;
    const key = step.kind === "step" ? keyOf(step) : undefined;
    if (key && key !== "*") (step.kind === "step" && step.axis === "attribute" ? attributes : elements).push(key);
  }
  if (!elements.length && !attributes.length) return undefined;
  // The last name is the likeliest to be lacking.
  elements.reverse();
  let judged: symbol | undefined;
  let isHopeless = false;
  return ({ item }) => {
    const document = item && isNode(item) ? documentOf(item) : undefined;
    if (!document) return false;
    if (judged !== document.identity) {
      judged = document.identity;
      isHopeless = lacksOne(document.attributesByName, attributes) || lacksOne(document.elementsByName, elements);
    }
    return isHopeless;
  };
}

function lacksOne(index: ReadonlyMap<string, unknown>, keys: readonly string[]): boolean {
  for (let at = 0; at < keys.length; at++) if (!index.has(keys[at]!)) return true;
  return false;
}
