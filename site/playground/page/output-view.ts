import type { Output } from "../protocol.js";
import { part, setOptions } from "./dom.js";
import { highlight, type Language } from "./highlight.js";

/** Characters that are added to the page at a time. */
const PORTION = 20_000;

/** One tab's text, with its note, its choice and its buttons. A long text is added in portions as the user scrolls. */
export class OutputView {
  readonly #panel: HTMLElement;
  readonly #language: Language;
  readonly #code: HTMLElement;
  readonly #select: HTMLSelectElement | null;
  #text = "";
  #shown = 0;
  #choice: string | undefined;

  constructor(panel: HTMLElement, language: Language, onChoice: () => void) {
    this.#panel = panel;
    this.#language = language;
    this.#code = part(panel, "code");
    this.#select = panel.querySelector("select");
    this.#select?.addEventListener("change", () => {
      this.#choice = this.#select!.value;
      this.#code.scrollTo(0, 0);
      onChoice();
    });
    this.#code.addEventListener("scroll", () => {
      const { scrollTop, scrollHeight, clientHeight } = this.#code;
      if (scrollTop + 2 * clientHeight > scrollHeight) this.#showMore();
    });
    part(panel, "more").addEventListener("click", () => this.#showMore());
    part(panel, "copy").addEventListener("click", () => void this.#copy());
  }

  get text(): string {
    return this.#text;
  }

  /** What the user chose last. It outlasts a schema that is broken for a while. */
  get choice(): string | undefined {
    return this.#choice;
  }

  show({ text = "", note = "", choices = [], choice = "" }: Output): void {
    part(this.#panel, "note").textContent = note;
    for (const button of this.#panel.querySelectorAll<HTMLButtonElement>(".toolbar button")) button.disabled = !text;
    if (this.#select) {
      setOptions(this.#select, choices, choice);
      this.#select.disabled = !choices.length;
    }
    if (text === this.#text) return;
    const { scrollTop } = this.#code;
    this.#text = text;
    this.#shown = 0;
    this.#code.replaceChildren();
    this.#showMore();
    this.#code.scrollTop = scrollTop;
  }

  #showMore(): void {
    let portion = this.#text.slice(this.#shown, this.#shown + PORTION);
    if (portion.length === PORTION) portion = portion.slice(0, portion.lastIndexOf("\n") + 1) || portion;
    this.#shown += portion.length;
    for (const [index, line] of portion.split("\n").entries())
      this.#code.append(index ? "\n" : "", ...highlight(line, this.#language));
    const more = part(this.#panel, "more");
    const isWhole = this.#shown === this.#text.length;
    if (isWhole && document.activeElement === more) this.#code.focus();
    more.hidden = isWhole;
    more.textContent = isWhole ? "" : `Show more (${Math.floor((100 * this.#shown) / this.#text.length)}% shown)`;
  }

  async #copy(): Promise<void> {
    const note = part(this.#panel, "note");
    try {
      await navigator.clipboard.writeText(this.#text);
      note.textContent = "Copied the whole text.";
    } catch {
      note.textContent = "The browser does not allow this page to copy. Select the text instead.";
    }
  }
}
