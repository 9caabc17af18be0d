import { type ChildProcess, fork } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { projectWithPackage } from "../support/installed.js";
import type { Check, Outcome, SchemaSet } from "./checks.js";
import type { Job } from "./try-set.js";

const SET_TIMEOUT_MS = 180_000;
/** Imported modules are never freed, so a process is replaced after this many sets. */
const SETS_PER_PROCESS = 1000;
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

function answerOf(child: ChildProcess, job: Job): Promise<Outcome[]> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => child.kill("SIGKILL"), SET_TIMEOUT_MS);
    const finish = (outcomes: Outcome[]) => {
      clearTimeout(timer);
      child.removeAllListeners("message").removeAllListeners("exit");
      resolve(outcomes);
    };
    child.on("message", finish as (message: unknown) => void);
    child.on("exit", () => finish([{ kind: "run ended", name: job.set.name, failure: "it hung or crashed" }]));
    child.send(job);
  });
}

/** Takes schema sets through emitted code, one process for each core. */
export async function runSchemaSets(
  sets: SchemaSet[],
  folder: string,
  { jobs = Math.min(os.availableParallelism(), 8), typecheck = false, compact = false } = {},
): Promise<Check[]> {
  const project = projectWithPackage();
  const execArgv = [...process.execArgv, "--max-old-space-size=4096"];
  const results: Check[][] = [];
  const queue = sets.entries();
  async function work() {
    let child: ChildProcess | undefined;
    let done = 0;
    for (const [index, set] of queue) {
      if (!child?.connected) child = fork(new URL("try-set.ts", import.meta.url), { execArgv });
      const scratch = fs.mkdtempSync(path.join(project, "set-"));
      const outcomes = await answerOf(child, { set, folder, scratch, typecheck, compact });
      const contributor = CONTRIBUTORS[set.schemas[0].split("/")[0]];
      results[index] = outcomes.map((outcome) => ({ suite: set.suite, contributor, ...outcome }));
      fs.rmSync(scratch, { recursive: true });
      if (++done % SETS_PER_PROCESS === 0 && child.connected) child.disconnect();
    }
    if (child?.connected) child.disconnect();
  }
  try {
    await Promise.all(Array.from({ length: jobs }, work));
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
  return results.flat();
}
