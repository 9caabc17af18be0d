import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { joinRuntime } from "../../generator/standalone/join-runtime.js";
import { workspace } from "../support/bind.js";
import { inRepository, run } from "./packed.js";

const { folder } = workspace();

// A name that the joining had bound wrongly would show here; in a user's copy, `@ts-nocheck` would hide it.
test("the joined runtime compiles as strictly as its sources", () => {
  const dir = folder(Object.fromEntries(joinRuntime(inRepository("runtime"))));
  fs.writeFileSync(
    path.join(dir, "tsconfig.json"),
    JSON.stringify({
      extends: inRepository("tsconfig.json"),
      include: ["."],
      compilerOptions: { noUnusedLocals: false },
    }),
  );
  expect(run(dir, process.execPath, inRepository("node_modules/typescript/bin/tsc"))).toBe("");
});
