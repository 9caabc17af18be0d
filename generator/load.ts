// Schemas at run time. Nothing that this entry reaches may need Node.
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { SchemaError } from "./diagnostics/schema-error.js";
export type { LoadedContext, LoadedModule } from "./memory/build-context.js";
export type { LoadedClass } from "./memory/classes.js";
export { loadContext } from "./runtime-loading/load-context.js";
export type { LoadContextLimits, LoadContextOptions, SchemaText } from "./runtime-loading/options.js";
