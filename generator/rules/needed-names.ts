// Works out the `needs` of checks. EN 16931 forbids some 700 paths; with `needs`, a check is skipped
// unless the document contains the names in its path.
import type { CheckDescriptor, RuleSetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { XPathError } from "../../runtime/xpath/core/error.js";
import { type NeededName, neededNames } from "../../runtime/xpath/expressions/needed-names.js";
import { FUNCTION_NAMESPACE, parse } from "../../runtime/xpath/syntax/parser.js";
import type { Expression } from "../../runtime/xpath/syntax/tree.js";

function operandOf(expression: Expression, ...functions: string[]): Expression | undefined {
  if (expression.kind !== "call" || expression.callee.name.namespace !== FUNCTION_NAMESPACE) return undefined;
  return functions.includes(expression.callee.name.local) ? expression.operands[0] : undefined;
}

function toSelect(expression: Expression | undefined): NeededName[] {
  if (expression?.kind === "step") return neededNames([expression]);
  return expression?.kind === "path" ? neededNames(expression.steps) : [];
}

/** Names that a document must have for a test to come out as `outcome`. */
function needed(test: Expression, outcome: boolean): NeededName[] {
  const negated = operandOf(test, "not");
  if (negated) return needed(negated, !outcome);
  if (test.kind === "logical") return (test.operator === "and") === outcome ? needed(test.operands[0]!, outcome) : [];
  if (test.kind === "generalComparison" || test.kind === "valueComparison") {
    const isCount = test.right.kind === "literal" && test.right.type === "integer";
    return isCount && test.operator === (outcome ? "gt" : "le") ? toSelect(operandOf(test.left, "count")) : [];
  }
  return toSelect(outcome ? (operandOf(test, "exists") ?? test) : operandOf(test, "empty"));
}

function needsOf(check: CheckDescriptor, { prefixes = {}, xpath1 }: RuleSetDescriptor): string {
  const context = { namespaces: prefixes, defaultNamespace: "", xpath1 };
  const names = needed(parse("report" in check ? check.report : check.assert, context), "report" in check);
  const spellings = names.flatMap(({ isAttribute, namespace, local }) => {
    const prefix = Object.keys(prefixes).find((one) => prefixes[one] === namespace);
    return namespace && !prefix ? [] : `${isAttribute ? "@" : ""}${namespace && `${prefix}:`}${local}`;
  });
  return spellings.join(" ");
}

export function withNeeds(set: RuleSetDescriptor): RuleSetDescriptor {
  const annotated = (check: CheckDescriptor): CheckDescriptor => {
    try {
      const needs = needsOf(check, set);
      return needs ? { ...check, needs } : check;
    } catch (error) {
      // `verify` has reported the faulty expression.
      if (error instanceof XPathError) return check;
      throw error;
    }
  };
  const patterns = set.patterns.map((pattern) => ({
    ...pattern,
    // What a rule visits may lie in another document.
    rules: pattern.rules.map((rule) => (rule.visit ? rule : { ...rule, checks: rule.checks.map(annotated) })),
  }));
  return { ...set, patterns };
}
