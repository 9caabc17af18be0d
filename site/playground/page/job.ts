import type { Input, Results, Task } from "../protocol.js";
import type { WorkerQueue } from "./worker-queue.js";

/** Milliseconds without an edit before work starts. */
const PAUSE = 200;

interface Setting<Name extends Task> {
  readonly queue: WorkerQueue;
  readonly task: Name;
  /** Busy while it is out of date. Nothing is computed for a hidden panel. */
  readonly panel: HTMLElement;
  readonly input: () => Input;
  readonly show: (result: Results[Name]) => void;
  readonly fail: (message: string) => void;
}

/** Keeps one panel up to date with the user's text. */
export class Job<Name extends Task> {
  readonly #setting: Setting<Name>;
  #isDue = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(setting: Setting<Name>) {
    this.#setting = setting;
  }

  /** Drops any work on the earlier input, and starts again after a pause. */
  invalidate(pause: number = PAUSE): void {
    const { queue, task, panel } = this.#setting;
    queue.cancel(task);
    panel.ariaBusy = "true";
    this.#isDue = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.startIfDue(), pause);
  }

  startIfDue(): void {
    const { queue, task, panel, input, show, fail } = this.#setting;
    if (!this.#isDue || panel.hidden) return;
    this.#isDue = false;
    queue.run(task, input(), (reply) => {
      panel.ariaBusy = "false";
      if ("result" in reply) show(reply.result);
      else fail(`This could not be done: ${reply.failure}`);
    });
  }
}
