import type { Occurrence } from "../../objects/occurrence.js";
import { piecesOf } from "./between.js";
import type { Fold } from "./markup.js";

/** Whether an offset in a raw text is within a reference, a comment or other markup. */
function splitsMarkup(raw: string, offset: number): boolean {
  let end = 0;
  for (const piece of piecesOf(raw)) {
    const start = end;
    if ((end += piece.length) > offset) return offset > start && /^[<&]/.test(piece);
  }
  return false;
}

/** The content of an element that had entities with elements in them, held back until it is known which are unchanged. */
export class FoldedContent {
  #text = "";
  /** The end of that, since the last tag. */
  #run = "";
  /** By the child that each starts with. */
  readonly #folds: ReadonlyMap<Occurrence | undefined, Fold>;
  /** In the order of the text. */
  readonly #candidates: { readonly fold: Fold; readonly start: number }[] = [];

  constructor(folds: readonly Fold[], read: readonly Occurrence[]) {
    this.#folds = new Map(folds.map((fold) => [read[fold.child], fold]));
  }

  add(text: string, isTag: boolean): void {
    this.#text += text;
    this.#run = isTag ? "" : this.#run + text;
  }

  /** Comes just before the start tag of a child. */
  noteChild(slot: Occurrence | undefined): void {
    const fold = slot && this.#folds.get(slot);
    const run = this.#run;
    if (fold && fold.offset <= run.length && !splitsMarkup(run, run.length - fold.offset))
      this.#candidates.push({ fold, start: this.#text.length - fold.offset });
  }

  /** The content, with a reference again for each entity that has come out as it went in. */
  refold(): string {
    const text = this.#text;
    let result = "";
    let done = 0;
    for (const { fold, start } of this.#candidates) {
      if (start < done || !text.startsWith(fold.expansion, start)) continue;
      result += text.slice(done, start) + fold.reference;
      done = start + fold.expansion.length;
    }
    return result + text.slice(done);
  }
}
