import path from "node:path";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { type Diagnostic, IN_OPTIONS } from "../diagnostics/diagnostic.js";
import { absoluteInput } from "../load/addresses.js";
import type { AccessOptions } from "../load/options.js";
import type { RuleChecker } from "./checker.js";
import type { RulesOptions } from "./options.js";

/** The options of `loadRules`. */
export interface LoadRulesOptions extends Omit<RulesOptions, "embeddedRules">, Omit<AccessOptions, "readOnly"> {
  /** The paths or addresses of the Schematron files. At least one is required. */
  readonly rules: readonly string[];
}

/** Compiled Schematron rules, as `loadRules` returns them. */
export interface LoadedRules extends RuleChecker {
  /** The warnings from compiling the rules. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * Compiles Schematron files into a checker for XML documents. It needs no XML Schema. Rejects with a `SchemaError` if a
 * file cannot be loaded or has errors.
 *
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 * import { loadRules } from "xsdbind/generator";
 *
 * const schematron = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
 *   <rule context="order"><assert test="item">An order needs an item.</assert></rule>
 * </pattern></schema>`;
 * writeFileSync("order.sch", schematron);
 *
 * const rules = await loadRules({ rules: ["order.sch"], offline: true });
 * console.log(rules.check("<order/>")[0]?.message); // => An order needs an item.
 * ```
 */
export async function loadRules(options: LoadRulesOptions): Promise<LoadedRules> {
  if (!Array.isArray(options?.rules) || !options.rules.length) throw new TypeError("rules must be a list of files");
  const locate = (input: string): string => absoluteInput(input);
  const rules = options.rules.map(locate);
  const first = rules[0]!;
  // Imported only when needed, since they load the XPath engine.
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
