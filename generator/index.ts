export {
  type AdapterOption,
  type Config,
  defineConfig,
  type GenerateOptions,
  type NamespaceOption,
} from "./config/options.js";
export type { Plugin, PluginInput, PluginModule } from "./config/plugin.js";
export type { LoadedClass } from "./memory/classes.js";
export { loadContext, type LoadContextOptions } from "./context/load-context.js";
export type { LoadedContext, LoadedModule } from "./memory/build-context.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { SchemaError } from "./diagnostics/schema-error.js";
export { generate } from "./generate.js";
export type { GenerateResult } from "./job/run-job.js";
export type { CheckOptions } from "./rules/checker.js";
export { type LoadedRules, loadRules, type LoadRulesOptions } from "./rules/load-rules.js";
