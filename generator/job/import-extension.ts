// No ending of a relative import works everywhere. Compiled ES modules need `.js`; Node and Deno run TypeScript only
// with `.ts`; Jest and Next.js do not take `.js` for a TypeScript file.
import fs from "node:fs";
import path from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import type { GenerateOptions } from "../config/options.js";
import { foldersUpFrom } from "../config/resolve-paths.js";
import { displayPath } from "../diagnostics/format.js";
import { namesIn } from "../load/nearby-files.js";
import { hasGeneratedHeader } from "../output/header.js";
import { readWithin } from "../output/manifest.js";
import { attempt, type PackageJson, readPackage } from "./project-settings.js";

export type ImportExtension = NonNullable<GenerateOptions["importExtension"]>;

export interface ExtensionChoice {
  readonly extension: ImportExtension;
  /** A clause, where the project has decided it. */
  readonly reason?: string;
}

/** Tools that find `./a.ts` only as `./a`: the package, and the stem of its config file. */
const WITHOUT_ENDINGS = [
  { name: "Next.js", dependency: "next", config: "next.config." },
  { name: "Jest", dependency: "jest", config: "jest.config." },
  { name: "Babel", dependency: "@babel/preset-typescript", config: "babel.config." },
];

/** Undefined where the folder holds no generated TypeScript. */
export function extensionOfOutput(out: string): ImportExtension | undefined {
  const index = attempt(() => readWithin(out, "index.ts"));
  const found = index && hasGeneratedHeader(index) && /from ["']\.\/[^"'./]+(\.[jt]s|)["']/.exec(index.toString());
  return found ? (found[1] as ImportExtension) : undefined;
}

/** The nearest tsconfig.json; or, where that only lists others as Vite's does, the one that takes in the output. */
async function findTsconfig(out: string): Promise<TsConfigResult | undefined> {
  const { createFilesMatcher, getTsconfig, parseTsconfig } = await import("get-tsconfig");
  const nearest = attempt(() => getTsconfig(out)) ?? undefined;
  const referenced = (nearest?.config.references ?? []).flatMap((reference) => {
    const target = path.resolve(path.dirname(nearest!.path), reference.path);
    const file = target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
    return attempt(() => ({ path: file, config: parseTsconfig(file) })) ?? [];
  });
  const takesInOutput = (one: TsConfigResult): unknown => createFilesMatcher(one)(path.join(out, "index.ts"));
  return referenced.find(takesInOutput) ?? nearest;
}

function byTsconfig(
  { path: file, config }: TsConfigResult,
  project: PackageJson | undefined,
): ExtensionChoice | undefined {
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions, module, moduleResolution } =
    config.compilerOptions ?? {};
  const { outDir, noEmit, emitDeclarationOnly } = config.compilerOptions ?? {};
  // Node may run what the compiler writes, whatever the resolution.
  const writesEsModules = project?.type === "module" && outDir && !noEmit && !emitDeclarationOnly;
  const name = displayPath(file);
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions)
    return { extension: ".ts", reason: `${name} allows that` };
  if (/^commonjs$/i.test(module ?? "")) return { extension: "", reason: `${name} compiles to CommonJS` };
  if (/^bundler$/i.test(moduleResolution ?? "") && !writesEsModules)
    return { extension: "", reason: `${name} leaves resolving to a bundler` };
  if (!/^node(\d\d|next)$/i.test(module ?? "")) return undefined;
  return project?.type === "module"
    ? { extension: ".js", reason: `${name} compiles to Node's ES modules` }
    : { extension: "", reason: `${name} compiles to CommonJS` };
}

function byTools(folder: string, { dependencies, devDependencies }: PackageJson): ExtensionChoice | undefined {
  const files = namesIn(folder);
  const installed = { ...dependencies, ...devDependencies };
  const tool = WITHOUT_ENDINGS.find(
    ({ dependency, config }) => dependency in installed || files.some((file) => file.startsWith(config)),
  );
  return tool && { extension: "", reason: `the project uses ${tool.name}` };
}

/** For a project that has no tsconfig.json. */
function byRuntime({ type, scripts, engines }: PackageJson): ExtensionChoice | undefined {
  if (type === "commonjs") return undefined;
  const runsTypeScript =
    (process.features as { typescript?: unknown }).typescript ||
    Number(/\d+/.exec(String(engines?.node))?.[0]) >= 23 ||
    Object.values(scripts ?? {}).some((script) => /\b(node|deno|bun) [^&|;]*\.ts\b/.test(String(script)));
  return runsTypeScript
    ? { extension: ".ts", reason: "there is no tsconfig.json, and the runtime can run TypeScript" }
    : undefined;
}

export async function extensionOfProject(out: string): Promise<ExtensionChoice> {
  const has = (folder: string, ...files: string[]): boolean =>
    files.some((file) => fs.existsSync(path.join(folder, file)));
  const folder = foldersUpFrom(out).find((one) => has(one, "package.json", "deno.json", "deno.jsonc"));
  if (folder && (has(folder, "deno.json", "deno.jsonc", "deno.lock") || process.versions.deno))
    return { extension: ".ts", reason: "the project uses Deno" };
  const project = folder === undefined ? undefined : readPackage(path.join(folder, "package.json"));
  const tsconfig = await findTsconfig(out);
  return (
    (tsconfig && byTsconfig(tsconfig, project)) ??
    (project && (byTools(folder!, project) ?? (tsconfig ? undefined : byRuntime(project)))) ?? {
      extension: ".js",
      ...((tsconfig ?? project) && { reason: "compiled ES modules need that" }),
    }
  );
}
