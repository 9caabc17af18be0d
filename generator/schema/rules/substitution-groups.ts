import { sortedBy } from "../../common/ordering.js";
import type { ElementDeclaration, TypeDefinition } from "../components.js";
import { describeType } from "../names.js";
import type { RuleContext } from "./rule-context.js";
import { baseOf, derivationOf, isDerived } from "./type-derivation.js";

/** The head and the elements that may stand in its place, abstract ones included, by name (cos-equiv-class). */
export function substitutionGroup(head: ElementDeclaration, context: RuleContext): readonly ElementDeclaration[] {
  if (head.members.length === 0 || head.block.includes("substitution")) return [head];
  let group = context.substitutes.get(head);
  if (!group) {
    const reached = new Set([head]);
    for (const element of reached) for (const member of element.members) reached.add(member);
    group = [...reached].filter((member) => !isBlocked(member, head, context));
    group = sortedBy(group, ({ name }) => name.key);
    context.substitutes.set(head, group);
  }
  return group;
}

/** cos-equiv-derived-ok-rec.2.3. */
function isBlocked(member: ElementDeclaration, head: ElementDeclaration, context: RuleContext): boolean {
  const blocked = new Set<string>(head.block);
  const steps = new Set<string>();
  let type: TypeDefinition | undefined = member.type;
  while (type && type !== head.type) {
    steps.add(derivationOf(type));
    type = baseOf(type, context);
    if (type?.kind === "complex") for (const derivation of type.block) blocked.add(derivation);
  }
  return [...steps].some((step) => blocked.has(step));
}

/** e-props-correct.4. */
export function checkMember(member: ElementDeclaration, context: RuleContext): void {
  for (const head of member.heads) {
    if (isDerived(member.type, head.type, head.final, context)) continue;
    const subject = `"${member.name.local}" cannot be in the substitution group of "${head.name.local}"`;
    if (isDerived(member.type, head.type, [], context)) {
      const message = `${subject}, which is final for ${head.final.join(" and ")}.`;
      context.reporter.tolerate("e-props-correct.4", message, member.position);
    } else {
      const message = `${subject}: ${describeType(member.type)} is not derived from ${describeType(head.type)}.`;
      context.reporter.error("e-props-correct.4", message, member.position);
    }
  }
}
