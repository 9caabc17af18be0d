import { type Issue, LimitError } from "../../xml/errors.js";
import { withinLimits } from "../../xpath/compile.js";
import { XPathError } from "../../xpath/core/error.js";
import { itemText } from "../../xpath/functions/strings.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { Declarations } from "./declarations.js";
import type { PatternDescriptor, RuleSetDescriptor } from "./descriptors.js";
import { type Candidate, Dispatcher } from "./dispatcher.js";
import type { Environment, Inspector } from "./environment.js";
import { dataLocator } from "./finding-fields.js";
import { issueOf, Positions } from "./issues.js";
import { compilePattern } from "./match-patterns.js";
import { compileRule, errorFinding, type RuleObserver } from "./rule.js";
import { Activation, type RuleSession } from "./session.js";

/** Reads a document that a pattern's `documents` names. Throws an `XPathError` where it cannot. */
export type OpenDocument = (address: string, session: RuleSession) => DocumentNode;

type Pass = (session: RuleSession, observer: RuleObserver, open: OpenDocument) => void;

function candidatesOf(pattern: PatternDescriptor, newEnvironment: () => Environment): Candidate[] {
  return pattern.rules.flatMap((rule) => {
    const environment = newEnvironment();
    const fire = environment.later(() => compileRule(rule, environment));
    const alternatives = environment.compile(rule, rule.context, compilePattern) ?? [];
    return alternatives.map((alternative) => ({ pattern, rule, alternative, fire }));
  });
}

function subordinatePass(pattern: PatternDescriptor, documents: string, newEnvironment: () => Environment): Pass {
  const addresses = newEnvironment().sequence(pattern, documents);
  const dispatcher = new Dispatcher(candidatesOf(pattern, newEnvironment));
  return (session, observer, open) => {
    try {
      const { context } = new Activation(session, session.document);
      for (const address of Array.from(addresses(context), itemText)) {
        dispatcher.run(open(address, session), session, {
          fired: observer.fired,
          found: (finding) => observer.found({ ...finding, address }),
        });
      }
    } catch (error) {
      observer.fired?.(pattern, { context: "/", checks: [] });
      observer.found(errorFinding(error, { assert: documents, message: "" }, session.document!));
    }
  };
}

/** A Schematron schema that is ready to run. */
export class RuleSet {
  readonly #passes: Pass[] = [];

  /** @param inspector Has everything compiled at once, and is told of its faults. */
  constructor(descriptor: RuleSetDescriptor, inspector?: Inspector) {
    const declarations = new Declarations(descriptor, inspector);
    const candidates = descriptor.patterns.flatMap((pattern) => {
      const newEnvironment = declarations.within(pattern);
      if (pattern.documents === undefined) return candidatesOf(pattern, newEnvironment);
      this.#passes.push(subordinatePass(pattern, pattern.documents, newEnvironment));
      return [];
    });
    const dispatcher = new Dispatcher(candidates);
    this.#passes.unshift((session, observer) => dispatcher.run(session.document!, session, observer));
  }

  /** Throws a `LimitError` where the rules ask for too much. */
  run(session: RuleSession, observer: RuleObserver, open: OpenDocument = unavailable): void {
    try {
      withinLimits(() => this.#passes.forEach((pass) => pass(session, observer, open)));
    } catch (error) {
      if (!(error instanceof XPathError) || error.code !== "XPDY0130") throw error;
      const limit = session.exceeded(/stack|recursion/i.test(error.message) ? "ruleDepth" : "ruleSteps");
      throw Object.assign(limit, { message: `the rules ask for more than any limit allows: ${error.message}` });
    }
  }
}

/** Runs rule sets on a session's document. */
export function issuesOf(
  sets: readonly RuleSet[],
  session: RuleSession,
  observer?: RuleObserver,
  open?: OpenDocument,
): Issue[] {
  const positions = new Positions();
  const placeInData = dataLocator(session, positions);
  const issues: Issue[] = [];
  const collector: RuleObserver = {
    fired: observer?.fired?.bind(observer),
    found(finding) {
      issues.push({ ...issueOf(finding, positions), ...placeInData(finding) });
      observer?.found(finding);
    },
  };
  try {
    for (const set of sets) set.run(session, collector, open);
  } catch (error) {
    if (error instanceof LimitError) error.issues = issues;
    throw error;
  }
  return issues;
}

function unavailable(address: string): never {
  throw new XPathError("FODC0002", `"${address}" cannot be read here`);
}
