import { type ChildProcess, fork } from "node:child_process";
import os from "node:os";
import type { Check, SchemaSet } from "./checks.js";

const SET_TIMEOUT_MS = 180_000;
const CONTRIBUTORS: Record<string, string> = {
  boeingData: "Boeing",
  ibmData: "IBM",
  msData: "Microsoft",
  nistData: "NIST",
  oracleData: "Oracle",
  saxonData: "Saxonica",
  sunData: "Sun",
  wgData: "Working Group",
};

function answerOf(
  child: ChildProcess,
  set: SchemaSet,
  folder: string,
): Promise<Pick<Check, "kind" | "name" | "failure">[]> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => child.kill("SIGKILL"), SET_TIMEOUT_MS);
    const finish = (outcomes: Parameters<typeof resolve>[0]) => {
      clearTimeout(timer);
      child.removeAllListeners("message").removeAllListeners("exit");
      resolve(outcomes);
    };
    child.on("message", finish as (message: unknown) => void);
    child.on("exit", () => finish([{ kind: "run ended", name: set.name, failure: "it hung or crashed" }]));
    child.send({ set, folder });
  });
}

/** Takes schema sets through emitted code, one process for each core. */
export async function runSchemaSets(
  sets: SchemaSet[],
  folder: string,
  jobs = Math.min(os.availableParallelism(), 8),
): Promise<Check[]> {
  const results: Check[][] = [];
  const queue = sets.entries();
  async function work() {
    let child: ChildProcess | undefined;
    for (const [index, set] of queue) {
      if (!child?.connected) child = fork(new URL("try-set.ts", import.meta.url));
      const contributor = CONTRIBUTORS[set.schemas[0].split("/")[0]] ?? "";
      results[index] = (await answerOf(child, set, folder)).map((outcome) => ({
        suite: set.suite,
        contributor,
        ...outcome,
      }));
    }
    if (child?.connected) child.disconnect();
  }
  await Promise.all(Array.from({ length: jobs }, work));
  return results.flat();
}
