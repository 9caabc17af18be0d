// What `xsdbind` exports of this folder.
export type { JsonOf } from "../../objects/json-types.js";
export { childrenOf } from "./children-of.js";
export { create } from "./create.js";
export type { DataOf } from "./data-types.js";
export { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./json-schema.js";
