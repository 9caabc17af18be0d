import { jobFrom } from "./config/load-config.js";
import type { GenerateOptions } from "./config/options.js";
import { type GenerateResult, runJob } from "./job/run-job.js";

/**
 * Generates bindings and writes them to the folder `out`, as the command `xsdbind generate` does. Resolves to a summary
 * of the run. If no input has changed since the last run, the work is skipped.
 *
 * Rejects with a `SchemaError` if a schema or an option has errors. The output folder is then left unchanged.
 *
 * @example
 * ```ts
 * import { generate } from "xsdbind/generator";
 *
 * const result = await generate({ schemas: ["shop.xsd"], out: "src/shop", offline: true });
 * console.log(result.classes, result.written.includes("index.ts")); // => 7 true
 * ```
 */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  return runJob(jobFrom(options));
}
