import type { Context } from "../../../runtime/context.js";
import { loadContext, type LoadContextOptions } from "../../context/load-context.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { compile } from "../../job/compile.js";
import { loadAdapter } from "../../job/load-adapter.js";
import { buildContext, type LoadedContext } from "../../memory/build-context.js";
import type { RuleChecker } from "../../rules/checker.js";
import { loadRules } from "../../rules/load-rules.js";

/** What documents are checked against: schemas, rules, or both. */
export interface Standard {
  /** Its rules see a document as its reader does, with aliases and all that a DTD supplies. */
  readonly context: Context | undefined;
  /** Rules that read the document by themselves, for want of a context. */
  readonly rules: Pick<RuleChecker, "check"> | undefined;
  readonly warnings: readonly Diagnostic[];
}

type OnSvrl = (report: string) => void;

async function reportingContext(options: LoadContextOptions, onSvrl: OnSvrl): Promise<LoadedContext> {
  const { bindings, warnings, rules } = await compile(options);
  const { reportingRules } = await import("../../rules/checker.js");
  return buildContext({ bindings, warnings, rules: reportingRules(rules, onSvrl) }, loadAdapter);
}

/**
 * `schemas` may be empty if there are `rules`. Rejects with a `SchemaError`.
 *
 * @param onSvrl Takes the rules' report on each document that they check.
 */
export async function loadStandard(options: LoadContextOptions, onSvrl?: OnSvrl): Promise<Standard> {
  if (options.schemas.length) {
    const context = await (onSvrl ? reportingContext(options, onSvrl) : loadContext(options));
    return { context, rules: undefined, warnings: context.warnings };
  }
  const rules = await loadRules({ ...options, rules: options.rules! });
  const check: RuleChecker["check"] = (input, where) => {
    if (!onSvrl) return rules.check(input, where);
    const { report, findings } = rules.svrl(input, where);
    onSvrl(report);
    return findings;
  };
  return { context: undefined, rules: { check }, warnings: rules.warnings };
}
