import { XmlDocument, XmlValidateError, XsdValidator } from "libxml2-wasm";
import { type Leaf, type Particle, TERMS } from "./models.js";

const admits = ({ term }: Leaf, name: string | undefined): boolean => TERMS[term]!.admits.includes(name!);

/** Every place where a particle can end, if it starts at one of `starts`. It tries each count in turn. */
function ends(particle: Particle, names: readonly string[], starts: readonly number[]): number[] {
  const round = (from: readonly number[]): readonly number[] => {
    if ("term" in particle) return from.filter((at) => admits(particle, names[at])).map((at) => at + 1);
    if (particle.kind === "choice") return particle.children.flatMap((child) => ends(child, names, from));
    if (particle.kind === "sequence") return particle.children.reduce((at, child) => ends(child, names, at), from);
    const counts = particle.children.map((child) => names.filter((name) => admits(child as Leaf, name)).length);
    const within = particle.children.every(({ min, max }, i) => counts[i]! >= min && counts[i]! <= max);
    return within && counts.reduce((a, b) => a + b) === names.length ? [names.length] : [];
  };
  const found = new Set(particle.min ? [] : starts);
  let at = starts;
  for (let count = 1; at.length && count <= Math.min(particle.max, particle.min + names.length); count++) {
    at = [...new Set(round(at))];
    if (count >= particle.min) for (const end of at) found.add(end);
  }
  return [...found];
}

/** The plain definition of what a content model allows. */
export function naivelyMatches(particle: Particle, names: readonly string[]): boolean {
  return ends(particle, names, [0]).includes(names.length);
}

/** Its verdicts on documents, or undefined if it refuses the schema, as it does an ambiguous one. */
export function libxml2Verdicts(schema: string, documents: readonly string[]): boolean[] | undefined {
  const owned: { dispose(): void }[] = [];
  const own = <T extends { dispose(): void }>(thing: T): T => (owned.unshift(thing), thing);
  const attempt = <T>(action: () => T): T | undefined => {
    try {
      return action();
    } catch (error) {
      if (error instanceof XmlValidateError) return undefined;
      throw error;
    }
  };
  const validator = attempt(() => own(XsdValidator.fromDoc(own(XmlDocument.fromString(schema)))));
  const isValid = (text: string): boolean =>
    attempt(() => (validator!.validate(own(XmlDocument.fromString(text))), true)) ?? false;
  const verdicts = validator && documents.map(isValid);
  for (const thing of owned) thing.dispose();
  return verdicts;
}
