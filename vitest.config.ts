import os from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^xsdbind$/, replacement: source("runtime/index.ts") },
      { find: /^xsdbind\/load$/, replacement: source("generator/load.ts") },
      { find: /^xsdbind\/generator$/, replacement: source("generator/index.ts") },
      { find: /^xsdbind\/(\w+-v\d+|reflect|sample|soap)$/, replacement: source("runtime/$1.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // By default one core is left free, which on two cores doubles the time.
    maxWorkers: Math.max(2, os.availableParallelism() - 1),
    // The generator gives other imports on a Node that runs TypeScript, and the tests must not depend on that.
    execArgv: process.features.typescript ? ["--no-experimental-strip-types"] : [],
  },
});
