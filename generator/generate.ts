import { jobFrom } from "./config/load-config.js";
import type { GenerateOptions } from "./config/options.js";
import { type GenerateResult, runJob } from "./job/run-job.js";

/** Generates the bindings of some schemas. Rejects with a `SchemaError`, and then leaves the output as it was. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  return runJob(jobFrom(options));
}
