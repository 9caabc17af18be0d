// Looks beside a file that is missing, for the one that may have been meant.
import fs from "node:fs";
import path from "node:path";
import { didYouMean, nearestName, suggestion } from "../diagnostics/suggest.js";

/** The path as a system that ignores case would find it; undefined unless each step has exactly one match. */
export function pathIgnoringCase(file: string): string | undefined {
  let existing = file;
  const steps: string[] = [];
  for (; !fs.existsSync(existing) && existing !== path.dirname(existing); existing = path.dirname(existing)) {
    steps.push(path.basename(existing));
  }
  for (const step of steps.reverse()) {
    const matches = namesIn(existing).filter((name) => name.toLowerCase() === step.toLowerCase());
    const name = matches.includes(step) ? step : matches.length === 1 ? matches[0] : undefined;
    if (name === undefined) return undefined;
    existing = path.join(existing, name);
  }
  return existing;
}

/** A hint at a file beside the missing one that has nearly its name, or `""`. */
export function suggestFile(missing: string): string {
  const { dir, name, ext, base } = path.parse(missing);
  const siblings = namesIn(dir).map((sibling) => path.parse(sibling));
  // Stems are compared alone, since a shared extension would make short names look alike.
  const stems = siblings.filter((sibling) => sibling.ext === ext).map((sibling) => sibling.name);
  const namesakes = siblings.filter((sibling) => sibling.name === name).map((sibling) => sibling.base);
  const stem = nearestName(name, stems);
  return stem === undefined ? didYouMean(base, namesakes) : suggestion(stem + ext);
}

/** For a diagnostic whose place is the missing file itself. */
export function noSuchFile(missing: string): string {
  return `There is no such file.${suggestFile(missing)}`;
}

/** None for a folder that is not there, or may not be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
