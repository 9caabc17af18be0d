import path from "node:path";
import { countOf, printable } from "../../diagnostics/format.js";
import { packageFolder } from "../../job/own-package.js";
import { checkFile, type CheckOptions } from "./check-file.js";
import { CheckPool, type PoolOptions } from "./check-pool.js";
import { type Fault, formatFault, refuses } from "./faults.js";
import { FileProgress } from "./file-progress.js";
import { nameOf } from "./input.js";
import { print } from "./output.js";
import type { Standard } from "./standard.js";

const WORKER = "dist/generator/cli/documents/check-worker.js";

interface Options extends Omit<PoolOptions, "worker"> {
  readonly format: "text" | "json";
}

type Batches = AsyncIterable<Fault[]> | Iterable<Fault[]>;

/** Counts the faults of one file, and sets the exit status. */
class Verdict {
  #issues = 0;
  #warnings = 0;

  add(fault: Fault): void {
    if (!refuses(fault)) return void this.#warnings++;
    this.#issues++;
    process.exitCode = 1;
  }

  printFor(name: string): void {
    const warnings = this.#warnings ? `, ${countOf(this.#warnings, "warning")}` : "";
    console.error(printable(`${name}: ${this.#issues ? countOf(this.#issues, "issue") : "valid"}${warnings}`));
  }
}

async function report(
  files: readonly string[],
  check: (index: number) => Promise<Batches>,
  json: boolean,
): Promise<void> {
  let total = 0;
  let hasReader = true;
  for (const [index, file] of files.entries()) {
    const name = nameOf(file);
    const verdict = new Verdict();
    const format = (fault: Fault): string =>
      json ? `${total ? "," : "["}\n  ${JSON.stringify({ file: name, ...fault })}` : `${formatFault(fault, name)}\n`;
    for await (const faults of await check(index)) {
      let text = "";
      for (const fault of faults) {
        text += format(fault);
        total++;
        verdict.add(fault);
      }
      hasReader &&= await print(text);
      // The exit status is still wanted, so only a fault ends the checking.
      if (!hasReader && process.exitCode) return;
    }
    if (!json) verdict.printFor(name);
  }
  if (json && hasReader) await print(total ? "\n]\n" : "[]\n");
}

/** Reports the faults of each file on standard output and a verdict on standard error, and sets the exit status. */
export async function validateFiles(
  standard: Standard,
  files: readonly string[],
  { format, ...setup }: Options,
): Promise<void> {
  const pool = new CheckPool(files, { ...setup, worker: path.join(packageFolder(), WORKER) });
  const check = async (index: number): Promise<Batches> => {
    const file = files[index]!;
    const faults = await pool.take(index);
    return faults ? [faults] : checkFile(standard, file, setup.options, new FileProgress(file));
  };
  try {
    await report(files, check, format === "json");
  } finally {
    await pool.close();
  }
}

/**
 * Prints the rules' report. SVRL has no place for other faults, so those go to standard error.
 *
 * @param reports Where the standard puts its report.
 */
export async function validateToSvrl(
  standard: Standard,
  file: string,
  options: CheckOptions,
  reports: readonly string[],
): Promise<void> {
  const verdict = new Verdict();
  for await (const faults of checkFile(standard, file, options, new FileProgress(file)))
    for (const fault of faults) {
      verdict.add(fault);
      if (fault.code !== "rule") console.error(formatFault(fault, nameOf(file)));
    }
  if (await print(reports.join(""))) verdict.printFor(nameOf(file));
}
