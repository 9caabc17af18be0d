import fs from "node:fs";
import path from "node:path";
import { createUnplugin, type UnpluginInstance, type UnpluginOptions, type WebpackCompiler } from "unplugin";
import { findConfig } from "../config/load-config.js";
import type { GenerateOptions } from "../config/options.js";
import { resolvePaths } from "../config/resolve-paths.js";
import { causeOf } from "../diagnostics/format.js";
import type { Dependencies } from "../job/dependencies.js";
import { type JobSource, type JobsOutcome, runAllJobs } from "../job/run-all-jobs.js";
import { describeRun, isStale } from "../job/summary.js";
import { DEFAULT_CACHE } from "../load/cache-folder.js";
import { applyToWebpack, type Generated, projectRoot } from "./webpack.js";

/**
 * The options of a bundler plugin: those of `generate`, or overrides for a config file. Paths are relative to the
 * project's root.
 */
export interface PluginOptions extends Partial<Omit<GenerateOptions, "check">> {
  /** The path of a config file. Without this option and `schemas`, the plugin looks for `xsdbind.config.*`. */
  readonly config?: string | undefined;
}

/** In these, an error from `buildStart` would end the watching, or the hook would run too late. */
const WITH_OWN_HOOKS = ["esbuild", "webpack", "rspack", "rsbuild"];

function sourceFrom({ config, ...given }: PluginOptions, root: string): JobSource {
  const file = config ? path.resolve(root, config) : given.schemas ? undefined : findConfig(root);
  return { config: file, options: resolvePaths(file ? given : { cache: DEFAULT_CACHE, ...given }, root) };
}

/** Each searched folder and all below it, as bundlers watch one level. */
function foldersOf({ folders }: Dependencies): string[] {
  const all = folders.filter((folder) => fs.existsSync(folder));
  for (const folder of all) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) all.push(path.join(folder, entry.name));
  }
  return all;
}

/** The part of Rsbuild's plugin API that is used here. */
interface RsbuildApi {
  modifyRspackConfig(modify: (config: { plugins: object[] }) => void): void;
}

function createPlugin(options: PluginOptions = {}, { framework }: { framework: string }): UnpluginOptions {
  let root = process.cwd();
  let log: ((message: string) => void) | undefined;
  let last: JobsOutcome | undefined;
  let isServing = false;

  async function generate(): Promise<Generated> {
    const changed: string[] = [];
    last = await runAllJobs(sourceFrom(options, root), {
      onResult(job, result, milliseconds) {
        if (!isStale(result)) return;
        for (const file of [...result.written, ...result.removed]) changed.push(path.join(job.options.out, file));
        for (const line of [result.warningSummary, ...result.notes, describeRun(job.options, result, milliseconds)])
          if (line) log?.(line);
      },
    });
    return { ...last, changed };
  }

  function joinWebpack(compiler: WebpackCompiler): void {
    root = projectRoot(compiler);
    log = (message) => compiler.getInfrastructureLogger("xsdbind").info(message);
    applyToWebpack(compiler, generate);
  }

  return {
    name: "xsdbind",
    enforce: "pre",

    async buildStart() {
      if (WITH_OWN_HOOKS.includes(framework) || isServing) return;
      const { dependencies, error } = await generate();
      for (const file of [...dependencies.files, ...foldersOf(dependencies)]) this.addWatchFile(file);
      if (error) throw error;
    },

    webpack: joinWebpack,
    // It has webpack's hooks, and the same race.
    rspack: (compiler) => joinWebpack(compiler as unknown as WebpackCompiler),
    // unplugin does not call the hook `rspack` for Rsbuild's compilers.
    rsbuild: {
      setup(api: RsbuildApi) {
        api.modifyRspackConfig((config) => void config.plugins.push({ name: "xsdbind", apply: joinWebpack }));
      },
    },

    vite: {
      configResolved({ root: viteRoot, logger, command }) {
        isServing = command === "serve";
        root = viteRoot;
        log = (message) => logger.info(`xsdbind: ${message}`);
      },
      // The server starts no new build on a change, so the plugin watches, and the server sees the bindings change.
      async configureServer({ config: { logger, server }, ws, watcher }) {
        const report = (error: unknown): void => {
          const message = causeOf(error);
          logger.error(`xsdbind: ${message}`);
          ws.send({ type: "error", err: { message, stack: "", plugin: "xsdbind" } });
        };
        const rerun = async (): Promise<Dependencies> => {
          const hadFailed = last?.error !== undefined;
          const { dependencies, error } = await generate();
          if (error) report(error);
          // The mended schema may give the bindings that there were, and then nothing else clears the error from the page.
          else if (hadFailed) ws.send({ type: "full-reload" });
          return dependencies;
        };
        const first = await rerun();
        if (server.watch === null) return;
        const { rerunOnChange } = await import("../job/watch.js");
        const stop = new AbortController();
        const watching = rerunOnChange(first, rerun, stop.signal, report).catch(report);
        // A restart makes the new server before it closes the old, and no hook says which of them is closing.
        const close = watcher.close.bind(watcher);
        watcher.close = async () => {
          stop.abort();
          await Promise.all([watching, close()]);
        };
      },
    },

    esbuild: {
      setup(build) {
        root = build.initialOptions.absWorkingDir ?? root;
        let unwatched: Dependencies | undefined;
        build.onStart(async () => {
          const { error } = await generate();
          unwatched = last?.dependencies;
          return { errors: error ? [{ text: error.message }] : [] };
        });
        // Only a resolver or a loader can name files to watch. Without contents, this one leaves the loading to others.
        build.onLoad({ filter: /./ }, () => {
          const dependencies = unwatched;
          unwatched = undefined;
          return dependencies && { watchFiles: dependencies.files, watchDirs: foldersOf(dependencies) };
        });
      },
    },
  };
}

/**
 * The plugin for other bundlers. Each member, such as `webpack`, `rollup` or `rspack`, returns a plugin that generates
 * the bindings before that bundler builds.
 *
 * @example
 * ```ts
 * import xsdbind from "xsdbind/unplugin";
 *
 * // webpack.config.mjs
 * export default { plugins: [xsdbind.webpack({ schemas: ["shop.xsd"], out: "src/bindings" })] };
 * ```
 */
const xsdbind: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(createPlugin);
export default xsdbind;
