// Runs the peers' programs. One that is not installed fails its tests.
import { execFile, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

/** Nothing else is inherited, so that no proxy setting can lead a call away from the loopback interface. */
const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };

export async function run(cwd: string, command: string, args: readonly string[]): Promise<void> {
  await promisify(execFile)(command, args, { cwd, env });
}

export interface Program {
  /** Rejects, with all that the program has printed as errors, if it ends first. */
  readLine(): Promise<string>;
  writeLine(line: string): void;
  stop(): Promise<void>;
}

export function start(
  cwd: string,
  command: string,
  args: readonly string[],
  speaksOn: "stdout" | "stderr" = "stdout",
): Program {
  const child = spawn(command, args, { cwd, env });
  let errors = "";
  const note = (problem: unknown): void => void (errors += String(problem));
  child.on("error", note);
  child.stdin.on("error", note);
  child.stderr.on("data", note);
  const ended = new Promise((resolve) => child.on("close", resolve));
  const lines = createInterface(child[speaksOn])[Symbol.asyncIterator]();
  return {
    async readLine() {
      const { done, value } = await lines.next();
      if (!done) return value;
      await ended;
      throw new Error(`${command} has ended: ${errors}`);
    },
    writeLine: (line) => void child.stdin.write(`${line}\n`),
    async stop() {
      child.kill();
      await ended;
    },
  };
}
