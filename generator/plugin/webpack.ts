import fs from "node:fs";
import path from "node:path";
import type { WebpackCompiler } from "unplugin";
import { foldersUpFrom } from "../config/resolve-paths.js";
import type { JobsOutcome } from "../job/run-all-jobs.js";

const NAME = "xsdbind";

export interface Generated extends JobsOutcome {
  /** The files that were written or removed, as absolute paths. */
  readonly changed: readonly string[];
}

/** webpack's `context` is often a folder within the project, such as `src`. */
export function projectRoot({ context }: WebpackCompiler): string {
  const isRoot = (folder: string): boolean =>
    folder === process.cwd() || fs.existsSync(path.join(folder, "package.json"));
  return foldersUpFrom(context).find(isRoot) ?? context;
}

/** webpack trusts what it last saw of a file until its watcher tells otherwise, which is too late for this build. */
function forget(compiler: WebpackCompiler, files: readonly string[]): void {
  if (!files.length) return;
  compiler.inputFileSystem?.purge?.();
  for (const file of new Set(files.flatMap(foldersUpFrom))) {
    compiler.fileTimestamps?.delete(file);
    compiler.contextTimestamps?.delete(file);
  }
  if (compiler.modifiedFiles) compiler.modifiedFiles = new Set([...compiler.modifiedFiles, ...files]);
}

/** Generates before a compilation exists. unplugin's `buildStart` would run beside the resolving of the entries. */
export function applyToWebpack(compiler: WebpackCompiler, generate: () => Promise<Generated>): void {
  let last: Generated | undefined;
  for (const hook of [compiler.hooks.beforeRun, compiler.hooks.watchRun])
    hook.tapPromise(NAME, async () => {
      last = await generate();
      forget(compiler, last.changed);
    });
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (!last) return;
    const { dependencies, error } = last;
    for (const file of dependencies.files)
      (fs.existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file);
    for (const folder of dependencies.folders) compilation.contextDependencies.add(folder);
    if (error) compilation.errors.push(new compiler.webpack.WebpackError(error.message));
  });
}
