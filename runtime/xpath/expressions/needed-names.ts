import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Context } from "../evaluation/context.js";
import { documentOf } from "../evaluation/node-index.js";
import { isNode } from "../evaluation/sequence.js";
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

export interface NeededName extends ExpandedName {
  readonly isAttribute: boolean;
}

/** Names that the context node's document must have for a path to select anything, the likeliest to be lacking first. */
export function neededNames(steps: readonly Expression[]): NeededName[] {
  const names: NeededName[] = [];
  for (const step of steps) {
    if (!staysInDocument(step)) break;
    if (step.kind !== "step" || step.test.key === undefined || !keyOf(step)) continue;
    const { namespace = "", local = "", key } = step.test;
    names.push({ namespace, local, key, isAttribute: step.axis === "attribute" });
  }
  return names.reverse();
}

/** Tells that a path selects nothing for lack of a name. Undefined for a path that is as quickly walked. */
export function compileIsHopeless(steps: readonly Expression[]): ((context: Context) => boolean) | undefined {
  const names = steps.length < 3 && steps[0]!.kind === "step" ? [] : neededNames(steps);
  if (!names.length) return undefined;
  let judged: symbol | undefined;
  let isHopeless = false;
  return ({ item }) => {
    const document = item && isNode(item) ? documentOf(item) : undefined;
    if (!document) return false;
    if (judged !== document.identity) {
      judged = document.identity;
      isHopeless = names.some(
        ({ key, isAttribute }) => !(isAttribute ? document.attributesByName : document.elementsByName).has(key),
      );
    }
    return isHopeless;
  };
}
