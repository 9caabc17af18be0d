import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import type * as probes from "./probes.js";

type Probes = typeof probes;

/** Far above what any probe needs, even on a busy machine. What blows up goes far above it. */
const SECONDS = 60;

/** Runs probes in a process of their own, which is ended if it goes past a heap size or takes too long. */
export function cappedProcess(heapMegabytes: number) {
  let child: ChildProcess | undefined;
  afterAll(() => void child?.kill("SIGKILL"));

  return <Name extends keyof Probes>(name: Name, ...args: Parameters<Probes[Name]>) =>
    new Promise<Awaited<ReturnType<Probes[Name]>>>((resolve, reject) => {
      const execArgv = ["--import", "tsx", `--max-old-space-size=${heapMegabytes}`];
      const script = fileURLToPath(new URL("child.ts", import.meta.url));
      const running = (child ??= fork(script, { execArgv }));
      const timer = setTimeout(() => running.kill("SIGKILL"), SECONDS * 1000);
      running.removeAllListeners("exit").once("exit", (code, signal) => {
        child = undefined;
        clearTimeout(timer);
        reject(new Error(signal === "SIGKILL" ? "out of time" : `out of memory, or crashed (${signal ?? code})`));
      });
      running.once("message", ({ result, failure }: { result: never; failure?: string }) => {
        clearTimeout(timer);
        if (failure) reject(new Error(failure));
        else resolve(result);
      });
      running.send({ name, args });
    });
}
