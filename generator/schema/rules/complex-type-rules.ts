import type { ComplexTypeDefinition } from "../components.js";
import { describeType } from "../names.js";
import { checkAttributeRestriction } from "./attribute-rules.js";
import { checkConsistentDeclarations } from "./consistent-declarations.js";
import { contentRestrictionFault } from "./content-restriction.js";
import { checkNothingReturns } from "./extension-rules.js";
import { isEmptiable } from "./occurrences.js";
import type { Fault } from "./particle-restriction.js";
import type { RuleContext } from "./rule-context.js";
import { checkUniqueAttribution } from "./unique-attribution.js";

/** The constraints on a complex type that need the whole schema. */
export function checkComplexType(type: ComplexTypeDefinition, context: RuleContext): void {
  const { base, content, derivation, position } = type;
  if (content.kind === "elements" && (content.ownParticle || content.openContent)) {
    checkUniqueAttribution(content.particle, context);
    checkConsistentDeclarations(content.particle, context, content.openContent?.wildcard);
  }
  if (!base || context.broken.has(type)) return;
  if (base.final.includes(derivation)) {
    const code = derivation === "extension" ? "cos-ct-extends.1.1" : "derivation-ok-restriction.1";
    context.reporter.tolerate(
      code,
      `No ${derivation} may be made of ${describeType(base)}, which is final for that.`,
      position,
    );
  }
  if (base.kind === "simple" || base.builtin) return;
  if (derivation === "extension") checkNothingReturns(type, base, context);
  else checkRestriction(type, base, context);
}

function checkRestriction(type: ComplexTypeDefinition, base: ComplexTypeDefinition, context: RuleContext): void {
  const { position } = type;
  checkAttributeRestriction(type, base, position, context);
  const fault = contentFault(type, base, context);
  if (fault) {
    const message = `The content of ${describeType(type)} is not a restriction of that of ${describeType(base)}: ${fault.reason}.`;
    context.reporter.tolerate(fault.code, message, position);
  }
}

/** derivation-ok-restriction.5. Simple content is checked as it is built. */
function contentFault(
  { content }: ComplexTypeDefinition,
  { content: base }: ComplexTypeDefinition,
  context: RuleContext,
): Fault | undefined {
  const fault = (clause: string, reason: string): Fault => ({ code: `derivation-ok-restriction.${clause}`, reason });
  if (content.kind === "simple") return undefined;
  if (base.kind === "simple") return fault("5", "the base has simple content");
  if (content.kind === "empty") {
    return base.kind === "empty" || isEmptiable(base.particle)
      ? undefined
      : fault("5.3.2", "the base may not be empty");
  }
  if (content.mixed && (base.kind === "empty" || !base.mixed)) return fault("5.4.1.2", "the base is not mixed");
  if (base.kind === "empty") return fault("5.4.2", "the base is empty");
  return contentRestrictionFault(content, base, context);
}
