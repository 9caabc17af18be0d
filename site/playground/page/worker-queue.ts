import type { Input, Reply, Results, Task, TaskRequest } from "../protocol.js";
import workerUrl from "../worker/main.ts?worker&url";

/** Milliseconds that an unwanted task may go on. Ending it also loses the worker's bound schema and loaded code. */
const PATIENCE = 3000;

/** A worker from a blob inherits the page's Content-Security-Policy. One from an address would have none. */
const STARTER = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(workerUrl, location.href))};`], { type: "text/javascript" }),
);

interface Entry extends TaskRequest {
  readonly onReply: (reply: Reply) => void;
}

/** Gives a worker one task at a time, so that a task that is no longer wanted need never start. */
export class WorkerQueue {
  readonly #waiting = new Map<Task, Entry>();
  #worker: Worker | undefined;
  #running: Entry | undefined;
  /** Set while the running task is unwanted. */
  #deadline: ReturnType<typeof setTimeout> | undefined;

  run<Name extends Task>(task: Name, input: Input, onReply: (reply: Reply<Results[Name]>) => void): void {
    this.cancel(task);
    this.#waiting.set(task, { task, input, onReply: onReply as Entry["onReply"] });
    this.#startNext();
  }

  /** The task's `onReply` will not be called. */
  cancel(task: Task): void {
    this.#waiting.delete(task);
    if (this.#running?.task === task) this.#deadline ??= setTimeout(() => this.#stop("it took too long"), PATIENCE);
  }

  #startNext(): void {
    const [next] = this.#waiting.values();
    if (this.#running || !next) return;
    this.#waiting.delete(next.task);
    this.#running = next;
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ task: next.task, input: next.input } satisfies TaskRequest);
  }

  #startWorker(): Worker {
    const worker = new Worker(STARTER, { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#finish(data));
    worker.addEventListener("error", ({ message }) => this.#stop(message ?? "the worker could not be loaded"));
    return worker;
  }

  #stop(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish({ failure });
  }

  #finish(reply: Reply): void {
    const wanted = this.#deadline === undefined ? this.#running : undefined;
    clearTimeout(this.#deadline);
    this.#deadline = this.#running = undefined;
    this.#startNext();
    wanted?.onReply(reply);
  }
}
