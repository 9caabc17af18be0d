import type { Name } from "../../../runtime/reflect.js";
import { addTo } from "../../../runtime/xml/add-to.js";
import { type Comparison, uniqueNames } from "../model/comparison.js";
import { type Both, each } from "../model/finding.js";
import { elementsOf, type Leaf, type Model, wildcardsOf } from "./model.js";

/** Names that the same leaves admit, so that neither model tells them apart. Its index is its symbol. */
export interface NameClass {
  readonly names: Name[];
  readonly leaves: Both<readonly Leaf[]>;
}

export function alphabetOf(comparison: Comparison, models: Both<Model>): NameClass[] {
  const wildcards = each(models, ({ leaves }) => wildcardsOf(leaves));
  // An abstract element is never valid, but it keeps a wildcard from taking its name.
  const keepsAbstract = wildcards.flat().length > 0;
  const declared: Name[] = [];
  const declaring = each(models, ({ version, leaves }) => {
    const byName = new Map<string, Leaf[]>();
    for (const leaf of leaves)
      for (const element of elementsOf(leaf)) {
        if (element.isAbstract && !keepsAbstract) continue;
        declared.push(version.shared(element.name));
        addTo(byName, declared.at(-1)!.key, leaf);
      }
    return byName;
  });
  const classes = new Map<string, NameClass>();
  const wild = each(models, ({ leaves }) => leaves.filter((leaf) => leaf.kind === "wildcard"));
  for (const name of uniqueNames([...declared, ...comparison.wildcardNames(wildcards, "elements")])) {
    const leaves = each(models, ({ version }, side) => [
      ...(declaring[side].get(name.key) ?? []),
      ...wild[side].filter(({ wildcard }) => version.allows(wildcard, name)),
    ]);
    if (!leaves.flat().length) continue;
    const key = each(leaves, (some, side) => some.map((leaf) => models[side].leaves.indexOf(leaf))).join("/");
    if (!classes.get(key)?.names.push(name)) classes.set(key, { names: [name], leaves });
  }
  return [...classes.values()];
}

/** The symbols that each leaf of one version admits. */
export function symbolsByLeaf(alphabet: readonly NameClass[], side: 0 | 1): Map<Leaf, number[]> {
  const symbols = new Map<Leaf, number[]>();
  for (const [symbol, { leaves }] of alphabet.entries()) for (const leaf of leaves[side]) addTo(symbols, leaf, symbol);
  return symbols;
}

/** The name of the declaration that admits a class, which for substitutes is their head. Undefined for wildcards. */
export function headOf(models: Both<Model>, { leaves }: NameClass): Name | undefined {
  const heads = models.flatMap(({ version }, side) =>
    leaves[side]!.flatMap((leaf) => (leaf.kind === "element" ? version.shared(leaf.element.name) : [])),
  );
  return heads[0];
}
