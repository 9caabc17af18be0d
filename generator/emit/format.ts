import path from "node:path";
import { format, resolveConfig } from "prettier";

/** Formats files as the user's prettier config says for their place. */
export async function formatFiles(files: ReadonlyMap<string, string>, out: string): Promise<Map<string, string>> {
  const formatted = new Map<string, string>();
  for (const [name, text] of files) {
    const filepath = path.join(out, name);
    const config = await resolveConfig(filepath, { editorconfig: true, useCache: formatted.size > 0 });
    // The `typescript` parser takes some 25 times as long.
    formatted.set(name, await format(text, { ...config, filepath, parser: "babel-ts" }));
  }
  return formatted;
}
