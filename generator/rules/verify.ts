import type { LetDescriptor, RuleSetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { RuleSet } from "../../runtime/operations/rules/rule-set.js";
import { Activation, RuleSession } from "../../runtime/operations/rules/session.js";
import { LimitError } from "../../runtime/xml/errors.js";
import { withDefaultLimits } from "../../runtime/xml/limits.js";
import { withinLimits } from "../../runtime/xpath/compile.js";
import type { Evaluate } from "../../runtime/xpath/evaluation/context.js";
import { XPathError } from "../../runtime/xpath/core/error.js";
import { itemText } from "../../runtime/xpath/functions/strings.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { Sources } from "./content-reader.js";
import type { RuleElement } from "./rule-element.js";

/** A file that `doc()`, `document()` or `doc-available()` names. */
export interface NamedFile {
  readonly address: string;
  readonly element: RuleElement;
  readonly isOptional: boolean;
}

const LONGEST_QUOTE = 80;

/** Undefined where they depend on the document that is checked. */
function fixedAddresses(evaluate: Evaluate): string[] | undefined {
  const session = new RuleSession(undefined, { next: 0 }, { limits: withDefaultLimits() });
  try {
    return withinLimits(() => Array.from(evaluate(new Activation(session, undefined).context), itemText));
  } catch (error) {
    if (error instanceof XPathError || error instanceof LimitError) return undefined;
    throw error;
  }
}

function readsItself(variable: LetDescriptor, reads: ReadonlyMap<LetDescriptor, readonly LetDescriptor[]>): boolean {
  const reached = new Set(reads.get(variable));
  for (const one of reached) for (const next of reads.get(one) ?? []) reached.add(next);
  return reached.has(variable);
}

/** Compiles all of a rule set with the runtime's own code, reports its faults, and gives the files that it names. */
export function verify(set: RuleSetDescriptor, sources: Sources, reporter: Reporter): NamedFile[] {
  const queue: (() => void)[] = [];
  const reads = new Map<LetDescriptor, LetDescriptor[]>();
  const calls: { element: RuleElement; evaluate: Evaluate; isOptional: boolean }[] = [];
  new RuleSet(set, {
    queue: (compile) => queue.push(compile),
    fault(source, expression, error) {
      const shown = expression.length > LONGEST_QUOTE ? `${expression.slice(0, LONGEST_QUOTE)}...` : expression;
      reporter.error("rules-xpath", `"${shown}" cannot be used: ${error.message}.`, sources.get(source)!.position);
    },
    dependency: (reader, read) => reads.set(reader, [...(reads.get(reader) ?? []), read]),
    address: (source, evaluate, isOptional) => calls.push({ element: sources.get(source)!, evaluate, isOptional }),
  });
  for (const compile of queue) compile();

  for (const variable of [...reads.keys()].filter((one) => readsItself(one, reads))) {
    reporter.error("rules", `The value of $${variable.let} depends on itself.`, sources.get(variable)!.position);
  }
  return calls.flatMap(({ element, evaluate, isOptional }) => {
    const addresses = fixedAddresses(evaluate);
    if (!addresses) {
      const reason = "Files are built into the rules, so an address cannot depend on the document or on an argument.";
      reporter.error("rules-unsupported", `The address of a file is not fixed here. ${reason}`, element.position);
    }
    return addresses?.map((address) => ({ address, element, isOptional })) ?? [];
  });
}
