import { getOrAdd } from "../common/maps.js";

/** No name key is either of these. */
export const START = "^";
export const END = "$";

/** Which child has come directly after which, from START to END. It is all that is kept of the order of children. */
export class Successions {
  readonly #followers = new Map<string, Set<string>>();

  static of(pairs: Iterable<readonly [string, string]>): Successions {
    const successions = new Successions();
    for (const [before, after] of pairs) successions.add(before, after);
    return successions;
  }

  get names(): Set<string> {
    const names = new Set([...this.pairs()].flat());
    names.delete(START);
    names.delete(END);
    return names;
  }

  add(before: string, after: string): void {
    getOrAdd(this.#followers, before, () => new Set()).add(after);
  }

  followersOf(name: string): ReadonlySet<string> {
    return this.#followers.get(name) ?? new Set();
  }

  *pairs(): Generator<[before: string, after: string]> {
    for (const [before, followers] of this.#followers) for (const after of followers) yield [before, after];
  }

  renamed(rename: (name: string) => string): Successions {
    return Successions.of([...this.pairs()].map(([before, after]) => [rename(before), rename(after)]));
  }

  /** Those of `leading` alone, which come before all others. */
  upTo(leading: ReadonlySet<string>): Successions {
    const kept = [...this.pairs()].filter(([before]) => before === START || leading.has(before));
    return Successions.of(kept.map(([before, after]) => [before, leading.has(after) ? after : END]));
  }

  /** Those of what comes after `leading`. */
  after(leading: { has(name: string): boolean }): Successions {
    const kept = [...this.pairs()].filter(([, after]) => !leading.has(after));
    return Successions.of(kept.map(([before, after]) => [leading.has(before) ? START : before, after]));
  }
}
