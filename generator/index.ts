export {
  type AdapterOption,
  type Config,
  defineConfig,
  type GenerateOptions,
  type NamespaceOption,
} from "./config/options.js";
export type { LoadedClass } from "./context/classes.js";
export { loadContext, type LoadContextOptions, type LoadedContext, type LoadedModule } from "./context/load-context.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { SchemaError } from "./diagnostics/schema-error.js";
export { generate } from "./generate.js";
export type { GenerateResult } from "./job/run-job.js";
export type { CheckOptions } from "./rules/checker.js";
export { type LoadedRules, loadRules, type LoadRulesOptions } from "./rules/load-rules.js";
