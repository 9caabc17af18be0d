const PIECE = 1 << 14;

/** The text written so far. */
export class Output {
  /** Set where only the issues are wanted. */
  discards: boolean = false;
  private done = "";
  private piece = "";

  get length(): number {
    return this.done.length + this.piece.length;
  }

  add(text: string): void {
    if ((this.piece += text).length < PIECE) return;
    // Reading a character makes the engine join the parts. Doing so while they are young spares the garbage collector
    // from moving them all, which would take a fifth of the time.
    if (!this.discards && this.piece.charCodeAt(0) >= 0) this.done += this.piece;
    this.piece = "";
  }

  take(): string {
    const text = this.done + this.piece;
    this.done = this.piece = "";
    return text;
  }
}
