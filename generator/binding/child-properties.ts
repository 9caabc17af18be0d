import type { ElementDeclaration } from "../schema/components.js";
import type { Leaf } from "../schema/rules/occurrences.js";
import type { ClassBinding, PropertyBinding } from "./bindings.js";
import { fitsInto, substitutionGroup } from "./components.js";
import { type ContentNode, groupOf, leavesOf, occurrences, termOf } from "./content-tree.js";
import { addProperty } from "./property.js";
import { isShortEnough, type Naming, stemFor } from "./words.js";

const MEMBERS_IN_NAME = 3;
const keyOf = (term: Leaf): string => (term.kind === "element" ? term.name.key : "*");
const stemOf = (term: Leaf, naming: Naming): string =>
  term.kind === "element" ? stemFor(term.name.local, naming) : "Any";

function distinctTerms(node: ContentNode): Leaf[] {
  return [...new Map(leavesOf(node).map((leaf) => [keyOf(termOf(leaf)), termOf(leaf)])).values()];
}

/** In a repeated group of several names, the order is data. */
function ordersItsMembers(node: ContentNode): boolean {
  return node.particle.max > 1 && distinctTerms(node).length > 1;
}

function groupStem(node: ContentNode, naming: Naming): string {
  for (let at: ContentNode | undefined = node; at; at = at.children.length === 1 ? at.children[0] : undefined) {
    const name = groupOf(at)?.name;
    if (name) return stemFor(name.local, naming);
  }
  const isChoice = (at: ContentNode): boolean =>
    at.children.length === 1 ? isChoice(at.children[0]!) : groupOf(at)?.kind === "choice";
  const stems = distinctTerms(node)
    .slice(0, MEMBERS_IN_NAME)
    .map((term) => stemOf(term, naming));
  const joint = isChoice(node) ? "Or" : "And";
  const joined = stems.join(joint);
  return isShortEnough(joined, naming) ? joined : `${stems[0]}${joint}Others`;
}

function canHold(property: PropertyBinding, term: Leaf): boolean {
  return property.terms.some((held) => {
    if (held.kind === "wildcard" || term.kind === "wildcard") return held.kind === term.kind;
    const fits = (element: ElementDeclaration): boolean =>
      element.name.key === term.name.key && fitsInto(term.type, element.type);
    // Bare values of a simple head have no room for a substitute's name.
    const needsEntries =
      term.members.length > 0 && term.type.kind === "simple" && held !== term && property.shape === "value";
    return !needsEntries && (fits(held) || substitutionGroup(held).some(fits));
  });
}

/** Gives the elements of a content model to the inherited properties that can hold them, keeping to their order. */
export function reuseProperties(root: ContentNode, candidates: readonly PropertyBinding[]): void {
  let from = 0;
  let previous: Leaf | undefined;
  const visit = (node: ContentNode): void => {
    if (groupOf(node)) {
      node.children.forEach(visit);
      // The members of a repeated group share one list that keeps their order, so they reuse properties all or none.
      const leaves = leavesOf(node);
      if (ordersItsMembers(node) && leaves.some(({ property }) => !property))
        for (const leaf of leaves) leaf.property = undefined;
      return;
    }
    const term = termOf(node);
    const fitting = candidates.flatMap((property, index) => (canHold(property, term) ? [index] : []));
    const repeats = previous !== undefined && keyOf(previous) === keyOf(term) && candidates[from]?.max === 1;
    const index = fitting.find((at) => at >= from + Number(repeats)) ?? fitting[0];
    node.property = index === undefined ? undefined : candidates[(from = index)];
    previous = term;
  };
  visit(root);
  // Published restrictions sometimes repeat what their base has once.
  const overfull = [...occurrences(root)]
    .filter(([property, { max }]) => max > 1 && property.max <= 1)
    .map(([property]) => property);
  if (overfull.length)
    reuseProperties(
      root,
      candidates.filter((property) => !overfull.includes(property)),
    );
}

/** For one path through a model: the properties of repeated names `seen` so far, and those `closed` by a later name. */
interface Trail {
  readonly seen: Set<PropertyBinding>;
  readonly closed: Set<PropertyBinding>;
}

/**
 * Makes properties for the elements that have none. A name has one, wherever it stands, unless it comes again after
 * another name: then the side that it is on is data, and each side has its own.
 */
export function addChildProperties(
  owner: ClassBinding,
  root: ContentNode,
  holdsEntries: (head: ElementDeclaration) => boolean,
): void {
  const units = new Map<ContentNode, string>();
  const findUnits = (node: ContentNode): void => {
    if (!groupOf(node) || (ordersItsMembers(node) && leavesOf(node).some(({ property }) => !property))) {
      units.set(node, distinctTerms(node).map(keyOf).sort().join(" "));
    } else node.children.forEach(findUnits);
  };
  findUnits(root);
  const uses = new Map<string, number>();
  for (const key of units.values()) uses.set(key, (uses.get(key) ?? 0) + 1);
  const made = new Map<string, PropertyBinding[]>();

  function create(node: ContentNode): PropertyBinding {
    if (groupOf(node)) return addProperty(owner, "child", groupStem(node, owner.module.naming), { shape: "entry" });
    const term = termOf(node);
    const shape = term.kind === "wildcard" ? "any" : holdsEntries(term) ? "entry" : "value";
    return addProperty(owner, "child", stemOf(term, owner.module.naming), { shape });
  }

  function visit(node: ContentNode, trail: Trail): void {
    const key = units.get(node);
    if (key !== undefined) {
      if (!node.property) {
        const namesakes = made.get(key) ?? [];
        const term = groupOf(node) ? undefined : termOf(node);
        const suits = ({ shape }: PropertyBinding): boolean =>
          term?.kind !== "element" || shape === "entry" || !holdsEntries(term);
        node.property = namesakes.find((property) => !trail.closed.has(property) && suits(property)) ?? create(node);
        if (!namesakes.includes(node.property)) made.set(key, [...namesakes, node.property]);
        node.property.sources.push(node.particle, node.particle.term);
      }
      for (const property of trail.seen) if (property !== node.property) trail.closed.add(property);
      if (uses.get(key)! > 1) trail.seen.add(node.property);
    } else if (groupOf(node)!.kind !== "choice") for (const child of node.children) visit(child, trail);
    else {
      const branches = node.children.map((child) => {
        const branch = { seen: new Set(trail.seen), closed: new Set(trail.closed) };
        visit(child, branch);
        return branch;
      });
      for (const { seen, closed } of branches) {
        for (const property of seen) trail.seen.add(property);
        for (const property of closed) trail.closed.add(property);
      }
    }
  }

  visit(root, { seen: new Set(), closed: new Set() });
  for (const [property, { min, max }] of occurrences(root))
    if (property.owner === owner) Object.assign(property, { min, max });
}

/** Tells each property which elements and wildcards it holds. */
export function recordTerms(node: ContentNode): void {
  if (!node.property) return node.children.forEach(recordTerms);
  const known = new Set(node.property.terms);
  for (const term of leavesOf(node).map(termOf)) if (known.size < known.add(term).size) node.property.terms.push(term);
}
