import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";

test("generated code and the claims of usage.ts compile under the strictest flags", () => {
  expect(compile([fileURLToPath(new URL("usage.ts", import.meta.url))])).toEqual([]);
});
