import type { ElementDeclaration, Particle, Wildcard, XPathTest } from "../components.js";
import { describePlace, describeType } from "../names.js";
import { claimsIn } from "./claimed-elements.js";
import { leavesOf } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { allowsName } from "./wildcard-algebra.js";

const CODE = "cos-element-consistent";

/** Element Declarations Consistent: within one content model, a name has one type. */
export function checkConsistentDeclarations(particle: Particle, context: RuleContext, openContent?: Wildcard): void {
  const { reporter, broken } = context;
  const claims = claimsIn(particle, context);
  const byName = new Map<string, ElementDeclaration>();
  const seen = new Set<ElementDeclaration>();
  const wildcards = new Set(openContent && [openContent]);
  for (const { term, position } of leavesOf(particle)) {
    if (term.kind === "wildcard") wildcards.add(term);
    if (term.kind === "wildcard" || seen.has(term)) continue;
    seen.add(term);
    for (const element of claims.get(term)!) {
      const first = byName.get(element.name.key);
      if (!first) byName.set(element.name.key, element);
      if (!first || first === element || broken.has(first.type) || broken.has(element.type)) continue;
      const other = `another "${element.name.local}" in the same content model (${describePlace(first.position, position)})`;
      if (first.type !== element.type) {
        const message = `"${element.name.local}" has ${describeType(element.type)}, but ${other} has ${describeType(first.type)}.`;
        reporter.tolerate(CODE, message, position);
      } else if (!haveSameAlternatives(first, element)) {
        reporter.tolerate(CODE, `The type alternatives differ from those of ${other}.`, position);
      }
    }
  }
  if (context.version === "1.0") return;
  const validating = [...wildcards].filter(
    ({ process, notNames }) => process !== "skip" && !notNames.some((name) => name.startsWith("##")),
  );
  for (const element of byName.values()) {
    const global = context.globalElements.get(element.name.key);
    if (!global || haveSameAlternatives(global, element)) continue;
    if (!validating.some((wildcard) => allowsName(wildcard, element.name))) continue;
    const message = `A wildcard here also matches the global element "${element.name.local}", whose type alternatives differ.`;
    reporter.tolerate(CODE, message, element.position);
  }
}

/** Whether the type tables of two elements are equivalent. */
export function haveSameAlternatives(a: ElementDeclaration, b: ElementDeclaration): boolean {
  return (
    a.alternatives.length === b.alternatives.length &&
    a.alternatives.every(({ test, type }, index) => {
      const other = b.alternatives[index]!;
      return type === other.type && isSameTest(test, other.test);
    })
  );
}

function isSameTest(a: XPathTest | undefined, b: XPathTest | undefined): boolean {
  return a?.expression === b?.expression && a?.defaultNamespace === b?.defaultNamespace;
}
