import type { Random } from "./random.js";

interface Bounds {
  readonly min: number;
  readonly max: number;
}
export type Leaf = Bounds & { readonly term: string };
export type Group = Bounds & { readonly kind: "sequence" | "choice" | "all"; readonly children: readonly Particle[] };
export type Particle = Leaf | Group;

/** The type of the element `r`. */
export interface Model {
  /** All that it allows, its base's part included. */
  readonly content: Group;
  readonly mixed: boolean;
  readonly xsdVersion: "1.0" | "1.1";
  readonly schema: string;
}

/** Each term's declaration, and the elements that it admits. A name has one type wherever it stands. */
export const TERMS: Record<string, { xsd: string; admits: readonly string[] }> = {
  a: { xsd: `element name="a" type="xs:string"`, admits: ["a"] },
  b: { xsd: `element name="b" type="xs:int" nillable="true"`, admits: ["b"] },
  c: { xsd: `element name="c" type="Head"`, admits: ["c"] },
  d: { xsd: `element name="d" type="xs:decimal"`, admits: ["d"] },
  e: { xsd: `element name="e" type="xs:NMTOKENS"`, admits: ["e"] },
  head: { xsd: `element ref="head"`, admits: ["head", "twin", "member"] },
  member: { xsd: `element ref="member"`, admits: ["member"] },
  word: { xsd: `element ref="word"`, admits: ["word", "noun"] },
  noun: { xsd: `element ref="noun"`, admits: ["noun"] },
  lax: { xsd: `any namespace="##other" processContents="lax"`, admits: ["o:x", "p:y"] },
  skip: { xsd: `any namespace="urn:o" processContents="skip"`, admits: ["o:x"] },
};
/** What a restriction may put in a term's place. */
const NARROWER: Record<string, string> = { head: "member", word: "noun", lax: "lax" };

const GLOBALS = `
<xs:element name="head" type="Head"/>
<xs:element name="twin" type="Head" substitutionGroup="head"/>
<xs:element name="member" type="Member" substitutionGroup="head"/>
<xs:element name="word" type="xs:string"/>
<xs:element name="noun" type="xs:token" substitutionGroup="word"/>
<xs:complexType name="Head"><xs:attribute name="n" type="xs:int"/></xs:complexType>
<xs:complexType name="Member"><xs:complexContent><xs:extension base="Head"/></xs:complexContent></xs:complexType>`;

const BOUNDS = [
  [1, 1],
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [0, 2],
  [2, 2],
  [2, 3],
  [3, Infinity],
] as const;

function randomBounds(random: Random): Bounds {
  const [min, max] = random.pick(BOUNDS);
  return { min, max };
}

function randomGroup(random: Random, terms: readonly string[], depth: number): Group {
  const child = (): Particle =>
    depth && random.below(5) < 2
      ? randomGroup(random, terms, depth - 1)
      : { term: random.pick(terms), ...randomBounds(random) };
  // Groups that do not repeat are where the binder has most to decide.
  const bounds = random.oneIn(2) ? { min: 1, max: 1 } : randomBounds(random);
  return {
    kind: random.pick(["sequence", "choice"]),
    ...bounds,
    children: Array.from({ length: 1 + random.below(3) }, child),
  };
}

/** Branches that have the same names in other orders, so that the writer must find the branch. */
function rivalBranches(random: Random, terms: readonly string[], depth: number): Group {
  const part = (term: string): Particle => ({ term, ...randomBounds(random) });
  const branch = (): Particle => {
    const [first, ...rest] = random.shuffled(terms);
    const tail =
      depth && rest.length && random.oneIn(2)
        ? [rivalBranches(random, rest, depth - 1)]
        : rest.slice(random.below(2)).map(part);
    return { kind: "sequence", min: 1, max: 1, children: [part(first!), ...tail] };
  };
  return { kind: "choice", min: 1, max: 1, children: Array.from({ length: 2 + random.below(2) }, branch) };
}

function randomAll(random: Random, xsdVersion: string): Group {
  const terms = ["a", "b", "c", "d", "head", "word", ...(xsdVersion === "1.1" ? ["lax"] : [])];
  const bounds = (): Bounds => (xsdVersion === "1.1" ? randomBounds(random) : { min: random.below(2), max: 1 });
  const children = random
    .shuffled(terms)
    .slice(random.below(5))
    .map((term) => ({ term, ...bounds() }));
  return { kind: "all", min: random.oneIn(4) ? 0 : 1, max: 1, children };
}

/** A particle that allows nothing which the given one does not. */
function restricted<P extends Particle>(random: Random, particle: P): P {
  let { min, max } = particle;
  if (random.oneIn(3)) max = Math.min(max, Math.max(min, 1) + random.below(2));
  if (random.oneIn(3)) min = Math.min(max, min + 1);
  if ("term" in particle)
    return { ...particle, min, max, term: (random.oneIn(3) && NARROWER[particle.term]) || particle.term };
  const kept = particle.children.filter((child) => !((particle.kind === "choice" || !child.min) && random.oneIn(3)));
  const children = (kept.length ? kept : particle.children).map((child) => restricted(random, child));
  return { ...particle, min, max, children };
}

export function print(particle: Particle): string {
  const { min, max } = particle;
  const bounds =
    (min === 1 ? "" : ` minOccurs="${min}"`) +
    (max === 1 ? "" : ` maxOccurs="${max === Infinity ? "unbounded" : max}"`);
  if ("term" in particle) return `<xs:${TERMS[particle.term]!.xsd}${bounds}/>`;
  return `<xs:${particle.kind}${bounds}>${particle.children.map(print).join("")}</xs:${particle.kind}>`;
}

export function schemaOf(types: string): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">${GLOBALS}
<xs:element name="r" type="R"/>
${types}
</xs:schema>`;
}

export function randomModel(random: Random): Model {
  const xsdVersion = random.oneIn(6) ? "1.1" : "1.0";
  const mixed = random.oneIn(8);
  // Few terms make names repeat; many make models that are not ambiguous.
  const terms = random.shuffled(Object.keys(TERMS)).slice(0, random.pick([2, 3, 5, 8, 11]));
  const type = (name: string, content: string): string =>
    `<xs:complexType name="${name}"${mixed ? ' mixed="true"' : ""}>${content}</xs:complexType>`;
  let content = random.oneIn(xsdVersion === "1.1" ? 2 : 10)
    ? randomAll(random, xsdVersion)
    : random.oneIn(4)
      ? rivalBranches(random, terms.slice(0, 5), 1)
      : randomGroup(random, terms, 2);
  let own = print(content);
  let bases = "";
  for (let level = 0; level < 2 && random.oneIn(2); level++) {
    const method = content.kind === "all" || random.oneIn(2) ? "restriction" : "extension";
    const added = method === "extension" ? randomGroup(random, terms, 1) : restricted(random, content);
    content = method === "extension" ? { kind: "sequence", min: 1, max: 1, children: [content, added] } : added;
    bases += `${type(`Base${level}`, own)}\n`;
    own = `<xs:complexContent><xs:${method} base="Base${level}">${print(added)}</xs:${method}></xs:complexContent>`;
  }
  return { content, mixed, xsdVersion, schema: schemaOf(bases + type("R", own)) };
}
