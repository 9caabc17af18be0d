// The package as `npm pack` makes it, and empty projects to install it into.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../support/files.js";

export const inRepository = (file: string) => path.join(ROOT, file);

/** Without the settings of the `npm run` and the test runner that started this, and with no tool calling home. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV$)/.test(key)),
  ),
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  npm_config_update_notifier: "false",
  NO_COLOR: "1",
};

export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

export function newProject(folder: string, ...dependencies: string[]): void {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...dependencies);
}

/**
 * Gives the tarball. Packing empties dist/, so it happens in a copy at `source`. That is also a git repository,
 * uncommitted changes included.
 */
export function pack(source: string): string {
  for (const file of run(ROOT, "git", "ls-files", "-zco", "--exclude-standard").split("\0"))
    if (fs.lstatSync(inRepository(file), { throwIfNoEntry: false })?.isFile())
      fs.cpSync(inRepository(file), path.join(source, file));
  run(source, "git", "init");
  run(source, "git", "add", ".");
  run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy");
  fs.symlinkSync(inRepository("node_modules"), path.join(source, "node_modules"), "junction");
  fs.mkdirSync(path.join(source, "dist"));
  fs.writeFileSync(path.join(source, "dist/stale.js"), "");
  return path.join(source, run(source, "npm", "pack", "--silent").trim().split("\n").at(-1)!);
}
