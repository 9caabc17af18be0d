import { isWarning } from "../../model/document-rules.js";
import type { Context, Evaluate } from "../../xpath/evaluation/context.js";
import { XPathError } from "../../xpath/core/error.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { documentOf } from "../../xpath/evaluation/node-index.js";
import type { Node } from "../../xpath/evaluation/nodes.js";
import { isNode, type Item } from "../../xpath/evaluation/sequence.js";
import { documentHolding, joined } from "./construct.js";
import type {
  CheckDescriptor,
  DetailDescriptor,
  LetDescriptor,
  PatternDescriptor,
  RuleDescriptor,
} from "./descriptors.js";
import type { Environment } from "./environment.js";
import { compileContent, compileLet } from "./instructions.js";
import { Needs } from "./needs.js";
import { Activation, activationOf, type RuleSession } from "./session.js";

/** A diagnostic or a property, as evaluated. */
export interface Detail {
  readonly descriptor: DetailDescriptor;
  readonly content: DocumentNode;
}

/** A rule on a node that its context has matched. */
export interface Firing {
  readonly node: Node;
  readonly lets: readonly LetDescriptor[];
  readonly environment: Environment;
}

/** An assert that failed, a report that held, or either where an error was raised. */
export interface Finding {
  readonly check: CheckDescriptor;
  readonly node: Node;
  /** Of the node's document, where a pattern's `documents` has named that. */
  readonly address?: string;
  /** Absent where no rule was reached, or where it has visited something outside the document. */
  readonly firing?: Firing;
  readonly message: DocumentNode | XPathError;
  readonly diagnostics: readonly Detail[];
  readonly properties: readonly Detail[];
}

/** Is told what happens as a document is checked. */
export interface RuleObserver {
  /** Comes before that firing's findings. */
  fired?(pattern: PatternDescriptor, rule: RuleDescriptor): void;
  found(finding: Finding): void;
}

/** The XPath test of an assert or a report. */
export const testOf = (check: CheckDescriptor): string => ("report" in check ? check.report : check.assert);

function compileDetails(details: readonly DetailDescriptor[] = [], environment: Environment): Evaluate<Detail[]> {
  const compiled = details.map((descriptor) => ({
    descriptor,
    evaluate: compileContent(descriptor.content, environment),
  }));
  return (context) =>
    compiled.map(({ descriptor, evaluate }) => ({
      descriptor,
      content: documentHolding(evaluate(context), activationOf(context).session),
    }));
}

function compileFinding(check: CheckDescriptor, environment: Environment): (node: Node, context: Context) => Finding {
  const subject = check.subject === undefined ? undefined : environment.sequence(check, check.subject);
  const message = compileContent(check.message, environment);
  const diagnostics = compileDetails(check.diagnostics, environment);
  const properties = compileDetails(check.properties, environment);
  const labels = (check.dynamic ?? []).map((key) => [key, environment.sequence(check, check[key]!)] as const);
  return (node, context) => {
    const about = subject?.(context).at(0);
    return {
      check: labels.reduce((before, [key, evaluate]) => ({ ...before, [key]: joined(evaluate(context), " ") }), check),
      node: about && isNode(about) ? about : node,
      message: documentHolding(message(context), activationOf(context).session),
      diagnostics: diagnostics(context),
      properties: properties(context),
    };
  };
}

/** An error of an expression is a finding. One that says that the engine can do no more stops the check. */
export function errorFinding(error: unknown, check: CheckDescriptor, node: Node): Finding {
  if (!(error instanceof XPathError) || error.code === "XPDY0130") throw error;
  return { check, node, message: error, diagnostics: [], properties: [] };
}

/** For a rule of which it cannot be told whether it applies. It is a warning only if all its checks are. */
export function standInFor({ context, id, checks }: RuleDescriptor): CheckDescriptor {
  return { assert: context, message: "", ...(id && { id }), ...(checks.every(isWarning) && { severity: "warning" }) };
}

export type Fire = (node: Node, session: RuleSession, observer: RuleObserver) => void;

/** Runs a rule's checks on a node that its context has matched. */
export function compileRule(rule: RuleDescriptor, outer: Environment): Fire {
  const check = compileChecks(rule, outer);
  if (rule.visit === undefined) return check;
  const visit = outer.sequence(rule, rule.visit);
  return (node, session, observer) => {
    try {
      for (const item of visit(new Activation(session, node).context)) {
        const isInDocument = isNode(item) && documentOf(item) === documentOf(node);
        check(isInDocument ? item : node, session, observer, item);
      }
    } catch (error) {
      observer.found(errorFinding(error, standInFor(rule), node));
    }
  };
}

/** Findings are about `node`, and the expressions about `item`. */
type Check = (node: Node, session: RuleSession, observer: RuleObserver, item?: Item) => void;

function compileChecks({ lets = [], checks }: RuleDescriptor, outer: Environment): Check {
  const environment = lets.reduce((before, one) => before.with(one.let, compileLet(one, before)), outer);
  const needs = new Needs(checks, environment.unit.prefixes);
  const compiled = checks.map((check) =>
    environment.later(() => ({
      check,
      isReport: "report" in check,
      test: environment.conditionNow(check, testOf(check)),
      finding: environment.later(() => compileFinding(check, environment)),
    })),
  );
  return (node, session, observer, item = node) => {
    const { context } = new Activation(session, item);
    const indexes = needs.metBy(documentOf(node)!);
    session.spend(indexes.length);
    for (let at = 0; at < indexes.length; at++) {
      const { check, isReport, test, finding } = compiled[indexes[at]!]!();
      let found: Finding | undefined;
      try {
        if (test(context) === isReport) found = finding()(node, context);
      } catch (error) {
        found = errorFinding(error, check, node);
      }
      if (found) observer.found(item === node ? { ...found, firing: { node, lets, environment } } : found);
    }
  };
}
