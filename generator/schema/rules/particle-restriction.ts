import { addTo } from "../../../runtime/xml/add-to.js";
import type { ElementDeclaration, ModelGroup, Particle, Wildcard } from "../components.js";
import { declarationFault } from "./element-restriction.js";
import {
  describeRange,
  isEmptiable,
  isLeaf,
  isWithin,
  leavesOf,
  times,
  totalRange,
  type Range,
} from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { substitutionGroup } from "./substitution-groups.js";
import { allowsName, isSubset, isWeaker } from "./wildcard-algebra.js";

/** Why one content model does not restrict another. */
export interface Fault {
  readonly code: string;
  readonly reason: string;
  /** Whether the two particles have nothing to do with each other, so that another pairing may say more. */
  readonly unrelated?: boolean;
}

/** Particle Valid (Restriction), as XSD 1.0 has it (cos-particle-restrict). */
export function particleFault(derived: Particle, base: Particle, context: RuleContext): Fault | undefined {
  const [[particle], [original]] = [simplified(derived, undefined, context), simplified(base, undefined, context)];
  if (!particle) return isEmptiable(base) ? undefined : fault("cos-particle-restrict.2", "the base may not be empty");
  if (!original) return fault("cos-particle-restrict.2", "the base allows no elements");
  return faultOf(particle, original, context);
}

/** Without pointless groups, and with a choice for each substitution group (clause 2). */
function simplified(particle: Particle, parent: ModelGroup["kind"] | undefined, context: RuleContext): Particle[] {
  const { term, min, max } = particle;
  if (term.kind === "wildcard") return [particle];
  let group: ModelGroup;
  if (term.kind === "element") {
    const members = substitutionGroup(term, context);
    if (members.length === 1) return [particle];
    const particles = members.map((member) => ({ ...particle, min: 1, max: 1, term: member }));
    group = {
      ...term,
      kind: "choice",
      particles,
    };
  } else {
    group = { ...term, particles: term.particles.flatMap((child) => simplified(child, term.kind, context)) };
  }
  const { kind, particles } = group;
  if (particles.length === 0 && (kind !== "choice" || min === 0)) return [];
  if (min === 1 && max === 1 && (particles.length === 1 || kind === parent)) {
    const [only] = particles;
    const inner = particles.length === 1 && only!.min === 1 && only!.max === 1 ? only!.term : undefined;
    return [...(inner && !isLeaf(inner) && inner.kind === parent ? inner.particles : particles)];
  }
  return [{ ...particle, term: group }];
}

function fault(code: string, reason: string, unrelated = false): Fault {
  return { code, reason, unrelated };
}

function faultOf(derived: Particle, base: Particle, context: RuleContext): Fault | undefined {
  const [term, baseTerm] = [derived.term, base.term];
  if (baseTerm.kind === "wildcard") return wildcardFault(derived, base, baseTerm);
  if (term.kind === "element") {
    if (baseTerm.kind === "element") return elementFault(derived, term, base, baseTerm, context);
    // rcase-RecurseAsIfGroup
    return faultOf({ ...derived, min: 1, max: 1, term: { ...baseTerm, particles: [derived] } }, base, context);
  }
  if (term.kind !== "wildcard" && baseTerm.kind !== "element") {
    if (term.kind === baseTerm.kind) {
      const code = term.kind === "choice" ? "rcase-RecurseLax" : "rcase-Recurse";
      // The members of a substitution group have no order.
      const mappingFault = isSubstitutionGroup(term) || isSubstitutionGroup(baseTerm) ? unorderedFault : orderedFault;
      return mappingFault(code, term, baseTerm, context) ?? rangeFault(code, derived, base, term);
    }
    if (term.kind === "sequence") {
      const count = term.particles.length;
      const isChoice = baseTerm.kind === "choice";
      const code = isChoice ? "rcase-MapAndSum" : "rcase-RecurseUnordered";
      const range = isChoice ? { min: times(derived.min, count), max: times(derived.max, count) } : derived;
      return unorderedFault(code, term, baseTerm, context) ?? rangeFault(code, range, base, term);
    }
  }
  return fault("cos-particle-restrict.2", `${describeTerm(term)} cannot restrict ${describeTerm(baseTerm)}`, true);
}

