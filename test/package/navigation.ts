// Where the source maps of an installed package lead a debugger and an editor.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { SourceMap, type SourceMapping } from "node:module";
import path from "node:path";
import { inRepository } from "./packed.js";

const linesOf = (file: string): string[] => fs.readFileSync(file, "utf8").split("\n");

/** Each top-level function of a built file, and the line of source that the file's map names for it. */
export function mappedFunctions(file: string): { name: string; source: string }[] {
  const code = linesOf(file);
  const functions = code.flatMap((text, line) => {
    const name = /^function (\w+)/.exec(text)?.[1];
    return name ? [{ name, line }] : [];
  });
  if (functions.length === 0) return [];
  const map = new SourceMap(JSON.parse(fs.readFileSync(`${file}.map`, "utf8")));
  return functions.map(({ name, line }) => {
    const { originalSource, originalLine } = map.findEntry(line, 0) as SourceMapping;
    return { name, source: linesOf(path.resolve(path.dirname(file), originalSource))[originalLine]! };
  });
}

/** The file and the line that "go to definition" opens for the last occurrence of a word. */
export function definitionOf(file: string, word: string): { file: string; text: string } {
  const lines = linesOf(file);
  const line = lines.findLastIndex((text) => text.includes(word));
  const requests = [
    { command: "open", arguments: { file } },
    { command: "definition", arguments: { file, line: line + 1, offset: lines[line]!.lastIndexOf(word) + 1 } },
  ];
  // The server follows declaration maps, which the compiler's API does not. It ends with its input.
  const { stdout } = spawnSync(
    process.execPath,
    [inRepository("node_modules/typescript/lib/tsserver.js"), "--disableAutomaticTypingAcquisition"],
    {
      input: requests.map((request, seq) => `${JSON.stringify({ seq, type: "request", ...request })}\n`).join(""),
      encoding: "utf8",
    },
  );
  const response = stdout.split("\n").find((text) => text.includes('"command":"definition"'))!;
  const [found] = (JSON.parse(response) as { body: [{ file: string; start: { line: number } }] }).body;
  return { file: found.file, text: linesOf(found.file)[found.start.line - 1]! };
}
