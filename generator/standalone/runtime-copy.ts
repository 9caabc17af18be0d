import fs from "node:fs";
import path from "node:path";
import { RUNTIME_FOLDER } from "../emit/emit-options.js";
import { GENERATED_HEADER } from "../output/header.js";
import { RUNTIME_PARTS } from "./parts.js";

/** Where the package's build puts the joined runtime, within the package. */
export const PREBUILT_FOLDER = "dist/standalone";

/** The runtime is checked with its own settings; the user's may ask for another style, or lack its `lib`. */
const PREAMBLE = `${GENERATED_HEADER}\n/* eslint-disable */\n// @ts-nocheck\n\n`;

let joinedFromSources: ReadonlyMap<string, string> | undefined;

async function readJoined(packageFolder: string, file: string): Promise<string> {
  // In a checkout, the sources may be newer than the last build. The package ships them too, but no tsconfig.json.
  const isCheckout = fs.existsSync(path.join(packageFolder, "tsconfig.json"));
  if (!isCheckout) return fs.readFileSync(path.join(packageFolder, PREBUILT_FOLDER, `${file}.txt`), "utf8");
  joinedFromSources ??= (await import("./join-runtime.js")).joinRuntime(path.join(packageFolder, "runtime"));
  return joinedFromSources.get(file)!;
}

/**
 * The files of a standalone runtime, by their path within the output.
 * @param needs What it must have beside the core and the samples.
 * @param extension What their imports are to end in.
 */
export async function copyRuntime(
  packageFolder: string,
  needs: Partial<Record<"xpath" | "rules" | "soap", boolean | undefined>>,
  extension: string,
): Promise<Map<string, string>> {
  const isNeeded = { ...needs, core: true, samples: true, "soap-core": needs.soap };
  const parts = RUNTIME_PARTS.filter(({ name }) => isNeeded[name]);
  const files = new Map<string, string>();
  for (const stem of parts.flatMap(({ name, entries }) => [name, ...entries])) {
    const text = await readJoined(packageFolder, `${stem}.ts`);
    files.set(
      `${RUNTIME_FOLDER}/${stem}.ts`,
      PREAMBLE + text.replace(/^(\} from "\.\/\w+)\.js";$/gm, `$1${extension}";`),
    );
  }
  return files;
}
