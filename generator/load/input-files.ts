import fs from "node:fs";
import { causeOf } from "../diagnostics/format.js";
import { contentHash } from "./content-hash.js";
import { pastLimit, withDefaultLoadLimits, type LoadLimits } from "./options.js";

/** A local file on which the result of a run depends. */
export interface InputFile {
  /** Absolute, and as it was asked for: it may lead through a symbolic link. */
  readonly path: string;
  /** Its `contentHash`; null where it was looked for and could not be read. */
  readonly hash: string | null;
}

export type ReadResult =
  | { readonly kind: "read"; readonly bytes: Uint8Array; readonly realPath: string }
  | { readonly kind: "absent" }
  | { readonly kind: "unreadable"; readonly code: "limit" | "unreadable-file"; readonly message: string };

const ABSENT_CODES = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"]);

/** Reads the local files of one run, and remembers each that was asked for. */
export class InputFiles {
  readonly limits: LoadLimits;
  readonly #hashes = new Map<string, string | null>();

  constructor(limits?: Partial<LoadLimits>) {
    this.limits = withDefaultLoadLimits(limits);
  }

  get list(): InputFile[] {
    return [...this.#hashes.keys()].sort().map((path) => ({ path, hash: this.#hashes.get(path) ?? null }));
  }

  read(path: string): ReadResult {
    const result = readRegularFile(path, this.limits);
    this.record(path, result.kind === "read" ? result.bytes : null);
    return result;
  }

  /** Notes what a file holds, as after writing it. */
  record(path: string, content: Uint8Array | string | null): void {
    this.#hashes.set(path, content === null ? null : contentHash(content));
  }
}

/** Whether each file still has its hash, and each that was not found is still not there. */
export function inputsUnchanged(inputs: readonly InputFile[]): boolean {
  const limits = withDefaultLoadLimits({ fileSize: Infinity });
  return inputs.every(({ path, hash }) => {
    const result = readRegularFile(path, limits);
    return hash === (result.kind === "read" ? contentHash(result.bytes) : null);
  });
}

function readRegularFile(path: string, limits: LoadLimits): ReadResult {
  try {
    const stats = fs.statSync(path);
    // A folder, a pipe or a device is no schema, and reading the last two may never end.
    if (!stats.isFile()) return { kind: "absent" };
    if (stats.size > limits.fileSize) {
      return { kind: "unreadable", code: "limit", message: `The file ${pastLimit("fileSize", limits)}.` };
    }
    return { kind: "read", bytes: fs.readFileSync(path), realPath: fs.realpathSync.native(path) };
  } catch (error) {
    if (ABSENT_CODES.has((error as NodeJS.ErrnoException).code ?? "")) return { kind: "absent" };
    return { kind: "unreadable", code: "unreadable-file", message: `The file cannot be read: ${causeOf(error)}.` };
  }
}
