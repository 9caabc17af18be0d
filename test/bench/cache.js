import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { CACHE } from "./paths.js";

export function filesIn(folder, extension = "") {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(extension))
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

export function emptyFolder(name) {
  const folder = path.join(CACHE, name);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

/** A folder that `fill` made, and makes again whenever one of the input files has changed. */
export function cachedFolder(name, inputs, fill) {
  const folder = path.join(CACHE, name);
  const stamp = path.join(folder, "inputs.sha256");
  const hash = inputs.reduce((sum, file) => sum.update(fs.readFileSync(file)), createHash("sha256")).digest("hex");
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== hash) {
    console.error(`preparing ${name}`);
    fill(emptyFolder(name));
    fs.writeFileSync(stamp, hash);
  }
  return folder;
}
