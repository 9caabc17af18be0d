// How many threads are worth starting. Each loads the schemas and warms up anew, as the main one has done.
import os from "node:os";

/** Roughly what one thread checks, until that has been measured. */
const BYTES_IN_A_SECOND = 40_000_000;
/** Threads pay only where the checking takes so many times as long as the loading. */
const LEAST_WORK_FOR_THREADS = 3;
/** Code that is still cold is no measure. It counts as warm after this share of the loading's time. */
const WARM_UP = 0.5;

export interface Progress {
  /** Processor time, for loading the schemas and since then. */
  readonly loadingSeconds: number;
  readonly checkingSeconds: number;
  readonly bytesChecked: number;
  readonly bytesLeft: number;
}

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** How many threads the remaining work would keep busy, the main one included. */
export function threadsForWork({ loadingSeconds, checkingSeconds, bytesChecked, bytesLeft }: Progress): number {
  const isMeasured = bytesChecked > 0 && checkingSeconds >= WARM_UP * loadingSeconds;
  const work = bytesLeft / (isMeasured ? bytesChecked / checkingSeconds : BYTES_IN_A_SECOND) / loadingSeconds;
  return work < LEAST_WORK_FOR_THREADS ? 1 : Math.floor(work);
}

/** `threadsForWork`, limited by the available cores and memory. */
export function usefulThreads(progress: Progress): number {
  const wanted = threadsForWork(progress);
  if (wanted === 1) return 1;
  const used = process.memoryUsage.rss();
  const free = Math.min(os.freemem(), (process.constrainedMemory() || Infinity) - used);
  return Math.floor(Math.min(os.availableParallelism(), wanted, 1 + free / used));
}
