import fs from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of a fixture, such as `0.1/port.xml`. */
export const stored = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Fills a folder with what a user committed with a release, and returns it. */
export function copyOf(release: string, folder: string): string {
  fs.cpSync(stored(release), folder, { recursive: true });
  return folder;
}
