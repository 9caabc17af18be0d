// The main thread checks the files from the first on, and prints as it goes. Other threads check them from the last
// back, until the two meet. So the order is kept, and no thread waits for another's long file or for it to start.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { causeOf } from "../../diagnostics/format.js";
import type { CheckResult, CheckTask } from "./check-worker.js";
import type { Fault } from "./faults.js";
import { processorSeconds, usefulThreads } from "./thread-count.js";

/** Roughly how many times larger XML is than its gzip. */
const GZIP_RATIO = 10;
/** Opening a file costs about as much as reading this. */
const BYTES_FOR_OPENING = 10_000;
/** Enough that a thread seldom waits for its next task. */
const BYTES_IN_A_TASK = 1_000_000;
/** Beyond this many that wait to be printed, the other threads rest. */
const MOST_FAULTS_HELD = 200_000;

export interface PoolOptions extends Omit<CheckTask, "files"> {
  /** The file that a thread runs. */
  readonly worker: string;
  /** How many threads may check, the main one included. By default, what cores, memory and the work allow. */
  readonly jobs: number | undefined;
}

/** Undefined for what only the main thread may read: standard input, a pipe, or what has an error to report. */
function costOf(file: string): number | undefined {
  try {
    const stats = fs.statSync(file);
    return file !== "-" && stats.isFile()
      ? stats.size * (file.endsWith(".gz") ? GZIP_RATIO : 1) + BYTES_FOR_OPENING
      : undefined;
  } catch {
    return undefined;
  }
}

export class CheckPool {
  /** Settles once the other threads have nothing more to do. */
  finished: Promise<unknown> = Promise.resolve();
  readonly #files: readonly string[];
  readonly #costs: readonly (number | undefined)[];
  readonly #options: PoolOptions;
  readonly #loadingSeconds = processorSeconds();
  /** Counted until other threads start. */
  #bytesChecked = 0;
  #bytesLeft: number;
  #pool: Tinypool | undefined;
  readonly #results = new Map<number, Promise<Fault[] | undefined>>();
  /** The files from `#front` up to `#back` are not yet claimed by any thread. */
  #front = 1;
  #back: number;
  #faultsHeld = 0;
  #isClosed = false;

  constructor(files: readonly string[], options: PoolOptions) {
    this.#files = files;
    this.#options = options;
    this.#costs = files.map(costOf);
    this.#back = files.length;
    this.#bytesLeft = this.#costs.reduce<number>((sum, cost) => sum + (cost ?? 0), 0);
    this.#startThreads();
  }

  /** The faults of a file, where another thread has checked it. If undefined, the caller must check it. Call in order. */
  async take(index: number): Promise<Fault[] | undefined> {
    this.#front = index + 1;
    // Sizes alone say little of a slow machine, or of costly rules. The files so far show the real pace.
    if (!this.#pool && index > 0) {
      const cost = this.#costs[index - 1] ?? 0;
      this.#bytesChecked += cost;
      this.#bytesLeft -= cost;
      this.#startThreads();
    }
    return this.#results.get(index);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#pool?.destroy();
  }

  /** Starts no thread unless enough work is left to make up for its start-up time. */
  #startThreads(): void {
    const { worker, jobs, ...task } = this.#options;
    const wanted =
      jobs ??
      usefulThreads({
        loadingSeconds: this.#loadingSeconds,
        checkingSeconds: processorSeconds() - this.#loadingSeconds,
        bytesChecked: this.#bytesChecked,
        bytesLeft: this.#bytesLeft,
      });
    const threads = Math.min(wanted - 1, this.#back - this.#front);
    if (threads < 1) return;
    this.#pool = new Tinypool({ filename: pathToFileURL(worker).href, minThreads: threads, maxThreads: threads });
    this.finished = Promise.all(Array.from({ length: threads }, () => this.#keepThreadBusy(task)));
  }

  /** Claims a task's worth of files from the back, and returns their indexes. */
  #claim(): number[] {
    const indexes: number[] = [];
    for (let bytes = 0; bytes < BYTES_IN_A_TASK && this.#back > this.#front;) {
      const cost = this.#costs[--this.#back];
      if (cost !== undefined) indexes.push(this.#back);
      bytes += cost ?? 0;
    }
    return indexes;
  }

  async #keepThreadBusy(task: Omit<CheckTask, "files">): Promise<void> {
    // The first task is empty, so that a thread claims nothing while it loads the schemas.
    let indexes: number[] = [];
    do {
      const files = indexes.map((index) => this.#files[index]!);
      const running = (this.#pool!.run({ ...task, files }) as Promise<CheckResult>).catch((error: unknown) => {
        if (!this.#isClosed) console.error(`A thread has failed, and the others take its files: ${causeOf(error)}`);
        return undefined;
      });
      for (const [at, index] of indexes.entries())
        this.#results.set(
          index,
          running.then((results) => results?.[at]),
        );
      const results = await running;
      for (const faults of results ?? []) this.#faultsHeld += faults?.length ?? 0;
      indexes = results && !this.#isClosed && this.#faultsHeld < MOST_FAULTS_HELD ? this.#claim() : [];
    } while (indexes.length);
  }
}
