import { causeOf } from "../../diagnostics/format.js";

// Each write's callback hears of its failure; without a listener, that would also be thrown.
process.stdout.on("error", () => {});

/** Writes to standard output, and waits until that has taken it. False if it takes no more. */
export async function print(text: string): Promise<boolean> {
  if (!text) return true;
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(text, done));
  // A reader such as `head` has seen enough, which is no fault.
  if (error && error.code !== "EPIPE") {
    console.error(`cannot write the output: ${causeOf(error)}`);
    process.exitCode = 1;
  }
  return !error;
}
