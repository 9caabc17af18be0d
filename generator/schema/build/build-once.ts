import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import { checkNesting } from "../limits.js";

/** Watches the building of one component and of all that it waits for. */
export class Progress {
  depth = 0;
  /** The greatest depth since the current component was begun. */
  deepest = 0;
  /** Counts the places where a part had to be left out because of an error. */
  gaps = 0;

  reach(depth: number, at: SourcePosition): void {
    checkNesting(depth, at);
    this.deepest = Math.max(this.deepest, depth);
  }

  nested<T>(at: SourcePosition, build: () => T): T {
    this.reach(++this.depth, at);
    const result = build();
    this.depth--;
    return result;
  }
}

interface Entry<Value> {
  readonly value: Value;
  readonly height: number;
  readonly hasGap: boolean;
}

/**
 * Builds each component once. A later request counts as deep as the first, so that a chain meets the limit in
 * whichever order it is written.
 */
export class Memo<Key, Value> {
  readonly #progress: Progress;
  readonly #entries = new Map<Key, Entry<Value> | "building">();

  constructor(progress: Progress) {
    this.#progress = progress;
  }

  /** Undefined where the component is asked for while it is being built. */
  get(key: Key, at: SourcePosition, build: () => Value): Value | undefined {
    const progress = this.#progress;
    const known = this.#entries.get(key);
    if (known === "building") return undefined;
    if (known) {
      progress.reach(progress.depth + known.height, at);
      if (known.hasGap) progress.gaps++;
      return known.value;
    }
    this.#entries.set(key, "building");
    const { depth, deepest, gaps } = progress;
    progress.deepest = depth;
    const value = progress.nested(at, build);
    this.#entries.set(key, { value, height: progress.deepest - depth, hasGap: progress.gaps > gaps });
    progress.reach(deepest, at);
    return value;
  }
}
