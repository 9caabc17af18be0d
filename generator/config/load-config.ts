import fs from "node:fs";
import path from "node:path";
import { isObject, withoutUndefined } from "../common/records.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import type { SourcePosition } from "../diagnostics/diagnostic.js";
import { causeOf, displayPath, positionIn, startOf } from "../diagnostics/format.js";
import { type SchemaError, singleError } from "../diagnostics/schema-error.js";
import { DEFAULT_CACHE } from "../load/cache-folder.js";
import { noSuchFile } from "../load/nearby-files.js";
import { checkOptions } from "./check-options.js";
import { defineConfig, type GenerateOptions } from "./options.js";
import { NO_FILE, type Origin, originIn, withOverrides } from "./origin.js";
import { foldersUpFrom, resolvePaths } from "./resolve-paths.js";

const CONFIG_FILES = ["ts", "mts", "cts", "js", "mjs", "cjs", "json"].map((ending) => `xsdbind.config.${ending}`);

/** Checked options, with absolute paths. */
export interface Job {
  readonly options: GenerateOptions;
  readonly origin: Origin;
}

export function configIn(folder: string): string | undefined {
  return CONFIG_FILES.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

/** The nearest config file, looking no higher than the package that the folder is in. */
export function findConfig(start: string): string | undefined {
  for (const folder of foldersUpFrom(start)) {
    const file = configIn(folder);
    if (file || fs.existsSync(path.join(folder, "package.json"))) return file;
  }
  return undefined;
}

/** Throws a `SchemaError` where the options are at fault. */
export function jobFrom(options: GenerateOptions, base: string = process.cwd()): Job {
  const reporter = new DiagnosticCollector();
  checkOptions(options, NO_FILE, reporter);
  reporter.throwIfErrors();
  return { options: resolvePaths(options, base), origin: NO_FILE };
}

/** Receives the config's imported modules that a later load would evaluate again. It is called even if loading fails. */
type ModuleListener = (files: string[]) => void;

/** The jobs of a config file. `overrides`, whose paths must be absolute, replace options of each. */
export async function loadConfig(
  file: string,
  overrides: Partial<GenerateOptions> = {},
  onModules?: ModuleListener,
): Promise<Job[]> {
  const { text, config } = await readConfig(file, onModules);
  const reporter = new DiagnosticCollector();
  reporter.addSource(file, text);
  const isList = Array.isArray(config);
  const entries: unknown[] = isList ? config : [config];
  if (!entries.length) reporter.error("config", "The list of jobs is empty.", startOf(file));
  if (entries.length > 1 && (overrides.out || overrides.schemas))
    reporter.error(
      "config",
      "There are several jobs, so neither the schemas nor the output can be overridden.",
      startOf(file),
    );
  const replaced = withoutUndefined(overrides);
  const written = entries.map((entry, index) => {
    const origin = withOverrides(originIn(file, text, isList ? index : undefined), Object.keys(replaced));
    const options = isObject(entry) ? { ...entry, ...replaced } : entry;
    checkOptions(options, origin, reporter);
    return { options: options as GenerateOptions, origin };
  });
  reporter.throwIfErrors();

  const folders = new Set<string>();
  const jobs = written.map(({ options, origin }) => {
    const base = path.dirname(file);
    // An earlier job's output is a folder, although it may not be there yet.
    const shared = options.shared?.map((name) =>
      folders.has(path.resolve(base, name)) ? path.resolve(base, name) : name,
    );
    const resolved = resolvePaths({ ...options, shared, cache: options.cache ?? DEFAULT_CACHE }, base);
    if (folders.has(resolved.out))
      reporter.error("config", `An earlier job writes to ${displayPath(resolved.out)} too.`, origin.locate(["out"]));
    folders.add(resolved.out);
    return { options: resolved, origin };
  });
  reporter.throwIfErrors();
  return jobs;
}

async function readConfig(
  file: string,
  onModules: ModuleListener | undefined,
): Promise<{ text: string; config: unknown }> {
  let text = "";
  const failure = (message: string, at: SourcePosition): SchemaError =>
    singleError("config", message, at, text || undefined);
  if (!fs.existsSync(file)) throw failure(noSuchFile(file), startOf(file));
  let config: unknown;
  try {
    text = new TextDecoder().decode(fs.readFileSync(file));
    config = file.endsWith(".json") ? JSON.parse(text) : await evaluate(file, text, onModules);
  } catch (error) {
    throw failure(`The config cannot be loaded: ${causeOf(error).split("\n")[0]!.trim()}`, placeOf(error, file, text));
  }
  if (config === undefined) throw failure("The config must be the file's default export.", startOf(file));
  return { text, config };
}

async function evaluate(file: string, text: string, onModules: ModuleListener | undefined): Promise<unknown> {
  const { createJiti } = await import("jiti");
  // A config loads without the generator's weight, and also where xsdbind is not installed beside it.
  const jiti = createJiti(file, {
    moduleCache: false,
    interopDefault: false,
    virtualModules: { "xsdbind/generator": { defineConfig } },
  });
  const cache = {};
  try {
    // Left to itself, jiti would hand JavaScript to Node, which never loads a changed file again.
    const exported: unknown = await jiti.evalModule(text, { filename: file, cache, async: true, forceTranspile: true });
    const isModule = isObject(exported) && ("__esModule" in exported || !Object.keys(exported).length);
    return isModule ? exported.default : exported;
  } finally {
    onModules?.(
      Object.keys(cache)
        .map((module) => path.resolve(module))
        .filter((module) => module !== file),
    );
  }
}

/** JSON's errors give an offset; those of code give a line, in their message or their stack. */
function placeOf(error: unknown, file: string, text: string): SourcePosition {
  const report = error instanceof Error ? `${error.message}\n${error.stack}` : "";
  const offset = /at position (\d+)/.exec(report)?.[1];
  if (offset) return { file, ...positionIn(text, Number(offset)) };
  const [, line = 1, column = 1] = /^:(\d+):(\d+)/.exec(report.split(path.basename(file))[1] ?? "") ?? [];
  return { file, line: Number(line), column: Number(column) || 1 };
}
