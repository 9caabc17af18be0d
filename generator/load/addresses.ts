import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { didYouMean } from "../diagnostics/suggest.js";

// An address is an absolute path, or an http(s) URL without a fragment.

export function isRemote(address: string): boolean {
  return /^https?:\/\//i.test(address);
}

/** The URL against which the references in the file at `address` are resolved. */
export function baseUrlOf(address: string): string {
  return isRemote(address) ? address : pathToFileURL(address).href;
}

/** A reference made absolute, allowing for backslashes, drive letters and a stray `%`. Undefined if it is no URL. */
export function resolveUrl(reference: string, base: string): URL | undefined {
  const repaired = reference
    .replaceAll("\\", "/")
    .replace(/^(?=[a-z]:\/)/i, "file:///")
    .replace(/%(?![\da-f]{2})/gi, "%25");
  return URL.canParse(repaired, base) ? new URL(repaired, base) : undefined;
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

/** A hint at a file beside the missing one that has nearly its name, or `""`. */
export function suggestFile(missing: string): string {
  try {
    const { dir, name, ext } = path.parse(missing);
    const siblings = fs.readdirSync(dir);
    // A shared extension would make short names look alike.
    const stems = siblings.map((file) => path.parse(file)).filter((file) => file.ext === ext);
    const hint = didYouMean(
      name,
      stems.map((file) => file.name),
    );
    if (hint) return hint.replace(/"\?$/, () => `${ext}"?`);
    return didYouMean(
      name + ext,
      siblings.filter((file) => path.parse(file).name === name),
    );
  } catch {
    return "";
  }
}
