import { registryOf } from "../../../runtime/context.js";
import { addressOf } from "./address.js";
import { Checker } from "./checker.js";
import { type Fault, faultsOf } from "./faults.js";
import type { FileProgress } from "./file-progress.js";
import { readInput } from "./input.js";
import type { Leniency } from "./leniency.js";
import type { Standard } from "./standard.js";

export interface CheckOptions extends Leniency {
  readonly identity: boolean | undefined;
}

/** The faults of a file as they are found, a chunk's worth at a time; then the findings of the rules. */
export async function* checkFile(
  { context, rules }: Standard,
  file: string,
  options: CheckOptions,
  progress?: FileProgress,
): AsyncGenerator<Fault[]> {
  const found: Fault[] = [];
  const address = addressOf(file);
  const checker =
    context && new Checker(registryOf(context), { ...options, file: address, onIssue: (issue) => found.push(issue) });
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
    if (rules) last = rules.check(Buffer.concat(chunks), { file: address });
  } catch (error) {
    last = faultsOf(error, address);
  } finally {
    progress?.clear();
  }
  yield [...found, ...last];
}
