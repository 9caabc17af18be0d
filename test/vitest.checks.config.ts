import { defineConfig } from "vitest/config";
import base from "../vitest.config.js";

/** For the `*.check.ts` files, which need a browser, a registry or much time, and so are no part of `npm test`. */
export default defineConfig({
  resolve: base.resolve,
  test: {
    include: ["test/**/*.check.ts"],
    // These have a config of their own.
    exclude: ["test/faults/**"],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
