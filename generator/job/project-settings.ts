import fs from "node:fs";
import path from "node:path";
import type { GenerateOptions } from "../config/options.js";
import { foldersUpFrom } from "../config/resolve-paths.js";
import { namesIn } from "../load/nearby-files.js";

// What the files above the output folder say about it. Loading prettier to ask would cost more than a run with no work.

const FORMAT_CONFIG = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|\.editorconfig|package\.(json|yaml))$/;

/** A package.json, which may hold anything under these keys. */
export interface PackageJson {
  readonly type?: unknown;
  readonly version?: unknown;
  readonly babel?: unknown;
  readonly prettier?: unknown;
  readonly engines?: { readonly node?: unknown };
  readonly scripts?: object;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    // A folder that is yet to be made or may not be read, or a file that is no JSON, says nothing.
    return undefined;
  }
}

export function readPackage(file: string): PackageJson | undefined {
  return attempt(() => JSON.parse(fs.readFileSync(file, "utf8")) as object);
}

/** The files in which prettier may find settings for the output, the nearest first. */
export function formatConfigFiles({ out, format }: GenerateOptions): string[] {
  if (format === false) return [];
  return foldersUpFrom(out).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => FORMAT_CONFIG.test(name))
      .sort()
      .map((name) => path.join(folder, name)),
  );
}

/** What those files hold. Of a package.json only its `prettier` key counts. */
export function formatSettings(options: GenerateOptions): unknown[] {
  return formatConfigFiles(options)
    .map((file) =>
      path.basename(file) === "package.json"
        ? readPackage(file)?.prettier
        : attempt(() => fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n")),
    )
    .filter((settings) => settings !== undefined);
}

/** For JavaScript output: as the options say, else as Node would take a .js file there. */
export function moduleFormat({ out, emit, module }: GenerateOptions): GenerateOptions["module"] {
  if (emit !== "js" || module) return module;
  const nearest = foldersUpFrom(out)
    .map((folder) => readPackage(path.join(folder, "package.json")))
    .find(Boolean);
  return !nearest || nearest.type === "module" ? "esm" : "commonjs";
}