function rangeFault(code: string, range: Range, base: Range, term: Particle["term"]): Fault | undefined {
  if (isWithin(range, base)) return undefined;
  return fault(code, `${describeTerm(term)} occurs ${describeRange(range)}, but ${describeRange(base)} in the base`);
}

function elementFault(
  range: Range,
  element: ElementDeclaration,
  baseRange: Range,
  base: ElementDeclaration,
  context: RuleContext,
): Fault | undefined {
  const code = "rcase-NameAndTypeOK";
  if (element.name.key !== base.name.key) {
    return fault(code, `${describeTerm(element)} stands where the base has "${base.name.local}"`, true);
  }
  const reason = declarationFault(element, base, context);
  return reason === undefined ? rangeFault(code, range, baseRange, element) : fault(code, reason);
}

function wildcardFault(derived: Particle, baseRange: Range, base: Wildcard): Fault | undefined {
  for (const { term } of leavesOf(derived)) {
    if (term.kind === "element") {
      if (allowsName(base, term.name)) continue;
      return fault("rcase-NSCompat", `the base's wildcard does not allow "${term.name.local}"`, true);
    }
    if (!isSubset(term, base)) return fault("rcase-NSSubset", "a wildcard allows more than the base's", true);
    if (base.source && isWeaker(term, base)) {
      return fault("rcase-NSSubset", `a wildcard is ${term.process}, but ${base.process} in the base`);
    }
  }
  return rangeFault("rcase-NSRecurseCheckCardinality", totalRange(derived), baseRange, derived.term);
}

/** Each particle must restrict one of the base's, in the same order. */
function orderedFault(code: string, group: ModelGroup, base: ModelGroup, context: RuleContext): Fault | undefined {
  const maySkip = (particle: Particle): boolean => base.kind === "choice" || isEmptiable(particle);
  let next = 0;
  for (const particle of group.particles) {
    let closest: Fault | undefined;
    for (;;) {
      const candidate = base.particles[next++];
      if (!candidate) return closest ?? strayFault(code, particle);
      const found = faultOf(particle, candidate, context);
      if (!found) break;
      if (!found.unrelated) closest ??= found;
      if (!maySkip(candidate)) return closest ?? found;
    }
  }
  return missingFault(
    code,
    base.particles.slice(next).find((particle) => !maySkip(particle)),
  );
}

/** Each particle of a sequence must restrict one of a choice, or its own one of an `all`. */
function unorderedFault(code: string, group: ModelGroup, base: ModelGroup, context: RuleContext): Fault | undefined {
  const used = new Set<Particle>();
  const byName = new Map<string | undefined, Particle[]>();
  for (const particle of base.particles) addTo(byName, nameKeyOf(particle), particle);
  particles: for (const particle of group.particles) {
    let closest: Fault | undefined;
    for (const candidate of new Set([nameKeyOf(particle), undefined].flatMap((key) => byName.get(key) ?? []))) {
      if (used.has(candidate)) continue;
      const found = faultOf(particle, candidate, context);
      if (!found) {
        if (base.kind === "all") used.add(candidate);
        continue particles;
      }
      if (!found.unrelated) closest ??= found;
    }
    return closest ?? strayFault(code, particle);
  }
  return base.kind === "all"
    ? missingFault(
        code,
        base.particles.find((particle) => !used.has(particle) && !isEmptiable(particle)),
      )
    : undefined;
}

function nameKeyOf({ term }: Particle): string | undefined {
  return term.kind === "element" ? term.name.key : undefined;
}

function strayFault(code: string, { term, position }: Particle): Fault {
  return fault(code, `the base has no place for ${describeTerm(term)} on line ${position.line}`, true);
}

function missingFault(code: string, required: Particle | undefined): Fault | undefined {
  return required && fault(code, `it leaves out ${describeTerm(required.term)}, which the base requires`);
}

/** The choice that stands for a substitution group has its head's name and source. */
function isSubstitutionGroup(group: ModelGroup): boolean {
  return group.source?.local === "element";
}

function describeTerm(term: Particle["term"]): string {
  if (term.kind === "element") return `the element "${term.name.local}"`;
  if (term.kind === "wildcard") return "the wildcard";
  return isSubstitutionGroup(term) ? `the substitution group of "${term.name?.local}"` : `the xs:${term.kind}`;
}
