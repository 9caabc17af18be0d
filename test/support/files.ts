import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The content of each file, by its path within a folder. */
export type Files = Record<string, string | Uint8Array>;

export function write(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** Does some work in a temporary folder that holds these files. */
export async function withFiles<T>(files: Files, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-"));
  try {
    write(folder, files);
    return await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** The folder of outside test data. A script that has none ends here, and says what it should hold. */
export function dataFolder(parts: string): string {
  if (process.env.XSDBIND_DATA) return path.resolve(process.env.XSDBIND_DATA);
  console.log(`Skipped: set XSDBIND_DATA to a folder that holds ${parts}.`);
  process.exit(0);
}
