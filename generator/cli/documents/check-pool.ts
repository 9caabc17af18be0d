// The main thread checks the files from the first on, and prints as it goes. Other threads check them from the last
// back, until the two meet. So the order is kept, and no thread waits for another's long file or for it to start.
import fs from "node:fs";
import os from "node:os";
import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { causeOf } from "../../diagnostics/format.js";
import type { CheckResult, CheckTask } from "./check-worker.js";
import type { Fault } from "./faults.js";

/** Roughly what one thread checks. */
const BYTES_IN_A_SECOND = 40_000_000;
/** Roughly how many times larger XML is than its gzip. */
const GZIP_RATIO = 10;
/** A thread loads the schemas and warms up anew. That pays only where the checking takes so many times as long. */
const LEAST_WORK_FOR_THREADS = 3;
/** Opening a file costs about as much as reading this. */
const BYTES_FOR_OPENING = 10_000;
/** Enough that a thread seldom waits for its next task. */
const BYTES_IN_A_TASK = 1_000_000;
/** Beyond this many that wait to be printed, the other threads rest. */
const MOST_FAULTS_HELD = 200_000;

export interface PoolOptions extends Omit<CheckTask, "files"> {
  /** The file that a thread runs. */
  readonly worker: string;
  /** How many threads may check, the main one included. By default, what cores, memory and the files' sizes allow. */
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

function usefulJobs(bytes: number): number {
  // So far, this process has done what each thread would do again.
  const { user, system } = process.cpuUsage();
  const work = bytes / BYTES_IN_A_SECOND / ((user + system) / 1e6);
  if (work < LEAST_WORK_FOR_THREADS) return 1;
  const free = Math.min(os.freemem(), (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
  return Math.floor(Math.min(os.availableParallelism(), work, 1 + free / process.memoryUsage.rss()));
}

export class CheckPool {
  /** Settles once the other threads have nothing more to do. */
  readonly finished: Promise<unknown>;
  readonly #files: readonly string[];
  readonly #costs: readonly (number | undefined)[];
  readonly #pool: Tinypool | undefined;
  readonly #results = new Map<number, Promise<Fault[] | undefined>>();
  /** The files from `#front` up to `#back` are nobody's yet. */
  #front = 1;
  #back: number;
  #faultsHeld = 0;
  #isClosed = false;

  constructor(files: readonly string[], { worker, jobs, ...task }: PoolOptions) {
    this.#files = files;
    this.#costs = files.map(costOf);
    this.#back = files.length;
    const bytes = this.#costs.reduce<number>((sum, cost) => sum + (cost ?? 0), 0);
    const threads = Math.max(0, Math.min(jobs ?? usefulJobs(bytes), files.length) - 1);
    const filename = pathToFileURL(worker).href;
    this.#pool = threads ? new Tinypool({ filename, minThreads: threads, maxThreads: threads }) : undefined;
    this.finished = Promise.all(Array.from({ length: threads }, () => this.#keepThreadBusy(task)));
  }

  /** The faults of a file, where another thread has checked it. Otherwise it is now the caller's. Ask in order. */
  async take(index: number): Promise<Fault[] | undefined> {
    this.#front = index + 1;
    return this.#results.get(index);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#pool?.destroy();
  }

  /** The indexes of the last files that are nobody's. */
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
