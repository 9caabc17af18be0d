import type { Job } from "../config/load-config.js";
import type { Plugin, PluginInput } from "../config/plugin.js";
import { singleError } from "../diagnostics/schema-error.js";
import { FileClaims } from "../output/file-claims.js";
import type { Observer } from "./observer.js";

type Input = Omit<PluginInput, "emit">;

async function filesOf(plugin: Plugin, input: Input, claims: FileClaims): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const writer = `the plugin "${plugin.name}"`;
  let hasFinished = false;

  function emit(file: unknown, text: unknown): void {
    if (typeof file !== "string" || typeof text !== "string")
      throw new TypeError("emit takes a path and a text, both strings.");
    const fault = hasFinished ? `${writer} has finished. Await all its work in generate` : claims.claim(file, writer);
    if (fault) throw new Error(`${JSON.stringify(file)} cannot be emitted: ${fault}.`);
    files.set(file, text);
  }

  try {
    await plugin.generate({ ...input, emit });
  } finally {
    hasFinished = true;
  }
  return files;
}

/** The job's own files, and those that its plugins add. Rejects with a `SchemaError` whose cause is a plugin's error. */
export async function withPluginFiles(
  own: ReadonlyMap<string, string>,
  { options: { plugins = [] }, origin }: Job,
  input: Input,
  { onProgress }: Observer,
): Promise<Map<string, string>> {
  const claims = new FileClaims(own.keys());
  const files = new Map(own);
  for (const plugin of plugins) {
    await onProgress?.(`Running the plugin ${plugin.name}`);
    try {
      for (const [file, text] of await filesOf(plugin, input, claims)) files.set(file, text);
    } catch (cause) {
      const message = `The plugin "${plugin.name}" failed: ${cause instanceof Error ? cause.message : String(cause)}`;
      const at = origin.locate(["plugins", plugin.name]);
      throw Object.assign(singleError("plugin", message, at), { cause });
    }
  }
  return files;
}
