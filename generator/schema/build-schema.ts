export { buildSchema } from "./build/build-schema.js";
