import { type Particle, TERMS } from "./models.js";
import type { Random } from "./random.js";

const NAMES = [...new Set(Object.values(TERMS).flatMap(({ admits }) => admits))];

/** The names of children that a particle allows. */
export function validChildren(random: Random, particle: Particle): string[] {
  const round = (): string[] => {
    if ("term" in particle) return [random.pick(TERMS[particle.term]!.admits)];
    if (particle.kind === "choice") return validChildren(random, random.pick(particle.children));
    const names = particle.children.flatMap((child) => validChildren(random, child));
    return particle.kind === "all" ? random.shuffled(names) : names;
  };
  return Array.from({ length: Math.min(particle.max, particle.min + random.below(3)) }, round).flat();
}

/** With a child left out, doubled, moved or added. They may still be valid. */
export function mutated(random: Random, names: readonly string[]): string[] {
  const changed = [...names];
  const place = (): number => random.below(changed.length + 1);
  const how = names.length ? random.below(4) : 3;
  const taken = how < 2 ? changed.splice(random.below(names.length), 1) : [random.pick(how === 2 ? names : NAMES)];
  if (how) changed.splice(place(), 0, ...taken);
  return changed;
}

/** Each child holds its own number, so that a change of order shows among namesakes too. */
export function documentOf(random: Random, names: readonly string[], mixed: boolean): string {
  const text = (n: number): string => (mixed && random.oneIn(2) ? `text${n}` : "");
  const child = (name: string, n: number): string => {
    if (name === "b" && random.oneIn(5)) return `<b xsi:nil="true"/>`;
    if (name === "c" && random.oneIn(4)) return `<c xsi:type="Member" n="${n}"/>`;
    return ["c", "head", "twin", "member"].includes(name) ? `<${name} n="${n}"/>` : `<${name}>${n}</${name}>`;
  };
  const prefixes = `xmlns="urn:t" xmlns:o="urn:o" xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
  return `<r ${prefixes}>${names.map((name, n) => text(n) + child(name, n)).join("")}${text(names.length)}</r>`;
}
