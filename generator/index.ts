export type { LoadedClass } from "./context/classes.js";
export { loadContext, type LoadContextOptions, type LoadedContext, type LoadedModule } from "./context/load-context.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { SchemaError } from "./diagnostics/schema-error.js";
export { generate, type GenerateOptions } from "./generate.js";
