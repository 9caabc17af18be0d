import type { Context } from "../../../runtime/context.js";
import { loadContext, type LoadContextOptions } from "../../context/load-context.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { compile } from "../../job/compile.js";
import type { RuleChecker } from "../../rules/checker.js";
import { loadRules } from "../../rules/load-rules.js";

/** What documents are checked against: schemas, rules, or both. */
export interface Standard {
  readonly context: Context | undefined;
  /** Rules that read the document by themselves: for want of a context, or to report in SVRL. */
  readonly rules: RuleChecker | undefined;
  readonly warnings: readonly Diagnostic[];
}

async function rulesFor(options: LoadContextOptions): Promise<Omit<Standard, "context">> {
  if (options.embeddedRules) {
    const { rules, warnings } = await compile(options, { canOpenDocuments: true });
    return { rules: (await import("../../rules/checker.js")).rulesOf(rules), warnings };
  }
  const rules = options.rules && (await loadRules({ ...options, rules: options.rules }));
  return { rules, warnings: rules?.warnings ?? [] };
}

/** `schemas` may be empty. Rejects with a `SchemaError`. */
export async function loadStandard(options: LoadContextOptions, forSvrl: boolean = false): Promise<Standard> {
  if (options.schemas.length && !forSvrl) {
    // Its rules see a document as its reader does, with aliases and a DTD's entities.
    const context = await loadContext(options);
    return { context, rules: undefined, warnings: context.warnings };
  }
  const withoutRules = {
    ...options,
    rules: undefined,
    phase: undefined,
    embeddedRules: false,
    skipPatterns: undefined,
  };
  const context = options.schemas.length ? await loadContext(withoutRules) : undefined;
  const { rules, warnings } = await rulesFor(options);
  // Embedded rules are compiled with the schemas, whose warnings they then repeat.
  return { context, rules, warnings: options.embeddedRules ? warnings : [...(context?.warnings ?? []), ...warnings] };
}
