import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { ModelGroup, Particle, Wildcard } from "../components.js";
import { describePlace } from "../names.js";
import { claimsIn, type Claims } from "./claimed-elements.js";
import { isLeaf, type Leaf } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { allowsName, overlap } from "./wildcard-algebra.js";

/** One place in the expanded model. Two references to a group give each of its particles two places. */
interface Place {
  readonly particle: Particle;
  readonly order: number;
}

/** The places at which the next element may be matched. */
class Candidates {
  /** Two places for a name are enough to find one that differs from any other. */
  readonly elements = new Map<string, { readonly name: ExpandedName; readonly places: Place[] }>();
  readonly wildcards = new Map<Place, Wildcard>();

  addElement(name: ExpandedName, place: Place): void {
    const places = this.elements.get(name.key)?.places;
    if (!places) this.elements.set(name.key, { name, places: [place] });
    else if (places.length === 1 && places[0] !== place) places.push(place);
  }

  add(other: Candidates): void {
    for (const { name, places } of other.elements.values()) for (const place of places) this.addElement(name, place);
    for (const [place, wildcard] of other.wildcards) this.wildcards.set(place, wildcard);
  }
}

/** What the surroundings of a particle need to know of it. */
interface Summary {
  readonly emptiable: boolean;
  readonly first: Candidates;
  /** Where it can go on at a point at which it could also end. */
  readonly further: Candidates;
  /** The greatest ratio between two numbers of its repetitions that one run of elements can be read as. */
  readonly stretch: number;
}

/** Unique Particle Attribution (cos-nonambig), in one pass over the model, whatever its occurrence bounds. */
export function checkUniqueAttribution(particle: Particle, context: RuleContext): void {
  new Attribution(claimsIn(particle, context), context).summarise(particle);
}

class Attribution {
  readonly #claims: Claims;
  readonly #context: RuleContext;
  readonly #reported = new Set<Particle>();
  #places = 0;

  constructor(claims: Claims, context: RuleContext) {
    this.#claims = claims;
    this.#context = context;
  }

  summarise(particle: Particle): Summary {
    const { min, max, term } = particle;
    const { emptiable, first, further, stretch } = isLeaf(term) ? this.#leaf(term, particle) : this.#group(term);
    if (max > 1) {
      this.#compete(further, first);
      // With an exact count, the next element decides between repeating and leaving only if the count is in doubt.
      if (min < max || emptiable || stretch >= max / (max - 1)) further.add(first);
    }
    return { emptiable: emptiable || min === 0, first, further, stretch: (stretch * max) / min };
  }

  #leaf(term: Leaf, particle: Particle): Summary {
    const place = { particle, order: this.#places++ };
    const first = new Candidates();
    if (term.kind === "wildcard") first.wildcards.set(place, term);
    else for (const { name } of this.#claims.get(term)!) first.addElement(name, place);
    return { emptiable: false, first, further: new Candidates(), stretch: 1 };
  }

  #group({ kind, particles }: ModelGroup): Summary {
    const parts = particles.map((particle) => this.summarise(particle));
    const required = parts.filter((part) => !part.emptiable);
    const first = new Candidates();
    let further = new Candidates();
    let atStart = true;
    for (const part of parts) {
      if (atStart) this.#compete(first, part.first);
      if (kind === "sequence") {
        this.#compete(further, part.first);
        if (!part.emptiable) further = new Candidates();
        else if (!atStart || first.elements.size + first.wildcards.size > 0) further.add(part.first);
      }
      if (atStart) first.add(part.first);
      further.add(part.further);
      atStart &&= kind !== "sequence" || part.emptiable;
    }
    if (kind === "choice") {
      const stretch = parts.reduce((most, part) => Math.max(most, part.stretch), 1);
      return { emptiable: required.length < parts.length, first, further, stretch };
    }
    return {
      emptiable: required.length === 0,
      first,
      further,
      stretch: required.length === 1 ? required[0]!.stretch : 1,
    };
  }

  /** Reports the places of `next` that could match an element which another place, in `open`, could match too. */
  #compete(open: Candidates, next: Candidates): void {
    // In XSD 1.1 an element declaration wins over a wildcard.
    const wildcardsCompete = this.#context.version === "1.0";
    for (const { name, places } of next.elements.values()) {
      for (const place of places) {
        const rival = open.elements.get(name.key)?.places.find((other) => other !== place);
        if (rival) this.#report(rival, place, name);
        if (!wildcardsCompete) continue;
        for (const [other, wildcard] of open.wildcards)
          if (allowsName(wildcard, name)) this.#report(other, place, name);
      }
    }
    for (const [place, wildcard] of next.wildcards) {
      for (const [other, rival] of open.wildcards) {
        if (other === place || !overlap(wildcard, rival)) continue;
        this.#report(other, place, undefined);
        break;
      }
      if (!wildcardsCompete) continue;
      for (const { name, places } of open.elements.values()) {
        if (!allowsName(wildcard, name)) continue;
        this.#report(places[0]!, place, name);
        break;
      }
    }
  }

  #report(a: Place, b: Place, name: ExpandedName | undefined): void {
    const [{ particle: earlier }, { particle: later }] = a.order < b.order ? [a, b] : [b, a];
    if (this.#reported.has(later)) return;
    this.#reported.add(later);
    const subject = name ? `an element "${name.local}"` : "an element";
    const place = earlier.source ? describePlace(earlier.position, later.position) : "in xs:anyType";
    const message = `The content model is ambiguous: ${subject} could match ${label(later)} here or ${label(earlier)} (${place}).`;
    this.#context.reporter.tolerate("cos-nonambig", message, later.position);
  }
}

function label({ term }: Particle): string {
  return term.kind === "element" ? `"${term.name.local}"` : "the wildcard";
}
