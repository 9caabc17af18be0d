import { sortedRecord } from "../../common/ordering.js";
import { isRemote } from "../urls.js";
import { isContainedPath } from "../contained-path.js";

export const LOCK_FILE = "xsdbind.lock.json";
const VERSION = 1;

/** What an address gave when it was downloaded. */
export interface LockEntry {
  /** Relative to the cache folder, with `/` between steps. */
  readonly file: string;
  /** The file's `contentHash`. */
  readonly sha256: string;
  /** Where redirects led, if anywhere: the base of the file's relative references. */
  readonly redirectedTo?: string;
}

/** By the address that was asked for. */
export type Lock = Map<string, LockEntry>;

/** The entries of a lock file, or a clause that says what is wrong with it. */
export function parseLock(text: string): Lock | string {
  let json: { version?: unknown; downloads?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    return "is not JSON; it may hold an unresolved merge conflict";
  }
  if (typeof json?.version === "number" && json.version > VERSION) return "was written by a newer xsdbind";
  if (json?.version !== VERSION || typeof json.downloads !== "object" || !json.downloads) return "has an unknown form";
  const lock: Lock = new Map();
  for (const [address, entry] of Object.entries(json.downloads)) {
    if (!isEntry(entry)) return `has a bad entry for ${address}`;
    lock.set(address, entry);
  }
  return lock;
}

export function printLock(lock: Lock): string {
  return `${JSON.stringify({ version: VERSION, downloads: sortedRecord(lock) }, undefined, 2)}\n`;
}

function isEntry(value: unknown): value is LockEntry {
  const { file, sha256, redirectedTo } = (value ?? {}) as Record<string, unknown>;
  const isAddress = typeof redirectedTo === "string" && isRemote(redirectedTo) && URL.canParse(redirectedTo);
  return (
    typeof file === "string" &&
    file.includes("/") &&
    isContainedPath(file) &&
    typeof sha256 === "string" &&
    (redirectedTo === undefined || isAddress)
  );
}
