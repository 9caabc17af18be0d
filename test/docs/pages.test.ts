import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { GUIDES, RUN_ELSEWHERE } from "../guides/guides.js";
import { ROOT } from "../support/files.js";
import { type Page, pages, parsePage, readPage } from "./pages.js";

const KINDS = ["", "continue", "check", "excerpt", "file", "output"];
/** Without what the formatter changes when it wraps lines. */
const squeeze = (code: string) => code.replace(/\s+/g, "").replace(/,(?=[)\]}])/g, "");

function isExcerpt(excerpt: string, whole: string): boolean {
  let rest = squeeze(whole);
  return excerpt
    .split(/^\s*\/\/ \.\.\.$/m)
    .map(squeeze)
    .every((part) => {
      const at = rest.indexOf(part);
      rest = rest.slice(at + part.length);
      return at >= 0;
    });
}

function anchorsOf({ prose }: Page): string[] {
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function faultsOf(page: Page): string[] {
  const faults: string[] = [];
  for (const { kind, argument, text, line } of page.blocks) {
    if (!KINDS.includes(kind)) faults.push(`line ${line}: unknown kind of block "${kind}"`);
    if (kind === "excerpt" && !isExcerpt(text, fs.readFileSync(path.join(ROOT, argument), "utf8")))
      faults.push(`line ${line}: not in ${argument}`);
  }
  for (const [, link] of page.prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)) {
    const [file, anchor] = link!.split("#");
    const target = file ? path.join(path.dirname(page.name), file) : page.name;
    if (!fs.existsSync(path.join(ROOT, target))) faults.push(`no file for ${link}`);
    else if (anchor && !anchorsOf(readPage(target)).includes(anchor)) faults.push(`no heading for ${link}`);
  }
  return faults;
}

test.each(pages)("$name has true excerpts and links", (page) => {
  expect(faultsOf(page)).toEqual([]);
});

test("a stale excerpt, a misspelt kind and dead links are found", () => {
  const source = "[a](gone.md) [b](#gone)\n```ts excerpt=examples/start.ts\ngone();\n```\n```ts chekc\n```\n";
  expect(faultsOf(parsePage("README.md", source))).toHaveLength(4);
});

test("the README lists every page", () => {
  const [readme, ...others] = pages;
  expect(others.map(({ name }) => name).filter((name) => !readme!.prose.includes(`(${name})`))).toEqual([]);
});

test("the guides show only programs that are run, and these have no cast", () => {
  const run = [...GUIDES.map(({ program }) => program), ...RUN_ELSEWHERE].map(
    (program) => `examples/guides/${program}`,
  );
  const shown = pages
    .filter(({ name }) => name.startsWith("docs/guides/"))
    .flatMap(({ blocks }) => blocks.filter(({ language }) => language === "ts"));
  expect(shown.length).toBeGreaterThan(0);
  for (const { argument } of shown) expect(run).toContain(argument);
  for (const program of run)
    expect(fs.readFileSync(path.join(ROOT, program), "utf8").replace(/^import .*|\/\/.*|\/\*.*/gm, "")).not.toMatch(
      /\sas\s|\bany\b|@ts-/,
    );
});
