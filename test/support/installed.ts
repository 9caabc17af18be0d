import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT, write } from "./files.js";

/** A temporary ES module project in which `xsdbind` is the built package. The caller removes it. */
export function projectWithPackage(): string {
  if (!fs.existsSync(path.join(ROOT, "dist"))) throw new Error("There is no dist/: run `npm run build` first.");
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-installed-")));
  write(folder, { "package.json": '{ "type": "module" }' });
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(ROOT, path.join(folder, "node_modules/xsdbind"), "junction");
  return folder;
}
