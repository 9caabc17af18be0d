import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { RuleElement } from "./rule-element.js";

const PROSE = ["title", "p"];
const RULE_PARTS: readonly (string | undefined)[] = ["pattern", "rule", "assert", "report", "extends"];
const DECLARATIONS = ["let", "xsl:variable", "xsl:key", "xsl:function"];

/** The children that each element may have, beside foreign ones, which say nothing about validity. */
const CHILDREN: Readonly<Record<string, readonly string[]>> = {
  schema: [...PROSE, ...DECLARATIONS, "ns", "phase", "pattern", "diagnostics", "properties", "xsl:param", "xsl:output"],
  phase: [...PROSE, "let", "active"],
  pattern: [...PROSE, ...DECLARATIONS, "rule", "param"],
  rule: [...PROSE, "let", "xsl:variable", "xsl:key", "key", "assert", "report", "extends"],
  diagnostics: ["diagnostic"],
  properties: ["property"],
};

/** Later editions of Schematron, and XSLT, change by these what is checked, so they must not be passed over. */
const UNSUPPORTED_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  phase: ["from", "when"],
  rule: ["visit-each"],
  "xsl:key": ["collation", "composite"],
};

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
  const { tag = "", children, attributes, position } = element;
  for (const name of UNSUPPORTED_ATTRIBUTES[tag] ?? []) {
    if (attributes.has(name))
      reporter.error("rules-unsupported", `The attribute ${name} of <${tag}> is not supported.`, position);
  }
  const allowed = CHILDREN[tag];
  for (const child of allowed ? children : []) {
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
    RULE_PARTS.includes(element.tag) || element.children.some(holdsRules);
  return RULE_PARTS.includes(local) || local === "include" || children.some(holdsRules);
}
