import { nameKey } from "../../xml/expanded-name.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import type { CheckDescriptor } from "./descriptors.js";

/** Picks out the checks of a rule whose `needs` a document meets. */
export class Needs {
  /** Each name once. */
  readonly #names: { readonly key: string; readonly isAttribute: boolean }[] = [];
  /** For each check, where its names are in that list. */
  readonly #needed: readonly (readonly number[])[];
  #judged: symbol | undefined;
  #met: number[] = [];

  constructor(checks: readonly CheckDescriptor[], prefixes: Readonly<Record<string, string>>) {
    const places = new Map<string, number>();
    const placeOf = (spelling: string): number => {
      if (!places.has(spelling)) {
        const [, at, prefix, local] = /^(@?)(?:(.*):)?(.*)/.exec(spelling)!;
        const key = nameKey(prefix ? prefixes[prefix]! : "", local!);
        places.set(spelling, this.#names.push({ key, isAttribute: at === "@" }) - 1);
      }
      return places.get(spelling)!;
    };
    this.#needed = checks.map(({ needs }) => needs?.split(" ").map(placeOf) ?? []);
  }

  /** The indexes of those checks. */
  metBy({ identity, elementsByName, attributesByName }: DocumentNode): readonly number[] {
    if (this.#judged === identity) return this.#met;
    const has = this.#names.map(({ key, isAttribute }) => (isAttribute ? attributesByName : elementsByName).has(key));
    const isThere = (place: number): boolean => has[place]!;
    const met: number[] = [];
    this.#needed.forEach((places, index) => places.every(isThere) && met.push(index));
    this.#judged = identity;
    return (this.#met = met);
  }
}
