import fs from "node:fs";
import { Socket } from "node:net";
import path from "node:path";
import { printable } from "../../diagnostics/format.js";
import { explainSystemError } from "./system-error.js";

function reportFailure(target: string, error: unknown): void {
  console.error(printable(`cannot write ${target}: ${explainSystemError(error)}`));
  process.exitCode = 1;
}

async function writeToStdout(text: string): Promise<void> {
  // Node's stream for a file overlooks a write that is cut short, as by a full disk. Pipes and terminals are sockets.
  if (!(process.stdout instanceof Socket)) return fs.writeFileSync(1, text);
  await new Promise<void>((resolve, reject) =>
    process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
  );
}

/** A reader such as `head` has seen enough, which needs no message. */
function reportStdoutFailure(error: unknown): void {
  if ((error as NodeJS.ErrnoException).code !== "EPIPE") reportFailure("the output", error);
}

/** Makes a failed write to standard output set the exit status. `console.log` ignores such failures. */
export function watchStandardStreams(): void {
  // Without a listener, a stream that its reader has closed would end the process as if the input were at fault.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  process.stdout.once("error", reportStdoutFailure);
}

/** Writes to standard output, and waits until that has taken it. False if it takes no more. */
export async function print(text: string): Promise<boolean> {
  try {
    if (text) await writeToStdout(text);
    return true;
  } catch (error) {
    // The stream's listener hears of the others.
    if (!(process.stdout instanceof Socket)) reportStdoutFailure(error);
    return false;
  }
}

function replaceFile(file: string, text: string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced.
  if (stats && !stats.isFile()) return fs.writeFileSync(file, text);
  if (stats) fs.accessSync(file, fs.constants.W_OK);
  const target = stats ? fs.realpathSync(file) : file;
  const temporary = path.join(path.dirname(target), `.xsdbind-${crypto.randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, text, { flag: "wx", flush: true, mode: stats?.mode });
    if (stats) fs.chmodSync(temporary, stats.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Whether the path is standard output, as /dev/stdout is. Replacing that file would lose what `>>` appends to. */
function namesStdout(file: string): boolean {
  const [named, stdout] = [fs.statSync(file, { throwIfNoEntry: false }), fs.fstatSync(1)];
  return named !== undefined && named.ino !== 0 && named.ino === stdout.ino && named.dev === stdout.dev;
}

/** Writes a file whole or not at all; `-` is standard output. The exit status is 1 unless all is written. */
export async function save(file: string, text: string): Promise<void> {
  try {
    if (file !== "-" && !namesStdout(file)) replaceFile(file, text);
    else if (!(await print(text))) process.exitCode = 1;
  } catch (error) {
    reportFailure(file, error);
  }
}
