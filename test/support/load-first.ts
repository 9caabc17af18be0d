import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import type { Bound } from "./bind.js";

/**
 * Loads generated code afresh for each of its public modules, with that one imported first. The bundler keeps to the
 * order in which ES modules are evaluated, which the test runner's own loader does not.
 */
export async function loadEachModuleFirst(out: string): Promise<Bound[]> {
  const loaded: Bound[] = [];
  for (const first of fs.readdirSync(out).filter((name) => /^[^-]+\.ts$/.test(name))) {
    const outfile = path.join(out, `${first}.first.js`);
    const contents = `export * as first from "./${first}"; export * from "./index.ts";`;
    const external = ["xsdbind"];
    buildSync({
      stdin: { contents, resolveDir: out },
      bundle: true,
      ignoreAnnotations: true,
      format: "esm",
      external,
      tsconfigRaw: {},
      outfile,
    });
    loaded.push(await import(pathToFileURL(outfile).href));
  }
  return loaded;
}
