import type { Tokenizer } from "../../../runtime/xml/tokenizer.js";
import { countOf, printable } from "../../diagnostics/format.js";
import { Progress } from "../../diagnostics/progress.js";
import { type Fault, faultsOf, formatFault } from "./faults.js";
import { nameOf, readInput } from "./input.js";

const REFRESH_MS = 100;
const ISSUES_SHOWN_PER_FILE = 20;

/** Streams samples, and shows on standard error how far that is and what is wrong with them. */
export class SampleReport {
  readonly #progress = new Progress();
  readonly #issues = new Map<string, number>();
  #due = 0;

  get summary(): string {
    const total = [...this.#issues.values()].reduce((sum, count) => sum + count, 0);
    return total > 0
      ? ` ${countOf(total, "issue")} in ${this.#issues.size} of them cannot be mended by inference.`
      : "";
  }

  add(file: string, fault: Fault): void {
    const count = (this.#issues.get(file) ?? 0) + 1;
    this.#issues.set(file, count);
    if (count > ISSUES_SHOWN_PER_FILE + 1) return;
    this.#progress.clear();
    const shown = count > ISSUES_SHOWN_PER_FILE ? { code: "more", message: "further issues are only counted" } : fault;
    console.error(formatFault(shown, nameOf(file)));
  }

  /** Returns how many of the files could not be read to their end. */
  async readAll(
    step: string,
    files: readonly string[],
    tokenizerFor: (file: string) => Pick<Tokenizer, "write" | "end">,
  ): Promise<number> {
    let unreadable = 0;
    for (const [index, file] of files.entries()) {
      try {
        const tokenizer = tokenizerFor(file);
        let bytes = 0;
        for await (const chunk of readInput(file)) {
          tokenizer.write(chunk);
          bytes += chunk.length;
          if (Date.now() < this.#due) continue;
          this.#due = Date.now() + REFRESH_MS;
          await this.#progress.show(
            `${step} ${index + 1} of ${files.length}: ${printable(nameOf(file))}, ${Math.floor(bytes / 1e6)} MB`,
          );
        }
        tokenizer.end();
      } catch (error) {
        for (const fault of faultsOf(error)) this.add(file, fault);
        unreadable++;
      }
    }
    this.#progress.clear();
    return unreadable;
  }
}
