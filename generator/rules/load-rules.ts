import path from "node:path";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { type Diagnostic, IN_OPTIONS } from "../diagnostics/diagnostic.js";
import { absoluteInput } from "../load/addresses.js";
import type { AccessOptions } from "../load/options.js";
import type { RuleChecker } from "./checker.js";
import type { RulesOptions } from "./options.js";

export interface LoadRulesOptions extends Omit<RulesOptions, "embeddedRules">, Omit<AccessOptions, "readOnly"> {
  readonly rules: readonly string[];
}

export interface LoadedRules extends RuleChecker {
  readonly warnings: readonly Diagnostic[];
}

/** Schematron rules that check documents with no schema. Rejects with a `SchemaError`. */
export async function loadRules(options: LoadRulesOptions): Promise<LoadedRules> {
  if (!Array.isArray(options?.rules) || !options.rules.length) throw new TypeError("rules must be a list of files");
  const locate = (input: string): string => absoluteInput(input);
  const rules = options.rules.map(locate);
  const first = rules[0]!;
  // They bring the XPath engine.
  const [{ compileRules }, { rulesOf }] = await Promise.all([import("./compile-rules.js"), import("./checker.js")]);
  const reporter = new DiagnosticCollector();
  const { sets } = await compileRules(
    { ...options, rules, catalogs: options.catalogs?.map(locate) },
    {
      schemas: [],
      reporter,
      refuse: (_, message) => reporter.error("config", message, IN_OPTIONS),
      canOpenDocuments: true,
    },
  );
  reporter.throwIfErrors();
  return { ...rulesOf(sets, path.isAbsolute(first) ? path.dirname(first) : undefined), warnings: reporter.diagnostics };
}
