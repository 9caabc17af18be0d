import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** A little above today's size, so that growth is a decision. The goal is lower: see docs/performance.md. */
const CEILING = 61_000;

const { outputFiles, metafile } = buildSync({
  stdin: {
    contents: 'export * from "./index.ts"; export * from "./codegen-v1.ts";',
    resolveDir: fileURLToPath(new URL("../../runtime", import.meta.url)),
  },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  write: false,
  metafile: true,
});

test("the core runtime has no dependency, and no XPath", () => {
  const foreign = Object.keys(metafile.inputs).filter((file) => /node_modules|xpath\/|assertions\//.test(file));
  expect(foreign).toEqual([]);
});

test("the core runtime does not grow unnoticed", () => {
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThan(CEILING);
});
