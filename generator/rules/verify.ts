import type { LetDescriptor, RuleSetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { xslt3 } from "../../runtime/operations/rules/xslt3/extension.js";
import { RuleSet } from "../../runtime/operations/rules/rule-set.js";
import { Activation, RuleSession } from "../../runtime/operations/rules/session.js";
import { addTo } from "../../runtime/xml/add-to.js";
import { LimitError } from "../../runtime/xml/errors.js";
import { withDefaultLimits } from "../../runtime/xml/limits.js";
import { withinLimits } from "../../runtime/xpath/compile.js";
import type { Evaluate } from "../../runtime/xpath/evaluation/context.js";
import { XPathError } from "../../runtime/xpath/core/error.js";
import { itemText } from "../../runtime/xpath/functions/strings.js";
import { type Reporter, STOPPED_RULE } from "../diagnostics/diagnostic.js";
import type { Sources } from "./expression-reader.js";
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

interface Inspection {
  readonly faults: { source: object; message: string }[];
  readonly unsupported: { source: object; reason: string }[];
  readonly reads: Map<LetDescriptor, LetDescriptor[]>;
  readonly calls: { source: object; evaluate: Evaluate; isOptional: boolean }[];
}

/** Compiles all of a rule set with the runtime's own code. */
function inspect(set: RuleSetDescriptor): Inspection {
  const queue: (() => void)[] = [];
  const found: Inspection = { faults: [], unsupported: [], reads: new Map(), calls: [] };
  new RuleSet(set, {
    queue: (compile) => queue.push(compile),
    fault(source, expression, error) {
      const shown = expression.length > LONGEST_QUOTE ? `${expression.slice(0, LONGEST_QUOTE)}...` : expression;
      found.faults.push({ source, message: `"${shown}" cannot be used: ${error.message}.` });
    },
    unsupported: (source, reason) => found.unsupported.push({ source, reason }),
    dependency: (reader, read) => addTo(found.reads, reader, read),
    address: (source, evaluate, isOptional) => found.calls.push({ source, evaluate, isOptional }),
  });
  for (const compile of queue) compile();
  return found;
}

export interface Verified {
  /** With the extension, if it does not compile without that. */
  readonly set: RuleSetDescriptor;
  readonly files: readonly NamedFile[];
  /** Whether some file's address depends on the document. */
  readonly hasOpenAddress: boolean;
}

const CONSEQUENCE = "A check that reaches it gives a finding that says so.";

/** Reports the faults of a rule set and what is not supported in it, and finds the files that it names. */
export function verify(plain: RuleSetDescriptor, sources: Sources, reporter: Reporter): Verified {
  const first = [...sources.keys()].some((descriptor) => "xsl" in descriptor) ? undefined : inspect(plain);
  const set = first?.faults.length === 0 ? plain : { extension: xslt3, ...plain };
  const { faults, unsupported, reads, calls } = set === plain ? first! : inspect(set);
  const placeOf = (source: object): RuleElement["position"] => sources.get(source)!.position;

  for (const { source, message } of faults) reporter.error("rules-xpath", message, placeOf(source));
  for (const variable of [...reads.keys()].filter((one) => readsItself(one, reads)))
    reporter.error("rules", `The value of $${variable.let} depends on itself.`, placeOf(variable));
  let hasOpenAddress = false;
  const files = calls.flatMap(({ source, evaluate, isOptional }) => {
    const addresses = fixedAddresses(evaluate);
    const reason = "the address of a file is not fixed here, and only fixed ones are built into the rules";
    if (!addresses) unsupported.push({ source, reason });
    hasOpenAddress ||= !addresses;
    return addresses?.map((address) => ({ address, element: sources.get(source)!, isOptional })) ?? [];
  });
  for (const { source, reason } of unsupported)
    reporter.tolerate(
      STOPPED_RULE,
      `${reason.replace(/^./, (first) => first.toUpperCase())}. ${CONSEQUENCE}`,
      placeOf(source),
    );
  return { set, files, hasOpenAddress };
}
