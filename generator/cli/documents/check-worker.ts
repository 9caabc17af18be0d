// Runs in each thread of the pool.
import type { LoadContextOptions } from "../../context/load-context.js";
import { checkFile, type CheckOptions } from "./check-file.js";
import type { Fault } from "./faults.js";
import { loadStandard, type Standard } from "./standard.js";

export interface CheckTask {
  readonly files: readonly string[];
  /** The same in every task. */
  readonly load: LoadContextOptions;
  readonly options: CheckOptions;
}

/** For each file, its faults; undefined where they are too many to hold, so that the main thread must stream them. */
export type CheckResult = (Fault[] | undefined)[];

const MOST_FAULTS = 10_000;

let loading: Promise<Standard> | undefined;

async function collect(batches: AsyncIterable<Fault[]>): Promise<Fault[] | undefined> {
  let all: Fault[] = [];
  for await (const faults of batches) if ((all = all.concat(faults)).length > MOST_FAULTS) return undefined;
  return all;
}

export default async function checkFiles({ files, load, options }: CheckTask): Promise<CheckResult> {
  // The main thread has stored whatever could be downloaded.
  const standard = await (loading ??= loadStandard({ ...load, offline: true }));
  const results: CheckResult = [];
  for (const file of files) results.push(await collect(checkFile(standard, file, options)));
  return results;
}
