import { getOrAdd } from "../../common/maps.js";
import type { ElementDeclaration, Particle } from "../components.js";
import { leavesOf } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { substitutionGroup } from "./substitution-groups.js";

/** For each element in a content model, the elements whose names it claims. */
export type Claims = ReadonlyMap<ElementDeclaration, readonly ElementDeclaration[]>;

const LARGE_GROUP = 32;
const MOST_LARGE_GROUPS = 32;

/** The elements whose names a particle for one head claims. */
export class ClaimedElements {
  readonly byName: ReadonlyMap<string, ElementDeclaration>;
  /** A name of each namespace, which is all that a wildcard of XSD 1.0 can tell apart. */
  readonly samples: readonly string[];
  readonly #shared = new Map<ClaimedElements, string[]>();

  constructor(head: ElementDeclaration, context: RuleContext) {
    // XSD 1.0 does not count abstract members.
    const members = substitutionGroup(head, context).filter(({ abstract }) => !abstract || context.version === "1.1");
    this.byName = new Map([head, ...members].map((element) => [element.name.key, element]));
    this.samples = [...new Map([...members, head].map(({ name }) => [name.namespace, name.key])).values()];
  }

  /** One name that both claim, if there is any. */
  sharedWith(other: ClaimedElements): string[] {
    let shared = this.#shared.get(other);
    if (!shared) {
      shared = [...this.byName.keys()].filter((key) => other.byName.has(key)).slice(0, 1);
      this.#shared.set(other, shared);
    }
    return shared;
  }
}

/**
 * Of a large substitution group, only members that show a clash with the rest of the model are listed. Otherwise a
 * schema in which many types refer to a head with many members would take quadratic time.
 */
export function claimsIn(particle: Particle, context: RuleContext): Claims {
  const claims = new Map<ElementDeclaration, readonly ElementDeclaration[]>();
  const large = new Map<ElementDeclaration, ClaimedElements>();
  for (const { term } of leavesOf(particle)) {
    if (term.kind === "wildcard" || claims.has(term) || large.has(term)) continue;
    const group = term.members.length > 0 ? claimedBy(term, context) : undefined;
    if (group && group.byName.size > LARGE_GROUP && large.size < MOST_LARGE_GROUPS) large.set(term, group);
    else claims.set(term, group ? [...group.byName.values()] : [term]);
  }
  if (large.size === 0) return claims;
  const groups = [...large.values()];
  const names = new Set([
    ...[...claims.values()].flat().map(({ name }) => name.key),
    ...groups.flatMap((group) => [...group.samples, ...groups.flatMap((other) => group.sharedWith(other))]),
  ]);
  for (const [head, { byName }] of large)
    claims.set(
      head,
      [...names].flatMap((key) => byName.get(key) ?? []),
    );
  return claims;
}

function claimedBy(head: ElementDeclaration, context: RuleContext): ClaimedElements {
  return getOrAdd(context.claimed, head, () => new ClaimedElements(head, context));
}
