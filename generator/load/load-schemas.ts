export { loadSchemas } from "./graph/load-schemas.js";
export { readSourceFile } from "./source-file.js";
