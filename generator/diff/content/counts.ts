// How often each child may come. Most changes to a content model show here, and can be put down to one child.
import type { Name, ParticleView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, breaksIf, each, type Finding } from "../model/finding.js";
import { listed } from "../model/wording.js";
import { headOf, type NameClass } from "./alphabet.js";
import { causeOf, type Leaf, type Model, propertyOf } from "./model.js";

export type Count = readonly [min: number, max: number];

export function countsOf(
  models: Both<Model>,
  alphabet: readonly NameClass[],
  symbols: Both<ReadonlyMap<Leaf, readonly number[]>>,
): Both<Count>[] {
  const isShared = (symbol: number): boolean => alphabet[symbol]!.leaves.every(({ length }) => length > 0);
  return alphabet.map(({ leaves }, symbol) =>
    each(models, ({ root, open }, side): Count => {
      // A new substitute or branch is a change of its own, and does not make the others optional.
      const rivalsIn = (leaf: Leaf): readonly number[] =>
        (symbols[side].get(leaf) ?? []).filter((other) => !isShared(symbol) || isShared(other));
      function count(particle: ParticleView): Count {
        const { min, max } = particle;
        if (!("particles" in particle))
          return leaves[side].includes(particle) ? [rivalsIn(particle).length > 1 ? 0 : min, max] : [0, 0];
        const isChoice = particle.kind === "choice";
        const parts = particle.particles.filter(
          (part) => !isChoice || "particles" in part || !part.min || rivalsIn(part).length,
        );
        const [first = [0, 0], ...others] = parts.map(count);
        const [least, most] = others.reduce<Count>(
          ([a, b], [c, d]) => (isChoice ? [Math.min(a, c), Math.max(b, d)] : [a + c, b + d]),
          first,
        );
        return [least * min, most && max && most * max];
      }
      const [min, max] = count(root);
      return [min, open && leaves[side].includes(open) ? Infinity : max];
    }),
  );
}

export function exceeds([min, max]: Count, [least, most]: Count): boolean {
  return min < least || max > most;
}

const spelled = ([min, max]: Count): string => `${min}..${max === Infinity ? "unbounded" : max}`;

function describeCounts([old, fresh]: Both<Count>): string {
  const kindOf = (count: Count): string =>
    `${count[0] ? "required" : "optional"} element${count[1] > 1 ? ` (${spelled(count)})` : ""}`;
  if (!old[1]) return `new ${kindOf(fresh)}`;
  if (!fresh[1]) return `${kindOf(old)} removed`;
  if (old[1] === fresh[1] && old[0] + fresh[0] === 1) return fresh[0] ? "now required" : "now optional";
  return `occurs ${spelled(old)} → ${spelled(fresh)}`;
}

export function compareCounts(
  comparison: Comparison,
  models: Both<Model>,
  alphabet: readonly NameClass[],
  counts: readonly Both<Count>[],
): Finding[] {
  const declared = each(models, ({ version, leaves }) =>
    leaves.flatMap((leaf) => (leaf.kind === "element" ? version.shared(leaf.element.name) : [])),
  );
  return alphabet.flatMap((nameClass, symbol): Finding[] => {
    const { names, leaves } = nameClass;
    const [old, fresh] = counts[symbol]!;
    const verdicts = bothWays([old, fresh], (source, target) => breaksIf(exceeds(source, target)));
    if (!verdicts.includes("breaks")) return [];
    const head = headOf(models, nameClass);
    const at = (name: Name, message: string, cause: string): Finding[] => [
      { step: `/${comparison.display(name)}`, message, verdicts, cause },
    ];
    if (!head) {
      const which = listed(names.map((name) => comparison.display(name)));
      const what = !old[1] ? "now admits" : !fresh[1] ? "no longer admits" : `${describeCounts([old, fresh])} for`;
      return [{ step: "/*", message: `wildcard ${what} ${which}`, verdicts, cause: "" }];
    }
    const others = declared[old[1] ? 1 : 0];
    const isOneSided = !old[1] || !fresh[1];
    if (isOneSided && others.some(({ key }) => key === head.key))
      return names.flatMap((name) => {
        const what = name.key === head.key ? "allowed itself" : `a substitute for ${comparison.display(head)}`;
        return at(name, `${fresh[1] ? "now" : "no longer"} ${what}`, name.key);
      });
    const hasNamesake = isOneSided && others.some(({ local }) => local === head.local);
    const where = hasNamesake ? `, in ${head.namespace || "no namespace"}` : "";
    return at(
      head,
      describeCounts([old, fresh]) + where,
      causeOf(
        each(leaves, ([leaf]) => propertyOf(leaf)),
        head,
      ),
    );
  });
}
