import type { Facets } from "../../operations/reflect/views.js";
import type { Random } from "./random.js";

/** What a value should be like, beyond its type. */
export interface Wish {
  readonly random: Random;
  /** The local name of the element or attribute. */
  readonly name: string;
  /** How many candidates have been refused. The more there are, the wider and odder the next may be. */
  readonly refusals: number;
}

/** How many values to choose among: few at first, which keeps them short, and soon enough for any key. */
export function spreadOf({ refusals }: Wish): number {
  return 10 ** Math.min(2 + (refusals >> 2), 8);
}

export function lengthsOf({ length, minLength = 0, maxLength = Infinity }: Facets): [least: number, most: number] {
  return [length ?? minLength, length ?? maxLength];
}

/** The length nearest to the `usual` one that the facets allow. */
export function lengthNear(usual: number, facets: Facets): number {
  const [least, most] = lengthsOf(facets);
  return Math.max(least, Math.min(usual, most));
}

export function boundsOf(facets: Facets): [lower: string[], upper: string[]] {
  const given = (...bounds: (string | undefined)[]): string[] => bounds.flatMap((bound) => bound?.trim() ?? []);
  return [given(facets.minInclusive, facets.minExclusive), given(facets.maxInclusive, facets.maxExclusive)];
}
