import fs from "node:fs";
import path from "node:path";
import { GENERATED_HEADER } from "../output/header.js";
import { RUNTIME_FOLDER } from "./emit-options.js";
import { ts } from "./ts-morph.js";

/** The runtime is checked with its own settings; the user's may ask for another style, or lack its `lib`. */
const PREAMBLE = `${GENERATED_HEADER}\n/* eslint-disable */\n// @ts-nocheck\n\n`;

/**
 * The runtime's source files that these entries reach, by their path within the output.
 * @param extension What their imports are to end in.
 */
export function copyRuntime(sources: string, entries: readonly string[], extension: string): Map<string, string> {
  const files = new Map<string, string>();
  const reached = new Set(entries);
  for (const module of reached) {
    let text = fs.readFileSync(path.join(sources, `${module}.ts`), "utf8").replaceAll("\r\n", "\n");
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const stem = fileName.replace(/\.js$/, "");
      reached.add(path.posix.join(path.posix.dirname(module), stem));
      text = text.replaceAll(`"${fileName}"`, `"${stem}${extension}"`);
    }
    files.set(`${RUNTIME_FOLDER}/${module}.ts`, PREAMBLE + text);
  }
  return files;
}
