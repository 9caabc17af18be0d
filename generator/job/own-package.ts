import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The package's root, whether this runs from source or from any of the folders in `dist`. */
export function packageFolder(): string {
  const code = fileURLToPath(new URL("../..", import.meta.url));
  return fs.existsSync(path.join(code, "package.json")) ? code : path.dirname(code);
}

export function ownVersion(): string {
  return (JSON.parse(fs.readFileSync(path.join(packageFolder(), "package.json"), "utf8")) as { version: string })
    .version;
}
