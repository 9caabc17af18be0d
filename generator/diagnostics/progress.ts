import { setImmediate } from "node:timers/promises";
import type { Spinner } from "yocto-spinner";

/** Shows the step that is under way, where standard error is a terminal. */
export class Progress {
  #spinner: Spinner | undefined;

  async show(step: string): Promise<void> {
    if (!process.stderr.isTTY || process.env.CI || process.env.TERM === "dumb") return;
    this.#spinner ??= (await import("yocto-spinner")).default().start(step);
    this.#spinner.text = step;
    // The steps are synchronous, so this is the only chance for the terminal to be drawn and for Ctrl-C to be heard.
    await setImmediate();
  }

  clear(): void {
    this.#spinner?.stop();
    this.#spinner = undefined;
  }
}
