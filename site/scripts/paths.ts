import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = path.join(ROOT, "site");
/** The Markdown that VitePress reads. Each build writes it afresh. */
export const STAGE = path.join(SITE, ".stage");
export const DIST = path.join(SITE, "dist");

export function readText(file: string): string {
  return fs.readFileSync(path.join(ROOT, file), "utf8");
}

export function stage(file: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(path.join(STAGE, file)), { recursive: true });
  fs.writeFileSync(path.join(STAGE, file), content);
}

/** The files below a folder that have this extension, by their sorted paths within the folder. */
export function filesIn(folder: string, extension: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => name.replaceAll("\\", "/"))
    .sort();
}
