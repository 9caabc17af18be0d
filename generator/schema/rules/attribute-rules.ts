import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { AttributeDeclaration, AttributeSet, AttributeUse, Wildcard } from "../components.js";
import { describePlace, describeType } from "../names.js";
import type { RuleContext } from "./rule-context.js";
import { isDerived, isIdType } from "./type-derivation.js";
import { keepsFixedValue } from "./value-constraints.js";
import { allowsName, isSubset, isWeaker } from "./wildcard-algebra.js";

const RULES = {
  ct: { name: "ct-props-correct.4", id: "ct-props-correct.5" },
  ag: { name: "ag-props-correct.2", id: "ag-props-correct.3" },
};

/** The first use of each name, in a complex type (`ct`) or an attribute group (`ag`). Further ones are reported. */
export function distinctUses(
  uses: readonly AttributeUse[],
  owner: keyof typeof RULES,
  at: SourcePosition,
  { reporter, version }: RuleContext,
): AttributeUse[] {
  const byName = new Map<string, AttributeUse>();
  for (const use of uses) {
    const { name, type } = use.declaration;
    const first = byName.get(name.key);
    if (!first) {
      byName.set(name.key, use);
    } else if (first !== use) {
      const message = `The attribute "${name.local}" is already declared (${describePlace(first.position, use.position)}).`;
      const isAlike = first.declaration.type === type && (first.required || !use.required);
      reporter[isAlike ? "tolerate" : "error"](RULES[owner].name, message, use.position);
    }
  }
  const distinct = [...byName.values()];
  const ids = distinct.filter((use) => isIdType(use.declaration.type)).map((use) => `"${use.declaration.name.local}"`);
  if (ids.length > 1 && version === "1.0") {
    reporter.tolerate(
      RULES[owner].id,
      `XSD 1.0 allows one attribute of type xs:ID, but here are ${ids.join(" and ")}.`,
      at,
    );
  }
  return distinct;
}

/** derivation-ok-restriction.2 to 4. */
export function checkAttributeRestriction(
  derived: AttributeSet,
  base: AttributeSet,
  at: SourcePosition,
  context: RuleContext,
): void {
  const report = (clause: string, message: string, position: SourcePosition): void =>
    context.reporter.tolerate(`derivation-ok-restriction.${clause}`, message, position);
  const inherited = new Map(base.attributeUses.map((use) => [use.declaration.name.key, use]));
  const baseWildcard = base.attributeWildcard;
  for (const use of derived.attributeUses) {
    const { name } = use.declaration;
    const original = inherited.get(name.key);
    inherited.delete(name.key);
    if (original) {
      const fault = use === original ? undefined : useFault(use, original, context);
      if (fault) report(fault.clause, `The attribute "${name.local}" ${fault.reason}.`, use.position);
    } else if (!baseWildcard || !allowsAttribute(baseWildcard, use.declaration)) {
      report(
        "2.2",
        `A restriction may not add the attribute "${name.local}", which its base does not allow.`,
        use.position,
      );
    }
  }
  for (const { required, declaration } of inherited.values()) {
    if (required) report("3", `A restriction may not drop the required attribute "${declaration.name.local}".`, at);
  }
  const wildcard = derived.attributeWildcard;
  if (!wildcard) return;
  if (!baseWildcard) {
    report("4.1", "A restriction may not have an attribute wildcard where its base has none.", at);
  } else if (!isSubset(wildcard, baseWildcard)) {
    report("4.2", "The attribute wildcard allows names that the base's does not.", at);
  } else if (isWeaker(wildcard, baseWildcard)) {
    report(
      "4.3",
      `The attribute wildcard is ${wildcard.process}, which is weaker than the base's ${baseWildcard.process}.`,
      at,
    );
  }
}

function useFault(
  use: AttributeUse,
  base: AttributeUse,
  context: RuleContext,
): { clause: string; reason: string } | undefined {
  const [type, baseType] = [use.declaration.type, base.declaration.type];
  if (base.required && !use.required) return { clause: "2.1.1", reason: "is required in the base, and must stay so" };
  if (!isDerived(type, baseType, [], context)) {
    return {
      clause: "2.1.2",
      reason: `has ${describeType(type)}, which is not derived from the base's ${describeType(baseType)}`,
    };
  }
  const isKept = keepsFixedValue({ ...use, type }, { ...base, type: baseType }) || context.broken.has(type);
  if (!isKept) return { clause: "2.1.3", reason: `must keep the base's fixed value "${base.valueConstraint?.text}"` };
  if (use.inheritable === base.inheritable) return undefined;
  return { clause: "3", reason: `is ${base.inheritable ? "" : "not "}inheritable in the base, and must stay so` };
}

function allowsAttribute(wildcard: Wildcard, { name, global }: AttributeDeclaration): boolean {
  return allowsName(wildcard, name) && !(global && wildcard.notNames.includes("##defined"));
}
