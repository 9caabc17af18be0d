export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { SchemaError } from "./diagnostics/schema-error.js";
export { generate, type GenerateOptions } from "./generate.js";
