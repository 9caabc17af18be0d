import { percentDecoded } from "../../xml/percent-decoded.js";
import { idsOfPointer } from "./pointer.js";

/** Where a link leads. */
export interface Address {
  /** Without the fragment; undefined for the link's own document. */
  readonly document: string | undefined;
  /** The first of these that the document has is the target. Empty where the link names a whole document. */
  readonly ids: readonly string[];
}

/** One letter is a drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const DRIVE = /^[a-z]:[\\/]/i;

/** Resolves as `URL` does, under a stand-in for what the base lacks, and takes that off again. */
function resolveUnder(standIn: string, reference: string, base: string): string {
  const { href } = new URL(reference, standIn + base);
  return href.startsWith(standIn) ? href.slice(standIn.length) : href;
}

/** Both are relative paths, so the result may lead upwards, which `URL` would drop. */
function resolveRelative(reference: string, base: string): string {
  const folder = base.replace(/\?.*/s, "");
  const merged = reference.startsWith("?")
    ? folder + reference
    : folder.slice(0, folder.lastIndexOf("/") + 1) + reference;
  let depth = 0;
  let upwards = 0;
  for (const segment of merged.replace(/\?.*/s, "").replace(/%2e/gi, ".").split("/")) {
    if (segment === "..") upwards = Math.max(upwards, -(--depth));
    else if (segment !== ".") depth++;
  }
  const rest = resolveUnder("x://h/", `./${merged}`, "");
  // Without `./`, such a path would later be taken for an absolute one.
  return (upwards ? "../".repeat(upwards) : /^\/|^[^/?]*:/.test(rest) ? "./" : "") + rest;
}

/** RFC 3986, 5.2, where the base may itself be relative, or a Windows path. The reference has no fragment. */
function resolve(reference: string, base: string): string {
  if (!reference) return base;
  try {
    if (DRIVE.test(reference)) return resolveUnder("file:///", `/${reference}`, "");
    if (SCHEME.test(reference)) return new URL(reference).href;
    if (SCHEME.test(base)) return new URL(reference, base).href;
    if (reference.startsWith("//")) return resolveUnder("x:", reference, "//h");
    if (base.startsWith("//")) return resolveUnder("x:", reference, base);
    if (DRIVE.test(base)) return resolveUnder("file:///", reference, base);
    if (reference.startsWith("/")) return resolveUnder("x://h", reference, "/");
    return base.startsWith("/") ? resolveUnder("x://h", reference, base) : resolveRelative(reference, base);
  } catch {
    // It is no address, or the base has no hierarchy, as a URN has none.
    return reference;
  }
}

/** Applies an `xml:base` to the base outside it. */
export function resolveBase(base: string | undefined, outer: string): string {
  return base === undefined ? outer : resolve(base.replace(/#.*/s, "").trim(), outer);
}

/** A document's own address in the form that links to it take; `""` where it has none. */
export function ownAddress(base: string = ""): string {
  const isWindowsPath = base.includes("\\") && !SCHEME.test(base);
  return resolveBase(isWindowsPath ? base.replace(/[%#]/g, encodeURIComponent).replaceAll("\\", "/") : base, "");
}

/** A bare fragment stays within its document whatever the base is (RFC 3986, 4.4). */
export function parseAddress(href: string, base: string, own: string): Address {
  const [, location, fragment] = /^([^#]*)(?:#(.*))?$/s.exec(href.trim())!;
  const document = location ? resolve(location, base) : own;
  return {
    document: document === own ? undefined : document,
    ids: fragment ? idsOfPointer(percentDecoded(fragment)) : [],
  };
}
