import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/bind.js";
import { compile } from "../support/compile.js";
import { ROOT } from "../support/files.js";
import { type Block, type Page, pages } from "./pages.js";
import { furnish, printedBy, SAMPLE_OPTIONS } from "./working-folder.js";

const { folder } = workspace();
/** Printed before each block of a module, to tell whose output is whose. */
const DIVIDER = "\f";
const START = path.join(ROOT, "examples/start.ts");

interface Sample {
  readonly file: string;
  readonly runs: boolean;
  readonly parts: { readonly code: Block; output?: Block }[];
}

function writeSamples({ name, blocks }: Page, at: string): Sample[] {
  const samples: Sample[] = [];
  for (const block of blocks) {
    const { language, kind, line } = block;
    if (kind === "output") samples.at(-1)!.parts.at(-1)!.output = block;
    else if (kind === "continue") samples.at(-1)!.parts.push({ code: block });
    else if (language === "ts" && (kind === "" || kind === "check")) {
      samples.push({
        file: path.join(at, `${path.basename(name)}-${line}.ts`),
        runs: kind === "",
        parts: [{ code: block }],
      });
    }
  }
  for (const { file, parts } of samples) {
    // Each line keeps the number that it has in the page.
    const lines = Array<string>(parts.at(-1)!.code.line).fill("");
    for (const { code } of parts) {
      [`console.log(${JSON.stringify(DIVIDER)});`, ...code.text.split("\n")].forEach(
        (text, index) => (lines[code.line - 1 + index] = text),
      );
    }
    fs.writeFileSync(file, `${lines.join("\n")}export {};\n`);
  }
  return samples;
}

const sources = [START];
for (const page of pages) {
  const at = folder();
  await furnish(at, page.blocks);
  const samples = writeSamples(page, at);
  sources.push(...samples.map(({ file }) => file));
  for (const { language, kind, argument } of page.blocks)
    if (language === "ts" && kind === "file") sources.push(path.join(at, argument));

  for (const { file, parts } of samples.filter(({ runs }) => runs)) {
    test(`${page.name}:${parts[0]!.code.line} runs, and prints what the page shows`, async () => {
      const printed = (await printedBy(file)).split(DIVIDER).slice(1);
      expect(printed).toHaveLength(parts.length);
      for (const [index, { output }] of parts.entries()) {
        // The formatter lays JSON out in its own way.
        const normal = (text: string) => (output?.language === "json" ? JSON.parse(text) : text.trim());
        if (output) expect(normal(printed[index]!), `line ${output.line}`).toEqual(normal(output.text));
      }
    });
  }
}

test("every sample compiles", () => {
  expect(compile(sources, SAMPLE_OPTIONS)).toEqual([]);
});

test("examples/start.ts prints a document and one validation error", async () => {
  expect(await printedBy(START)).toMatch(
    /<gml:outDimension>3<.*\nValidationError: \S+gml:outDimension: found "?0"?; expected[^\n]*$/s,
  );
});
