import path from "node:path";

/** The read option `file` for an input, from which rules take `base-uri()`. Standard input has none. */
export function addressOf(file: string): string | undefined {
  return file === "-" ? undefined : path.resolve(file);
}
