import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds `generator` and `runtime`: `dist`, or the repository's root when run from source. */
export const CODE_FOLDER: string = fileURLToPath(new URL("../..", import.meta.url));

export function ownVersion(): string {
  const file = ["package.json", "../package.json"].map((name) => path.join(CODE_FOLDER, name)).find(fs.existsSync)!;
  return (JSON.parse(fs.readFileSync(file, "utf8")) as { version: string }).version;
}
