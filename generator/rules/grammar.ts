import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { RuleElement } from "./rule-element.js";

const PROSE = ["title", "p"];

/** The elements that say what is checked. Within a message or a foreign element, they would be lost. */
export const STRUCTURE: readonly string[] = ["pattern", "group", "rule", "assert", "report", "extends"];
const DECLARATIONS = ["let", "xsl:variable", "xsl:key", "xsl:function"];

/** These bear only on a stylesheet's output, or on instructions that are not supported. */
const IDLE = ["output", "template", "mode", "attribute-set", "character-map", "accumulator", "preserve-space"].map(
  (local) => `xsl:${local}`,
);
const IN_PATTERN = [...PROSE, ...DECLARATIONS, "rule", "param"];

/** The children that each element may have, beside foreign ones, which say nothing about validity. */
const CHILDREN: Readonly<Record<string, readonly string[]>> = {
  schema: [
    ...PROSE,
    ...DECLARATIONS,
    ...IDLE,
    ..."ns param phase pattern group rules diagnostics properties xsl:param xsl:decimal-format".split(" "),
  ],
  phase: [...PROSE, "let", "active"],
  pattern: IN_PATTERN,
  group: IN_PATTERN,
  rules: [...PROSE, "rule"],
  rule: [...PROSE, "let", "xsl:variable", "xsl:key", "key", "assert", "report", "extends"],
  diagnostics: ["diagnostic"],
  properties: ["property"],
};

/** The attributes that may name a severity, strongest first. */
export const LABELS = ["severity", "flag", "role"] as const;

const OF_CHECK = "test flag role severity subject diagnostics properties";
const OF_PATTERN = "abstract is-a documents flag role severity name";

/** The attributes of the editions of 2016, 2020 and 2025, and of 1.5, that are honoured. */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  schema: "queryBinding defaultPhase schemaVersion schematronEdition version",
  ns: "prefix uri",
  phase: "",
  active: "pattern",
  pattern: OF_PATTERN,
  group: OF_PATTERN,
  param: "name value",
  rule: "context visit-each abstract flag role severity subject",
  extends: "rule",
  let: "name value as",
  assert: OF_CHECK,
  report: OF_CHECK,
  name: "path",
  "value-of": "select",
  diagnostic: "role",
  property: "role scheme",
};

/** These only document an element. */
const DOCUMENTING = ["id", "see", "fpi", "icon"];

/** These change what is checked, so they must not be passed over. */
const UNSUPPORTED_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = { phase: ["from", "when"] };

export function checkAttributes({ tag = "", attributes, position }: RuleElement, reporter: Reporter): void {
  if (!Object.hasOwn(ATTRIBUTES, tag)) return;
  const known = [...DOCUMENTING, ...ATTRIBUTES[tag]!.split(" ")];
  for (const name of attributes.keys()) {
    if (UNSUPPORTED_ATTRIBUTES[tag]?.includes(name))
      reporter.error("rules-unsupported", `The attribute ${name} of <${tag}> is not supported.`, position);
    else if (!name.startsWith("{") && !known.includes(name))
      reporter.warn(
        "rules-attribute",
        `<${tag}> has no attribute ${name} in Schematron, so that has no effect.${didYouMean(name, known)}`,
        position,
      );
  }
}

export function unsupported(
  { tag, position }: RuleElement,
  parent: RuleElement,
  allowed: readonly string[],
  reporter: Reporter,
): void {
  const within = parent.tag ?? parent.local;
  reporter.error(
    "rules-unsupported",
    `<${tag}> is not supported in <${within}>.${didYouMean(tag!, allowed)}`,
    position,
  );
}

/** Reports the elements and attributes of this one that would otherwise be skipped in silence. */
export function checkGrammar(element: RuleElement, reporter: Reporter): void {
  const { tag = "", children } = element;
  checkAttributes(element, reporter);
  const allowed = CHILDREN[tag];
  for (const child of allowed ? children : []) {
    if (/^(ns|active|param|extends|diagnostic|property)$/.test(child.tag ?? "")) checkAttributes(child, reporter);
    if (child.tag !== undefined && !allowed!.includes(child.tag)) unsupported(child, element, allowed!, reporter);
    else if (child.tag === undefined && hidesRules(child)) {
      const found = `<${child.local}> is in ${child.namespace ? `the namespace ${child.namespace}` : "no namespace"}`;
      reporter.error(
        "rules-unsupported",
        `${found}, so the rules that it stands for would not be checked.`,
        child.position,
      );
    }
  }
}

/** Whether a foreign element is, includes or holds something that looks like a rule. */
function hidesRules({ local, children }: RuleElement): boolean {
  const holdsRules = (element: RuleElement): boolean =>
    STRUCTURE.includes(element.tag!) || element.children.some(holdsRules);
  return (STRUCTURE.includes(local) && local !== "group") || local === "include" || children.some(holdsRules);
}
