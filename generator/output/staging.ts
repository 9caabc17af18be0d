// A run prepares its changes in a staging folder within the output. One that is killed leaves that folder behind, and
// perhaps files that no manifest lists yet. The folder's journal names those, so that the next run can clear both.
import fs from "node:fs";
import path from "node:path";
import { isContainedPath } from "../load/contained-path.js";

const JOURNAL = "journal.json";
/** Release 0.1 put no process id in the name. */
const STAGING_NAME = /^\.xsdbind-(?:(\d+)-)?[a-zA-Z\d]{6}$/;
const STAGED_FILE = /^((new|removed|replaced)-\d+|journal\.json)$/;
/** No run holds its folder for so long. By then, its process id may have been given to another. */
const LONGEST_USE_MS = 60_000;

export function isStagingName(name: string): boolean {
  return STAGING_NAME.test(name);
}

/** Within `out`, since a rename cannot cross file systems. */
export function makeStaging(out: string): string {
  return fs.mkdtempSync(path.join(out, `.xsdbind-${process.pid}-`));
}

/** Must be called before any file is moved. */
export function writeJournal(staging: string, files: readonly string[]): void {
  fs.writeFileSync(path.join(staging, JOURNAL), JSON.stringify(files));
}

/** The generated files that the folder's run may have left in the output. */
export function readJournal(staging: string): string[] {
  try {
    return (JSON.parse(fs.readFileSync(path.join(staging, JOURNAL), "utf8")) as string[]).filter(isContainedPath);
  } catch {
    // The run was killed before it had moved anything.
    return [];
  }
}

function isAnotherProcess(pid: number): boolean {
  try {
    // Signal 0 only asks. In a container, every run may have the same id.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The staging folders in `out` whose runs have ended. */
export function abandonedStagings(out: string): string[] {
  if (!fs.statSync(out, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs.readdirSync(out).flatMap((name) => {
    const folder = path.join(out, name);
    const match = STAGING_NAME.exec(name);
    const stats = match && fs.lstatSync(folder, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return [];
    if (Date.now() - stats.mtimeMs < LONGEST_USE_MS && isAnotherProcess(Number(match![1]))) return [];
    return fs.readdirSync(folder).every((file) => STAGED_FILE.test(file)) ? [folder] : [];
  });
}

export function removeStaging(staging: string): void {
  fs.rmSync(staging, { recursive: true, force: true });
}
