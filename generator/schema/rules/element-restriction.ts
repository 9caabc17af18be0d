import type { ElementDeclaration } from "../components.js";
import { describeType } from "../names.js";
import { haveSameAlternatives } from "./consistent-declarations.js";
import type { RuleContext } from "./rule-context.js";
import { isDerived } from "./type-derivation.js";
import { keepsFixedValue } from "./value-constraints.js";

/** Why one declaration cannot restrict another of the same name (rcase-NameAndTypeOK; in XSD 1.1, subsumption). */
export function declarationFault(
  element: ElementDeclaration,
  base: ElementDeclaration,
  context: RuleContext,
): string | undefined {
  if (element === base || context.broken.has(element.type)) return undefined;
  const subject = `"${element.name.local}"`;
  if (!isDerived(element.type, base.type, ["extension"], context)) {
    return `${subject} has ${describeType(element.type)}, which does not restrict the base's ${describeType(base.type)}`;
  }
  if (element.nillable && !base.nillable) return `${subject} is nillable, but not in the base`;
  if (!keepsFixedValue(element, base)) return `${subject} must keep the fixed value "${base.valueConstraint?.text}"`;
  const unblocked = base.block.find((way) => !element.block.includes(way));
  if (unblocked) return `${subject} must block ${unblocked}, as it does in the base`;
  if (!haveSameAlternatives(element, base)) return `${subject} has other type alternatives than in the base`;
  // The two versions ask for opposite inclusions.
  const [fewer, more] = context.version === "1.0" ? [element, base] : [base, element];
  const odd = fewer.identityConstraints.find((constraint) => !more.identityConstraints.includes(constraint));
  return odd && `${subject} and its counterpart in the base differ in the identity constraint "${odd.name.local}"`;
}
