// What generated code imports where there are Schematron rules. Versioned like `codegen-v1`.
export type { DocumentRules } from "./model/document-rules.js";
export { defineRules } from "./operations/rules/named-sets.js";
export type { RuleSetDescriptor } from "./operations/rules/descriptors.js";
export { xslt3 } from "./operations/rules/xslt3/extension.js";
