import type { Problem } from "../protocol.js";
import { element, part } from "./dom.js";
import { highlight } from "./highlight.js";

/** A textarea with transparent text. Behind it, the lines in view are drawn with their numbers, colours and marks. */
export class Editor {
  readonly #area: HTMLTextAreaElement;
  readonly #backdrop: HTMLElement;
  #lines: readonly string[] = [""];
  #marks = new Map<number | undefined, Problem["severity"]>();

  constructor(panel: HTMLElement, onInput: () => void) {
    this.#area = part(panel, "text");
    this.#backdrop = part(panel, "backdrop");
    this.#area.addEventListener("input", () => {
      this.#readLines();
      onInput();
    });
    this.#area.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.#area);
  }

  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    this.#marks.clear();
    this.#readLines();
  }

  mark(problems: readonly Problem[]): void {
    this.#marks.clear();
    for (const { line, severity } of problems) if (this.#marks.get(line) !== "error") this.#marks.set(line, severity);
    this.#area.ariaInvalid = String(problems.some(({ severity }) => severity === "error"));
    this.#draw();
  }

  /** Puts the focus and the caret at a place, and scrolls it into view. */
  moveTo(line: number = 1, column: number = 1): void {
    const start = this.#lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const offset = start + Math.min(column - 1, this.#lines[line - 1]?.length ?? 0);
    // A textarea scrolls sideways to its caret only as it gains the focus.
    this.#area.blur();
    this.#area.setSelectionRange(offset, offset);
    this.#area.focus();
    this.#area.scrollTop = (line - 0.5) * this.#lineHeight() - this.#area.clientHeight / 2;
    this.#area.scrollIntoView({ block: "nearest" });
  }

  #lineHeight(): number {
    return parseFloat(getComputedStyle(this.#area).lineHeight);
  }

  #readLines(): void {
    this.#lines = this.#area.value.split("\n");
    this.#draw();
  }

  #draw(): void {
    const { scrollTop, scrollLeft, clientHeight } = this.#area;
    const height = this.#lineHeight();
    const first = Math.max(0, Math.floor(scrollTop / height) - 1);
    const rows = this.#lines.slice(first, first + Math.ceil(clientHeight / height) + 2).map((text, index) => {
      const line = first + index + 1;
      const code = element("span", "code", element("span", "", ...highlight(text, "xml")));
      return element("div", `row ${this.#marks.get(line) ?? ""}`, element("span", "number", String(line)), code);
    });
    this.#backdrop.replaceChildren(...rows);
    this.#backdrop.style.setProperty("--top", `${first * height - scrollTop}px`);
    this.#backdrop.style.setProperty("--left", `${-scrollLeft}px`);
  }
}
