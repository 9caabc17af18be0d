import { type Context, registryOf } from "../../../runtime/context.js";
import { countOf, printable } from "../../diagnostics/format.js";
import { Checker } from "./checker.js";
import { type Fault, faultsOf, formatFault } from "./faults.js";
import { nameOf, readInput } from "./input.js";
import { print } from "./output.js";
import { FileProgress } from "./file-progress.js";

interface Options {
  readonly format: "text" | "json";
  readonly identity: boolean | undefined;
}

/** The faults of a file as they are found, a chunk's worth at a time. */
async function* check(context: Context, file: string, { identity }: Options): AsyncGenerator<Fault[]> {
  const found: Fault[] = [];
  const { tokenizer } = new Checker(registryOf(context), { identity, onIssue: (issue) => found.push(issue) });
  const progress = new FileProgress(file);
  let bytesRead = 0;
  let fatal: readonly Fault[] = [];
  try {
    for await (const chunk of readInput(file, (bytes) => (bytesRead = bytes))) {
      await progress.update(bytesRead);
      tokenizer.write(chunk);
      if (!found.length) continue;
      progress.clear();
      yield found.splice(0);
    }
    tokenizer.end();
  } catch (error) {
    fatal = faultsOf(error);
  } finally {
    progress.clear();
  }
  yield [...found, ...fatal];
}

/** Reports the faults of each file on standard output and a verdict on standard error, and sets the exit status. */
export async function validateFiles(context: Context, files: readonly string[], options: Options): Promise<void> {
  const json = options.format === "json";
  let total = 0;
  for (const file of files) {
    const name = nameOf(file);
    const before = total;
    const format = (fault: Fault): string =>
      json ? `${total ? "," : "["}\n  ${JSON.stringify({ file: name, ...fault })}` : `${formatFault(fault, name)}\n`;
    for await (const faults of check(context, file, options)) {
      let text = "";
      for (const fault of faults) {
        text += format(fault);
        total++;
      }
      if (total) process.exitCode = 1;
      if (!(await print(text))) return;
    }
    if (!json) console.error(printable(`${name}: ${total > before ? countOf(total - before, "issue") : "valid"}`));
  }
  if (json) await print(total ? "\n]\n" : "[]\n");
}
