import { registryOf } from "../../../runtime/context.js";
import { Checker } from "./checker.js";
import { type Fault, faultsOf } from "./faults.js";
import type { FileProgress } from "./file-progress.js";
import { readInput } from "./input.js";
import type { Leniency } from "./leniency.js";
import type { Standard } from "./standard.js";

export interface CheckOptions extends Leniency {
  readonly identity: boolean | undefined;
}

export interface CheckObserver {
  readonly progress?: FileProgress;
  /** Takes the rules' report in SVRL. */
  readonly onSvrl?: (report: string) => void;
}

/** The faults of a file as they are found, a chunk's worth at a time; then the findings of the rules. */
export async function* checkFile(
  { context, rules }: Standard,
  file: string,
  options: CheckOptions,
  { progress, onSvrl }: CheckObserver = {},
): AsyncGenerator<Fault[]> {
  const found: Fault[] = [];
  const checker = context && new Checker(registryOf(context), { ...options, onIssue: (issue) => found.push(issue) });
  // Rules need the whole document.
  const chunks: Buffer[] = [];
  let bytesRead = 0;
  let last: readonly Fault[] = [];
  try {
    for await (const chunk of readInput(file, (bytes) => (bytesRead = bytes))) {
      await progress?.update(bytesRead);
      if (rules) chunks.push(chunk);
      checker?.write(chunk);
      if (!found.length) continue;
      progress?.clear();
      yield found.splice(0);
    }
    checker?.end();
    const where = { file: file === "-" ? undefined : file };
    if (rules && onSvrl) {
      const { report, findings } = rules.svrl(Buffer.concat(chunks), where);
      onSvrl(report);
      last = findings;
    } else if (rules) last = rules.check(Buffer.concat(chunks), where);
  } catch (error) {
    last = faultsOf(error);
  } finally {
    progress?.clear();
  }
  yield [...found, ...last];
}
