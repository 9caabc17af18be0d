import path from "node:path";
import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT } from "../support/files.js";

/** A program as a user would ship it. `run` gives what it assigns to `globalThis.result`. */
export function bundle(contents: string, resolveDir = ROOT) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir },
    absWorkingDir: ROOT,
    tsconfig: path.join(ROOT, "tsconfig.json"),
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    files: inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file),
    gzipped: () => gzipSync(outputFiles[0].contents, { level: 9 }).length,
    // In a realm of its own, which has only what the bundle brings.
    run: () => vm.runInNewContext(`${outputFiles[0].text};result`, { TextEncoder, TextDecoder, atob, btoa }),
  };
}
