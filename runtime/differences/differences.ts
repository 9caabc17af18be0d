import { byProperty, type Child } from "../model/children.js";
import { describe, type Described, labelOf } from "../model/descend.js";
import type { Registry } from "../model/registry.js";
import { rootChild } from "../model/root.js";
import { homeOfObject } from "../model/tree-home.js";
import { isEntry } from "../objects/generic.js";
import { XmlObject } from "../objects/xml-object.js";
import {
  allEqual,
  comparableChildren,
  equals,
  identify,
  type Pair,
  pairsIn,
  sameRootName,
  sameType,
} from "../operations/tree/equals.js";
import { align } from "./align.js";
import { Fingerprints } from "./fingerprints.js";
import { type Difference, ownDifferences } from "./own-differences.js";

export type { Difference };

/** Two things that stand at one path. They differ for certain, or else are instances that are yet to be compared. */
interface Finding extends Difference {
  readonly isCertain: boolean;
}

const areInstances = ([x, y]: Pair): boolean => x instanceof XmlObject && y instanceof XmlObject;

function stepTo(child: Child, registry: Registry): string {
  return child.placement ? `/${labelOf(child, registry)}` : "";
}

function stepsIn({ children, registry }: Described): Map<Child, string> {
  const counts = new Map<string, number>();
  return new Map(
    children.map((child) => {
      const step = stepTo(child, registry);
      const position = (counts.get(step) ?? 0) + 1;
      counts.set(step, position);
      return [child, step && position > 1 ? `${step}[${position}]` : step];
    }),
  );
}

function* childFindings(
  left: Described,
  right: Described,
  parentPath: string,
  fingerprints: Fingerprints,
): Generator<Finding> {
  const [olds, news] = [byProperty(comparableChildren(left)), byProperty(comparableChildren(right))];
  const [oldSteps, newSteps] = [stepsIn(left), stepsIn(right)];
  const rankOf = (key: string): number => (olds.get(key) ?? news.get(key))![0]!.property.rank;
  for (const key of [...new Set([...olds.keys(), ...news.keys()])].sort((a, b) => rankOf(a) - rankOf(b))) {
    const rows = align(
      { parent: left, children: olds.get(key) ?? [] },
      { parent: right, children: news.get(key) ?? [] },
      fingerprints,
    );
    for (const [child, other] of rows) {
      const path = parentPath + ((child ? oldSteps.get(child) : newSteps.get(other!)) ?? "");
      const pairs = child && other && identify(child) === identify(other) && pairsIn(left, child, right, other);
      if (!pairs || !allEqual(pairs.filter((pair) => !areInstances(pair))))
        yield { path, before: child?.value, after: other?.value, isCertain: true };
      else for (const [before, after] of pairs.filter(areInstances)) yield { path, before, after, isCertain: false };
    }
  }
}

function betweenInstances(a: XmlObject, b: XmlObject): Difference[] {
  const [homeOfA, homeOfB] = [homeOfObject(a), homeOfObject(b)];
  const rootPath = stepTo(rootChild(homeOfA, a, {}, true), homeOfA);
  const stack: Finding[] = [{ path: rootPath, before: a, after: b, isCertain: !sameRootName(a, b) }];
  const found: Difference[] = [];
  const fingerprints = new Fingerprints();
  // Ends the way through a cycle.
  const compared = new Map<unknown, Set<unknown>>();
  for (let next; (next = stack.pop());) {
    const { isCertain, ...difference } = next;
    const { path, before, after } = difference;
    if (isCertain) {
      found.push(difference);
      continue;
    }
    const partners = compared.get(before) ?? new Set();
    if (before === after || partners.has(after)) continue;
    compared.set(before, partners.add(after));
    const [left, right] = [describe(before as XmlObject, homeOfA), describe(after as XmlObject, homeOfB)];
    if (sameType(left, right)) {
      found.push(...ownDifferences(left, right, path));
      for (const finding of [...childFindings(left, right, path, fingerprints)].reverse()) stack.push(finding);
    } else found.push(difference);
  }
  return found;
}

/**
 * Compares two instances, entries or values, and returns the places where they differ. The list is empty exactly when
 * `equals(a, b)` is true.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { clone } from "xsdbind";
 * import { differences } from "xsdbind/reflect";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
 * const edited = clone(order).setId("A2");
 * console.log(differences(order, edited)); // => [ { path: '/shop:order/@id', before: 'A1', after: 'A2' } ]
 * ```
 */
export function differences(a: unknown, b: unknown): Difference[] {
  if (a instanceof XmlObject && b instanceof XmlObject) return betweenInstances(a, b);
  if (equals(a, b)) return [];
  if (!isEntry(a) || !isEntry(b) || a.name !== b.name) return [{ path: "/", before: a, after: b }];
  if (areInstances([a.value, b.value])) return differences(a.value, b.value);
  return [{ path: `/${a.name}`, before: a.value, after: b.value }];
}
