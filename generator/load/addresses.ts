import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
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
