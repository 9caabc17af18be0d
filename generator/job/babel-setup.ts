import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../config/resolve-paths.js";
import { namesIn } from "../load/nearby-files.js";
import { attempt, readPackage } from "./project-settings.js";

const BABEL_CONFIG = /^(babel\.config\.\w+|\.babelrc(\.\w+)?)$/;
const PRESET = "@babel/preset-typescript";

/**
 * Whether Babel 7 is set to compile the project's TypeScript without `allowDeclareFields`. It then refuses the fields
 * that generated classes only declare. Configs are read as text, since running one needs Babel.
 */
export function babelRefusesDeclaredFields(out: string): boolean {
  const folders = foldersUpFrom(out);
  const root = folders.find((folder) => fs.existsSync(path.join(folder, "package.json")));
  if (!root) return false;
  const files = namesIn(root).filter((name) => BABEL_CONFIG.test(name));
  const configs = [
    ...files.map((name) => attempt(() => fs.readFileSync(path.join(root, name), "utf8"))),
    JSON.stringify(readPackage(path.join(root, "package.json"))?.babel),
  ].join();
  if (!/@babel\/(preset-)?typescript/.test(configs) || /allowDeclareFields\W+true/.test(configs)) return false;
  const preset = folders
    .map((folder) => readPackage(path.join(folder, "node_modules", PRESET, "package.json")))
    .find(Boolean);
  return !(parseInt(String(preset?.version)) > 7);
}
