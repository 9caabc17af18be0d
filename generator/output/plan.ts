import fs from "node:fs";
import path from "node:path";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { startOf } from "../diagnostics/format.js";
import { contentHash } from "../load/content-hash.js";
import { hasGeneratedHeader } from "./header.js";
import {
  isOutputPath,
  MANIFEST_FILE,
  NAMES_FILE,
  parseManifest,
  printManifest,
  readWithin,
  type JsonValue,
} from "./manifest.js";

/** What has to change in the output folder. Paths are relative to it, and sorted. */
export interface OutputPlan {
  readonly written: string[];
  readonly removed: string[];
  readonly unchanged: string[];
  /** The manifest's new text; undefined where it stays as it is. */
  readonly manifest: string | undefined;
}

const ADVICE = "Move it away, or choose another output folder.";

/**
 * Compares the folder with what it should hold, and reports whatever stands in the way. Changes nothing.
 * @param leftOver Files that a killed run may have written without listing them.
 */
export function planOutput(
  out: string,
  files: ReadonlyMap<string, string>,
  record: JsonValue | undefined,
  leftOver: readonly string[],
  reporter: Reporter,
): OutputPlan {
  const refuse = (file: string, problem: string): void =>
    reporter.error("output-conflict", problem, startOf(path.join(out, file)));

  const oldManifest = readWithin(out, MANIFEST_FILE);
  const parsed = oldManifest && parseManifest(oldManifest.toString());
  if (parsed === "foreign")
    refuse(MANIFEST_FILE, `xsdbind did not write this file, and will not overwrite it. ${ADVICE}`);
  if (parsed === "newer") refuse(MANIFEST_FILE, "A newer xsdbind wrote this output. Upgrade, or delete the output.");
  // Without a manifest nothing is deleted: a file with the header may be the user's copy, or another job's output.
  const listed = typeof parsed === "object" ? parsed.files : new Map<string, string>();
  const isOurs = (file: string, content: Buffer | undefined): boolean =>
    content !== undefined &&
    (file === NAMES_FILE || hasGeneratedHeader(content) || contentHash(content) === listed.get(file));

  const removed = [...new Set([...listed.keys(), ...leftOver])]
    .filter((file) => !files.has(file) && isOurs(file, readWithin(out, file)))
    .sort();
  const leaving = new Set(removed);
  const leavingInAnyCase = new Set(removed.map((file) => file.toLowerCase()));
  const hashes = new Map([...files].map(([file, text]) => [file, contentHash(text)]));
  const written: string[] = [];
  const unchanged: string[] = [];
  const names = new Set<string>();

  for (const file of [...files.keys()].sort()) {
    const name = file.toLowerCase();
    if (!isOutputPath(file)) {
      refuse("", `"${file}" cannot be the name of a file in the output folder.`);
      continue;
    }
    if (names.has(name)) refuse(file, "Another generated file has this name but for case, which many systems ignore.");
    names.add(name);
    const content = readWithin(out, file);
    const isSame = content !== undefined && contentHash(content) === hashes.get(file);
    // Where case is ignored, removing `Gml.ts` takes `gml.ts` with it.
    (isSame && !leavingInAnyCase.has(name) ? unchanged : written).push(file);
    if (content && !isSame && !isOurs(file, content)) {
      // A plugin's file may have no header, and is then known by its hash alone.
      const change = hasGeneratedHeader(Buffer.from(files.get(file)!)) ? "its header was removed" : "it was edited";
      refuse(file, `xsdbind did not write this file, or ${change}, so it is not overwritten. ${ADVICE}`);
    }
  }
  for (const file of [...written, MANIFEST_FILE]) {
    const obstacle = obstacleTo(out, file, leaving);
    if (obstacle) refuse(obstacle.file, `${obstacle.problem} ${ADVICE}`);
  }

  const manifest = printManifest({ files: hashes, record });
  const isCurrent = oldManifest !== undefined && contentHash(oldManifest) === contentHash(manifest);
  return { written, removed, unchanged, manifest: isCurrent ? undefined : manifest };
}

function obstacleTo(
  out: string,
  target: string,
  leaving: ReadonlySet<string>,
): { file: string; problem: string } | undefined {
  if (!fs.existsSync(out)) return undefined;
  if (!fs.statSync(out).isDirectory())
    return { file: "", problem: "This file stands where the output folder must be." };
  let file = "";
  for (const step of target.split("/")) {
    file = path.posix.join(file, step);
    const stats = fs.lstatSync(path.join(out, file), { throwIfNoEntry: false });
    if (!stats || leaving.has(file)) return undefined;
    if (stats.isSymbolicLink()) return { file, problem: "This is a symbolic link, and xsdbind writes through none." };
    if (file === target) return stats.isFile() ? undefined : { file, problem: "This stands where a file must be." };
    if (!stats.isDirectory()) return { file, problem: "This file stands where a folder must be." };
  }
  return undefined;
}
