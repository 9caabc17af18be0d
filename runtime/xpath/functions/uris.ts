import { fail, quote } from "../core/error.js";
import { AXIS_NODES, type Node, xmlAttribute } from "../evaluation/nodes.js";
import { optionalNode } from "../evaluation/sequence.js";
import { anyUri, type Atomic } from "../values/atomic.js";
import { nodeOrContext } from "./nodes.js";
import { define, type FunctionTable, omissible, oneString, optionalString } from "./signature.js";

/** Scheme, authority, path, query and fragment, each with its delimiter. */
const COMPONENTS = /^([A-Za-z][-+.A-Za-z\d]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/");
  segments.forEach((segment, index) => {
    if (segment === ".." && (kept.length > 1 || kept[0] !== "")) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  });
  return kept.join("/");
}

/** RFC 3986, 5.2. The `URL` class will not do: it also escapes characters and rewrites hosts. */
function resolve(reference: string, base: string): string {
  const [, scheme, authority, path = "", query, fragment = ""] = COMPONENTS.exec(reference)!;
  if (scheme) return reference;
  const [, baseScheme = "", baseAuthority = "", basePath = "", baseQuery = ""] = COMPONENTS.exec(base)!;
  if (!authority && !path) return baseScheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const directory = baseAuthority && !basePath ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const merged = authority || path.startsWith("/") ? path : directory + path;
  return baseScheme + (authority ?? baseAuthority) + withoutDotSegments(merged) + (query ?? "") + fragment;
}

function resolveUri(reference: string | undefined, base: string | undefined): Atomic | undefined {
  if (reference === undefined) return undefined;
  for (const uri of [reference, base ?? ""]) {
    if (/^:|%(?![\da-f]{2})/i.test(uri)) fail("FORG0002", `${quote(uri)} is not a URI`);
  }
  if (COMPONENTS.exec(reference)![1]) return anyUri(reference);
  if (base === undefined) fail("FONS0005", "there is no static base URI");
  if (!COMPONENTS.exec(base)![1]) fail("FORG0002", `the base URI ${quote(base)} is not absolute`);
  return anyUri(resolve(reference, base));
}

/** A path as a URI. A relative one stays relative, since the runtime knows no working folder. */
function uriOf(file: string): string {
  // A scheme of one letter is a Windows drive.
  if (/^[a-z][-+.a-z\d]+:/i.test(file)) return file;
  const path = file
    .replaceAll("\\", "/")
    .replace(/[^\w!$&'()*+,./:;=@~\ud800-\udfff-]/gu, encodeURIComponent)
    .replace(/^[a-z]:\//i, "/$&");
  return path.startsWith("//") ? `file:${path}` : path.startsWith("/") ? `file://${path}` : path;
}

function addressOf(node: Node | undefined): string | undefined {
  return node?.kind === "document" && node.file ? uriOf(node.file) : undefined;
}

function documentUri(node: Node | undefined): Atomic | undefined {
  const address = addressOf(node);
  return address === undefined ? undefined : anyUri(address);
}

function baseUri(node: Node | undefined): Atomic | undefined {
  if (!node || node.kind === "namespace") return undefined;
  const bases = [...AXIS_NODES["ancestor-or-self"](node)].flatMap(
    (ancestor) => addressOf(ancestor) ?? xmlAttribute(ancestor, "base") ?? [],
  );
  return bases.length ? anyUri(bases.reduceRight((base, reference) => resolve(reference, base))) : undefined;
}

function unavailable(uri: string): never {
  return fail("FODC0002", `${quote(uri)} is not available: an expression can read only the tree under test`);
}

const optionalBase = omissible(oneString);

// XSD 1.1, 3.13.4.2: no documents or collections are available, and the default collection is empty.
export const URI_FUNCTIONS: FunctionTable = {
  "resolve-uri": define([optionalString, optionalBase], resolveUri),
  "base-uri": define([nodeOrContext], baseUri),
  "static-base-uri": define([], () => undefined),
  "document-uri": define([optionalNode], documentUri),
  doc: define([optionalString], (uri) => (uri === undefined ? undefined : unavailable(uri))),
  "doc-available": define([optionalString], () => false),
  collection: define([omissible(optionalString)], (uri) => (uri === undefined ? undefined : unavailable(uri))),
};
