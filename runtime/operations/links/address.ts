/** Where a link leads. */
export interface Address {
  /** Without the fragment; undefined for the link's own document. */
  readonly document: string | undefined;
  /** Undefined where the link names a whole document. */
  readonly id: string | undefined;
}

const LEVELS = 32;
/** Stands in for the address of a document that has none, so that relative references still combine. */
const NOWHERE = "relative://document/";
const UNKNOWN_BASE = `${NOWHERE}${"~/".repeat(LEVELS)}`;

function absolute(reference: string, base: string): string {
  try {
    return new URL(reference, base).href;
  } catch {
    return reference;
  }
}

function relativeAgain(url: string): string {
  if (!url.startsWith(NOWHERE)) return url;
  const rest = url.slice(NOWHERE.length);
  const path = rest.replace(/^(~\/)*/, "");
  const levels = (rest.length - path.length) / 2;
  return levels ? "../".repeat(LEVELS - levels) + path : `/${path}`;
}

/** Applies an `xml:base`, or a document's own address, to the base outside it. */
export function resolveBase(base: string | undefined, outer: string = UNKNOWN_BASE): string {
  return base === undefined ? outer : absolute(base, outer).replace(/#.*/s, "");
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A bare fragment stays within its document whatever the base is (RFC 3986, 4.4). */
export function parseAddress(href: string, base: string, ownAddress: string): Address {
  const [, location, fragment] = /^([^#]*)(?:#(.*))?$/s.exec(href.trim())!;
  const pointer = fragment && decode(fragment);
  const id =
    pointer &&
    (/^xpointer\(\s*id\(\s*(['"])(.*)\1\s*\)\s*\)$/.exec(pointer)?.[2] ??
      pointer.replace(/^element\(([^/]*)\)$/, "$1"));
  const url = location ? absolute(location, base) : ownAddress;
  return { document: url === ownAddress ? undefined : relativeAgain(url), id: id || undefined };
}
