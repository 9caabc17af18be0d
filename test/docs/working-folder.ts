// The folder in which the samples of the pages and the examples of the doc comments are compiled and run.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import type ts from "typescript";
import { vi } from "vitest";
import { generate } from "xsdbind/generator";
import { ROOT, write } from "../support/files.js";
import type { Block } from "./pages.js";

export const SAMPLE_OPTIONS: ts.CompilerOptions = { types: ["node"], noUnusedLocals: false };

/** Fills an empty folder with the example files, `./generated/`, and the files and bindings that these blocks show. */
export async function furnish(at: string, blocks: readonly Block[]): Promise<void> {
  const files = Object.fromEntries(
    blocks.filter(({ kind }) => kind === "file").map(({ argument, text }) => [argument, text]),
  );
  write(at, files);
  for (const examples of ["documents", "schemas"])
    fs.cpSync(path.join(ROOT, "examples", examples), at, { recursive: true, force: false });
  fs.mkdirSync(path.join(at, "generated"));
  const generated = path.relative(path.join(at, "generated"), path.join(ROOT, "generated")).replaceAll("\\", "/");
  for (const name of ["index", "gml", "shop", "json-schema"])
    fs.writeFileSync(path.join(at, "generated", `${name}.ts`), `export * from "${generated}/${name}.js";`);
  const usesFerry = blocks.some(({ text }) => text.includes('"./ferry/'));
  for (const name of [...Object.keys(files), ...(usesFerry ? ["ferry.wsdl"] : [])].filter((name) =>
    /\.(xsd|wsdl)$/.test(name),
  )) {
    await generate({
      schemas: [path.join(at, name)],
      out: path.join(at, path.parse(name).name),
      offline: true,
      format: false,
    });
  }
}

/** Runs a module with its folder as the working directory, and returns what it logs. */
export async function printedBy(file: string): Promise<string> {
  const lines: string[] = [];
  const log = vi.spyOn(console, "log").mockImplementation((...values) => void lines.push(format(...values)));
  const before = process.cwd();
  process.chdir(path.dirname(file));
  try {
    await import(pathToFileURL(file).href);
  } finally {
    process.chdir(before);
    log.mockRestore();
  }
  return lines.join("\n");
}
