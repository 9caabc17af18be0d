import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { didYouMean, nearestName, suggestion } from "../diagnostics/suggest.js";
import { hasScheme, isRemote, resolveUrl } from "./urls.js";

// An address is an absolute path, or an http(s) URL without a fragment.

/** A path made absolute. A URI stays as it is. */
export function absoluteInput(input: string, base: string = process.cwd()): string {
  return hasScheme(input) ? input : path.resolve(base, input);
}

/** The URL against which the references in the file at `address` are resolved. */
export function baseUrlOf(address: string): string {
  return isRemote(address) ? address : pathToFileURL(address).href;
}

/**
 * The addresses that a reference may mean, the likeliest first; none for a scheme that cannot be opened.
 * People write file names as they are, so `#`, `?` and `%` may be part of a name as well as URL syntax.
 */
export function addressesOf(reference: string, base: string): string[] {
  const url = resolveUrl(reference, base);
  if (url && isRemote(url.href)) {
    url.hash = "";
    return [url.href];
  }
  const readings = [
    reference.replace(/[#?]/g, encodeURIComponent),
    reference,
    reference.replace(/[#?%]/g, encodeURIComponent),
  ];
  return [...new Set([...new Set(readings)].flatMap((reading) => localPathOf(resolveUrl(reading, base)) ?? []))];
}

function localPathOf(url: URL | undefined): string | undefined {
  try {
    return url && fileURLToPath(url);
  } catch {
    // Another scheme, a file on another host, or escapes that spell no file name.
    return undefined;
  }
}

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

/** None for a folder that is not there, or may not be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
