// A page for each file and folder that the manual links to, so that the site needs no repository beside it.
import fs from "node:fs";
import path from "node:path";
import { readText, ROOT, stage } from "./paths.js";

const FRONT_MATTER = "---\nsearch: false\naside: false\nprev: false\nnext: false\npageClass: source-page\n---\n";
/** Readers want all the files of these folders. Others, such as the test cases, have thousands and are only listed. */
const SHOWN_IN_FULL = /^(examples|generated)(\/|$)/;
const LANGUAGE = /\.(ts|js|json|html|css|md|sh|yml)$/;

function isFolder(file: string): boolean {
  return fs.statSync(path.join(ROOT, file)).isDirectory();
}

function childrenOf(folder: string): string[] {
  return fs
    .readdirSync(path.join(ROOT, folder))
    .filter((name) => !/^(\.|node_modules$|dist$)/.test(name))
    .sort()
    .map((name) => `${folder}/${name}`);
}

export function sourcePageOf(file: string): string {
  // VitePress skips names that start with a dot.
  return `source/${file.replace(/(^|\/)\./g, "$1dot-")}${isFolder(file) ? "/index" : ""}.md`;
}

function listing(folder: string, shown: ReadonlySet<string>): string {
  const items = childrenOf(folder).map((child) => {
    const name = `\`${path.basename(child)}${isFolder(child) ? "/" : ""}\``;
    return shown.has(child) ? `- [${name}](/${sourcePageOf(child)})` : `- ${name}`;
  });
  return items.join("\n");
}

function codeBlock(file: string): string {
  const text = readText(file).trimEnd();
  const language = LANGUAGE.exec(file)?.[1] ?? (text.startsWith("<") ? "xml" : "text");
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function stageSourcePages(linked: ReadonlySet<string>): void {
  const shown = new Set(linked);
  // The loop also visits what it adds.
  for (const file of shown)
    if (SHOWN_IN_FULL.test(file) && isFolder(file)) for (const child of childrenOf(file)) shown.add(child);
  for (const file of shown) {
    const body = isFolder(file) ? listing(file, shown) : codeBlock(file);
    stage(sourcePageOf(file), `${FRONT_MATTER}\n# \`${file}\`\n\n${body}\n`);
  }
}
