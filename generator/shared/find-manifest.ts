import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { foldersUpFrom } from "../config/resolve-paths.js";
import { MANIFEST_FILE } from "../output/manifest.js";

/**
 * Where the manifest of shared bindings is, or should be: in the folder, or within the package as the output would find it.
 * Undefined for a package that is not installed.
 */
export function findManifest(name: string, out: string): string | undefined {
  if (path.isAbsolute(name)) return path.join(name, MANIFEST_FILE);
  const [, packageName = name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(name) ?? [];
  const folder = foldersUpFrom(out)
    .map((above) => path.join(above, "node_modules", packageName))
    .find((candidate) => fs.existsSync(candidate));
  if (!folder) return undefined;
  const direct = path.join(folder, subpath, MANIFEST_FILE);
  if (fs.existsSync(direct)) return direct;
  // A package may keep its bindings in any folder, such as src/gml for the entry "./gml".
  const pattern = path.posix.join("**", subpath, MANIFEST_FILE);
  const found = globSync(pattern, { cwd: folder, ignore: "**/node_modules/**" }).map((file) => path.join(folder, file));
  return new Set(found.map((file) => fs.readFileSync(file, "utf8"))).size === 1 ? found.sort()[0] : direct;
}
