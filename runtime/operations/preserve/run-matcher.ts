// Traces the text that is being written back to the text that was read, in linear time. It compares texts, and so
// holds however the printers came by them.

/** Cuts a text before and after tags, and before quotes and line ends. A writer's pieces end at such cuts. */
export function runsOf(text: string): string[] {
  return text.match(/(?:[\r\n]+|[<"'])[^<>"'\r\n]*>?|[^<>"'\r\n]+>?|>/g) ?? [];
}

/** Gives each run in turn a key: its text and the name of the last tag. A value in another element is another value. */
function keyMaker(): (text: string) => string {
  let tag = "";
  return (text) => (tag = /^<[^\s>]*/.exec(text)?.[0] ?? tag) + ">" + text;
}

interface Place<Run> {
  readonly key: string;
  readonly run: Run;
  readonly isWanted: boolean;
  isTaken: boolean;
}

/** Where a run of the new text comes from. For one that was edited, the runs that its start and its end may be from. */
export interface Origin<Run> {
  readonly same?: Run | undefined;
  readonly start?: Run | undefined;
  readonly end?: Run | undefined;
}

export class RunMatcher<Run extends { readonly text: string }> {
  #places: Place<Run>[] = [];
  /** By key, the indexes of the places. Those before `first` are taken, and `free` counts those that are not. */
  readonly #byKey = new Map<string, { readonly indexes: number[]; first: number; free: number }>();
  /** The place that the last piece ended with. */
  #last = -1;
  readonly #oldKey = keyMaker();
  readonly #newKey = keyMaker();

  get length(): number {
    return this.#places.length;
  }

  /** The next run of the old text. One that `isWanted` is looked for even where its neighbours give no hint. */
  add(run: Run, isWanted: boolean): void {
    this.#index({ key: this.#oldKey(run.text), run, isWanted, isTaken: false });
  }

  forgetFirst(count: number): void {
    const rest = this.#places.slice(count);
    this.#places = [];
    this.#byKey.clear();
    this.#last -= count;
    for (const place of rest) this.#index(place);
  }

  /** For the runs of the next piece of the new text. No old run is the `same` as two new ones. */
  match(texts: readonly string[]): Origin<Run>[] {
    const places = this.#places;
    const keys = texts.map(this.#newKey);
    const matches = Array<number | undefined>(keys.length).fill(undefined);
    const takeWhileEqual = (at: number, index: number, step: number): void => {
      for (; matches[at] === undefined && this.#take(index, keys[at]); index += step, at += step) matches[at] = index;
    };
    takeWhileEqual(0, this.#last + 1, 1);

    // As in Heckel's diff, a run that both texts have only once is the same run, and so are its equal neighbours.
    const counts = new Map<string, number>();
    for (const [at, key] of keys.entries()) if (matches[at] === undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
    for (const mustBeUnique of [true, false]) {
      for (const [at, key] of keys.entries()) {
        const candidates = matches[at] === undefined ? this.#byKey.get(key) : undefined;
        if (!candidates?.free) continue;
        while (places[candidates.indexes[candidates.first]!]!.isTaken) candidates.first++;
        const index = candidates.indexes[candidates.first]!;
        if (mustBeUnique ? candidates.free > 1 || counts.get(key)! > 1 : !places[index]!.isWanted) continue;
        takeWhileEqual(at, index, 1);
        takeWhileEqual(at - 1, index - 1, -1);
      }
    }

    // What is left was edited or is new. It stands where the old runs that are left stood.
    const freeRun = (index: number): Run | undefined => (places[index]?.isTaken ? undefined : places[index]?.run);
    let next = places.length;
    const ends = [...matches].reverse().map((index) => (next = index ?? next - 1));
    return matches.map((index) => {
      const end = freeRun(ends.pop()!);
      this.#last = index ?? this.#last + 1;
      return index === undefined ? { start: freeRun(this.#last), end } : { same: places[index]!.run };
    });
  }

  #index(place: Place<Run>): void {
    const index = this.#places.push(place) - 1;
    if (place.isTaken) return;
    let candidates = this.#byKey.get(place.key);
    if (!candidates) this.#byKey.set(place.key, (candidates = { indexes: [], first: 0, free: 0 }));
    candidates.indexes.push(index);
    candidates.free++;
  }

  #take(index: number, key: string | undefined): boolean {
    const place = this.#places[index];
    if (!place || place.isTaken || place.key !== key) return false;
    this.#byKey.get(key)!.free--;
    return (place.isTaken = true);
  }
}
