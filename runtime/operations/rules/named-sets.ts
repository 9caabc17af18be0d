import type { DocumentRules } from "../../model/document-rules.js";
import { documentRules } from "./define-rules.js";
import type { RuleSetDescriptor } from "./descriptors.js";

/** Schematron rules, as generated code gives them. Nothing is done with them until a document is checked. */
export function defineRules(descriptors: readonly RuleSetDescriptor[]): DocumentRules {
  const setNames = [...new Set(descriptors.flatMap(({ onlyIn = [] }) => onlyIn))];
  const always = documentRules(descriptors.filter(({ onlyIn }) => !onlyIn));
  if (!setNames.length) return always;
  /** By the indexes of the descriptors, so that each choice is compiled once. */
  const choices = new Map<string, DocumentRules>();
  return {
    ...always,
    setNames,
    choose(names) {
      const chosen = descriptors.filter(
        ({ onlyIn, patterns }) => patterns.length && (!onlyIn || onlyIn.some((name) => names.includes(name))),
      );
      const key = chosen.map((one) => descriptors.indexOf(one)).join();
      if (chosen.length && !choices.has(key)) choices.set(key, documentRules(chosen));
      return choices.get(key);
    },
  };
}
