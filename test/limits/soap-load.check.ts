import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";

test("20,000 calls, 200 at a time, each get their own answer and leave nothing behind", async () => {
  const [concurrency, stages, callsPerStage] = ["200", "10", "2000"];
  const command = ["--expose-gc", "--import", "tsx", "test/limits/soap-load.ts", concurrency, stages, callsPerStage];
  // The built package, as users have it.
  const env = { ...process.env, TSX_TSCONFIG_PATH: "test/tsconfig.built.json" };
  const { stdout } = await promisify(execFile)(process.execPath, command, { cwd: ROOT, env, timeout: 500_000 });
  const { held, ...counts } = JSON.parse(stdout);
  expect(counts).toEqual({ right: 20_000, handled: 20_000, mostWaiting: 200, listeners: 0 });

  // The first stages compile code and open connections. After them, 200 bytes kept for each call would be 2.4 MB.
  const [early, late] = [Math.min(...held.slice(2, 4)), Math.min(...held.slice(8))];
  expect(late - early, `bytes held after each stage: ${held}`).toBeLessThan(2e6);
});
