export * from "./codegen-v1.js";
