import { compile, type CompileOptions } from "../job/compile.js";
import { loadAdapter } from "../job/load-adapter.js";
import { buildContext, type LoadedContext } from "../memory/build-context.js";

export type LoadContextOptions = CompileOptions;

/** The context that `generate` would write for these schemas, built in memory. Rejects with a `SchemaError`. */
export async function loadContext(options: LoadContextOptions): Promise<LoadedContext> {
  return buildContext(await compile(options), loadAdapter);
}
