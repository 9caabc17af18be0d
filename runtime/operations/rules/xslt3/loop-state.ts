// What `current-group()`, `current-grouping-key()` and `regex-group()` give is held in variables that no rule can name.
import { FUNCTION_NAMESPACE } from "../../../xpath/syntax/parser.js";
import type { Expression } from "../../../xpath/syntax/tree.js";
import { callOf, hiddenName, variableOf } from "../../../xpath/v3/parser.js";

export const GROUP = "current-group()";
export const GROUPING_KEY = "current-grouping-key()";
export const REGEX_GROUPS = "regex-group()";

export function restateCall(call: Expression<"call">): Expression {
  const {
    callee: { name, offset },
    operands,
  } = call;
  const state = name.namespace === FUNCTION_NAMESPACE ? `${name.local}()` : "";
  const variable = variableOf(hiddenName(state, offset));
  if ((state === GROUP || state === GROUPING_KEY) && !operands.length) return variable;
  return state === REGEX_GROUPS && operands.length === 1 ? callOf(REGEX_GROUPS, offset, variable, operands[0]!) : call;
}
