import fs from "node:fs";
import path from "node:path";
import { sortedRecord } from "../common/ordering.js";
import { firstSymlink, isContainedPath } from "../load/contained-path.js";
import { contentHash } from "../load/content-hash.js";
import { abandonedStagings } from "./staging.js";

export const MANIFEST_FILE = "xsdbind.manifest.json";
/** The record of names. Users merge and edit it, so a run reads it first, and may then replace it whatever it holds. */
export const NAMES_FILE = "xsdbind.names.json";
const VERSION = 1;
/** Still there after a merge conflict has spoilt the JSON. */
const SIGNATURE = /"generator":\s*"xsdbind"/;

export type JsonValue = null | boolean | number | string | readonly JsonValue[] | { readonly [key: string]: JsonValue };

/** What the last run wrote. */
export interface Manifest {
  /** The `contentHash` of each file, by its path within the output folder. */
  readonly files: ReadonlyMap<string, string>;
  readonly record: JsonValue | undefined;
}

/** What the caller stored with the output. */
export interface StoredRecord {
  readonly record: JsonValue | undefined;
  /** Whether every file that the manifest lists is still as it was written, and no killed run has left anything. */
  readonly intact: boolean;
}

/** Undefined where `out` has no usable manifest. */
export function readRecord(out: string): StoredRecord | undefined {
  try {
    const manifest = parseManifest(readWithin(out, MANIFEST_FILE)?.toString() ?? "");
    if (typeof manifest === "string") return undefined;
    const intact = [...manifest.files].every(([file, hash]) => {
      const content = readWithin(out, file);
      return content !== undefined && contentHash(content) === hash;
    });
    return { record: manifest.record, intact: intact && !abandonedStagings(out).length };
  } catch {
    // The full run that follows reports why the folder cannot be read.
    return undefined;
  }
}

/** A `damaged` manifest is ours but lists nothing; a `foreign` file merely has its name. */
export function parseManifest(text: string): Manifest | "damaged" | "foreign" | "newer" {
  if (!SIGNATURE.test(text)) return "foreign";
  let json: { version?: unknown; files?: unknown; record?: JsonValue };
  try {
    json = JSON.parse(text.trimStart()) as typeof json;
  } catch {
    return "damaged";
  }
  if (typeof json.version === "number" && json.version > VERSION) return "newer";
  if (json.version !== VERSION || typeof json.files !== "object" || !json.files) return "damaged";
  const files = new Map<string, string>();
  for (const [file, hash] of Object.entries(json.files)) {
    if (typeof hash !== "string" || !isOutputPath(file)) return "damaged";
    files.set(file, hash);
  }
  return { files, record: json.record };
}

export function printManifest({ files, record }: Manifest): string {
  return `${JSON.stringify({ generator: "xsdbind", version: VERSION, files: sortedRecord(files), record }, undefined, 2)}\n`;
}

export function isOutputPath(file: string): boolean {
  return isContainedPath(file) && file.toLowerCase() !== MANIFEST_FILE;
}

/** The content of a regular file that is reached from `out` by no symbolic link. */
export function readWithin(out: string, file: string): Buffer | undefined {
  const absolute = path.join(out, file);
  if (!fs.existsSync(absolute) || firstSymlink(out, file) !== undefined) return undefined;
  return fs.statSync(absolute).isFile() ? fs.readFileSync(absolute) : undefined;
}
