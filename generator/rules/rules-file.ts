import type { RuleSetDescriptor } from "../../runtime/rules-v1.js";
import { Code, literal, stringLiteral } from "../emit/literals.js";
import { GENERATED_HEADER } from "../output/header.js";

/** Whether an engine that has no `xslt3` would fail to run a set as it is meant. */
export function needsXslt3Engine({ extension, patterns }: RuleSetDescriptor): boolean {
  const rules = patterns.flatMap((pattern) => pattern.rules);
  return extension !== undefined || rules.some(({ visit, checks }) => visit || checks.some(({ dynamic }) => dynamic));
}

/** @param entry What to import the runtime's `rules-v1` as. */
export function rulesFile(sets: readonly RuleSetDescriptor[], entry: string): string {
  const printable = sets.map((set) => (set.extension ? { ...set, extension: new Code("xslt3") } : set));
  return `${GENERATED_HEADER}

import { defineRules, type DocumentRules${sets.some(({ extension }) => extension) ? ", xslt3" : ""} } from ${stringLiteral(entry)};

/** The Schematron rules that documents are checked by, after their schema. */
export const rules: DocumentRules = defineRules(${literal(printable)});
`;
}
