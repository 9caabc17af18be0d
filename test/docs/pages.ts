import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../support/files.js";

/**
 * A fenced block. The word after its language says how it is checked:
 *
 * - none: a `ts` block is a module that is compiled and run; any other is left alone
 * - `continue`: it is added to the module before it
 * - `check`: it is compiled, and not run
 * - `excerpt=PATH`: it is part of that file; a line `// ...` skips some of it
 * - `file=NAME`: it is written to the page's working folder; `NAME.xsd` or `NAME.wsdl` also gives bindings in `./NAME/`
 * - `output`: it is what the `ts` block before it prints
 */
export interface Block {
  readonly language: string;
  readonly kind: string;
  /** What follows `=`. */
  readonly argument: string;
  readonly text: string;
  /** Of the opening fence. */
  readonly line: number;
}

export interface Page {
  readonly name: string;
  readonly blocks: readonly Block[];
  /** All but the blocks. */
  readonly prose: string;
}

const FENCED = /^( *)(`{3,})(\w*) *([^=\n]*)=?(.*)\n([^]*?)^\1\2$/gm;

export function parsePage(name: string, source: string): Page {
  const blocks = [...source.matchAll(FENCED)].map(
    ({ 1: indent, 3: language, 4: kind, 5: argument, 6: text, index }) => ({
      language: language === "typescript" ? "ts" : language!,
      kind: kind!,
      argument: argument!,
      text: text!.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: source.slice(0, index).split("\n").length,
    }),
  );
  return { name, blocks, prose: source.replace(FENCED, "") };
}

export function readPage(name: string): Page {
  return parsePage(name, fs.readFileSync(path.join(ROOT, name), "utf8"));
}

const inDocs = fs
  .readdirSync(path.join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"));
export const pages: readonly Page[] = [
  ...["README.md", "CHANGELOG.md", "CONTRIBUTING.md", "SECURITY.md"],
  ...inDocs.sort().map((name) => `docs/${name.replaceAll("\\", "/")}`),
].map(readPage);
