import { type Job, jobFrom, loadConfig } from "../config/load-config.js";
import type { GenerateOptions } from "../config/options.js";
import { SchemaError } from "../diagnostics/schema-error.js";
import { Dependencies } from "./dependencies.js";
import type { Observer } from "./observer.js";
import { type GenerateResult, runJob } from "./run-job.js";

/** Where jobs come from: a config file with options that override its own, or options alone. */
export interface JobSource {
  readonly config: string | undefined;
  /** With absolute paths. */
  readonly options: Partial<GenerateOptions>;
}

export interface JobsObserver extends Pick<Observer, "onProgress"> {
  readonly onResult: (job: Job, result: GenerateResult, milliseconds: number) => void;
}

export interface JobsOutcome {
  readonly dependencies: Dependencies;
  /** The fault that ended it. Later jobs may build on earlier ones, so none runs after it. */
  readonly error: SchemaError | undefined;
}

/** Reads the config afresh, and runs each job. */
export async function runAllJobs(
  { config, options }: JobSource,
  { onProgress, onResult }: JobsObserver,
): Promise<JobsOutcome> {
  const dependencies = new Dependencies();
  try {
    if (config) dependencies.addFiles([config]);
    const jobs = config
      ? await loadConfig(config, options, (modules) => dependencies.addFiles(modules))
      : [jobFrom(options as GenerateOptions)];
    for (const job of jobs) {
      const start = performance.now();
      dependencies.addJob(job.options);
      const result = await runJob(job, { onProgress, onInputs: (inputs) => dependencies.addInputs(inputs) });
      onResult(job, result, performance.now() - start);
    }
    return { dependencies, error: undefined };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { dependencies, error };
  }
}
