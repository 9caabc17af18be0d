import { flatten } from "../../xml/v8-tuning.js";

const PIECE = 1 << 14;

/** The text written so far. */
export class Output {
  /** Set where only the issues are wanted. */
  discards: boolean = false;
  #done = "";
  #piece = "";

  get length(): number {
    return this.#done.length + this.#piece.length;
  }

  add(text: string): void {
    if ((this.#piece += text).length < PIECE) return;
    if (!this.discards) this.#done += flatten(this.#piece);
    this.#piece = "";
  }

  take(): string {
    const text = this.#done + this.#piece;
    this.#done = this.#piece = "";
    return text;
  }
}
