import { defineConfig } from "vitest/config";

/** With no alias, `xsdbind` is the built package. Node itself loads it and the generated code, as it does for a user. */
export default defineConfig({
  test: {
    include: ["test/faults/*.check.ts"],
    testTimeout: 120_000,
    expect: { requireAssertions: true },
    server: { deps: { external: [/\/dist\//, /\/xsdbind-installed-/] } },
  },
});
