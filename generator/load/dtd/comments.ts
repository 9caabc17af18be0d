/** Gives each comment to the declaration that it stands before, or after on the same line. */
export class Comments {
  #waiting: string[] = [];
  /** Those of the declaration that has just been read. */
  #ofLast: string[] | undefined;

  add(comment: string, lineEnds: number): void {
    const text = proseOf(comment);
    if (lineEnds > 0) this.#ofLast = undefined;
    // What a blank line or a ruler sets apart is about a whole part of the DTD.
    if (lineEnds > 1 || !text) this.#waiting = [];
    if (text) (this.#ofLast ?? this.#waiting).push(text);
  }

  /** Adds the waiting comments to a declaration's, which stay open for one that follows on its line. */
  giveTo(comments: string[] | undefined): void {
    for (const text of this.#waiting) comments?.push(text);
    this.#waiting = [];
    this.#ofLast = comments;
  }
}

/** Without indentation, and without the rows of signs that frame a heading. */
function proseOf(comment: string): string {
  const lines = comment.split("\n").map((line) => line.replace(/[=*_~#]{4,}|\.{5,}/g, "").trim());
  return lines.join("\n").trim();
}
