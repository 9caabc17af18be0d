import { XMLParser } from "fast-xml-parser";
import { LimitError, XmlSyntaxError } from "../../runtime/xml/errors.js";
import { withDefaultLimits } from "../../runtime/xml/limits.js";
import { decodeDocument } from "../../runtime/xml/decode.js";
import { escapeAttribute, escapeText } from "../../runtime/xml/escape.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../runtime/xml/events.js";
import { Tokenizer } from "../../runtime/xml/tokenizer.js";
import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "./documents.js";
import { type LoadLimits, pastLimit } from "./options.js";
import { PrefixMap } from "./prefix-map.js";

// The adapter to fast-xml-parser, which builds the tree. That library decodes no bytes, knows no namespaces, accepts
// malformed text, and stumbles over DOCTYPEs and names such as `constructor`. So the runtime's tokenizer first checks
// the file and restates it in plain XML, with entities expanded, defaults filled in and names numbered.
// Given the file's own text, it throws on the published schema of XML Signature, which has parameter entities.

export type ParseLimits = Pick<LoadLimits, "depth" | "attributes" | "entityExpansion">;

/** The root element of a file; undefined, with the fault reported, where it is malformed or goes past a limit. */
export function parseXml(
  content: Uint8Array | string,
  file: string,
  limits: ParseLimits,
  reporter: Reporter,
): SourceElement | undefined {
  const plain = new PlainXml(file, limits);
  try {
    const text = typeof content === "string" ? content : decodeDocument(content);
    reporter.addSource?.(file, text);
    plain.read(text);
  } catch (error) {
    if (error instanceof XmlSyntaxError) {
      const { line, column, reason } = error;
      reporter.error("malformed-xml", `The file is not well-formed XML: ${reason}.`, { file, line, column });
    } else if (error instanceof LimitError) {
      reporter.error("limit", `The file ${pastLimit(error.limit as keyof ParseLimits, limits)}.`, plain.position);
    } else throw error;
    return undefined;
  }
  return buildTree(parser.parse(plain.xml) as ParsedNode[], plain);
}

/** XML 1.1 can spell every character that the tokenizer lets through, so escaping cannot fail. */
const XML_11 = true;

/** What plain XML cannot say of an element. */
interface StartTag {
  readonly name: XmlName;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly position: SourcePosition;
}

/** Restates a document with every element named `e`, and each attribute `a` and the number of its name. */
class PlainXml implements XmlHandler {
  readonly ignoresBlanks = false;
  xml = "";
  /** In document order. */
  readonly startTags: StartTag[] = [];
  readonly attributeKeys = new Map<string, string>();
  readonly #aliases = new Map<string, string>();
  readonly #namespaces = new Map<NamespaceScope, ReadonlyMap<string, string>>();
  readonly #tokenizer: Tokenizer;
  readonly #file: string;

  constructor(file: string, { depth, attributes, entityExpansion }: ParseLimits) {
    // The size of the file and the limit on entities bound a token already.
    const limits = withDefaultLimits({ depth, attributes, entityExpansion, tokenLength: Infinity });
    this.#tokenizer = new Tokenizer(this, { limits, file });
    this.#file = file;
  }

  get position(): SourcePosition {
    return { file: this.#file, line: this.#tokenizer.line, column: this.#tokenizer.column };
  }

  read(text: string): void {
    this.#tokenizer.write(text);
    this.#tokenizer.end();
  }

  startElement(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    this.startTags.push({ name, namespaces: this.#inScope(scope), position: this.position });
    this.xml += "<e";
    for (let i = 0; i < count; i++)
      this.xml += ` ${this.#aliasOf(names[i]!.key)}="${escapeAttribute(values[i]!, XML_11)!}"`;
    this.xml += ">";
  }

  text(text: string): void {
    this.xml += escapeText(text, XML_11)!;
  }

  endElement(): void {
    this.xml += "</e>";
  }

  #aliasOf(key: string): string {
    let alias = this.#aliases.get(key);
    if (alias === undefined) {
      alias = `a${this.#aliases.size}`;
      this.#aliases.set(key, alias);
      this.attributeKeys.set(alias, key);
    }
    return alias;
  }

  #inScope(scope: NamespaceScope): ReadonlyMap<string, string> {
    let namespaces = this.#namespaces.get(scope);
    if (!namespaces) this.#namespaces.set(scope, (namespaces = new PrefixMap(scope)));
    return namespaces;
  }
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const ignore = (): void => undefined;

/** The inverse of `escapeText` and `escapeAttribute`. The library's own decoder caps the number of references. */
function unescape(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#?)(\w+);/g, (_, numeric: string, name: string) =>
    numeric ? String.fromCodePoint(Number(`0${name}`)) : NAMED_ESCAPES[name]!,
  );
}

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  trimValues: false,
  parseTagValue: false,
  jPath: false,
  maxNestedTags: Infinity,
  entityDecoder: {
    decode: unescape,
    reset: ignore,
    setXmlVersion: ignore,
    addInputEntities: ignore,
    setExternalEntities: ignore,
  },
});

type ParsedNode =
  | { readonly "#text": string }
  | { readonly e: readonly ParsedNode[]; readonly ":@"?: Readonly<Record<string, string>> };

function buildTree(nodes: readonly ParsedNode[], { startTags, attributeKeys }: PlainXml): SourceElement {
  const roots: SourceElement[] = [];
  const open = [{ nodes, next: 0, children: roots, content: [] as (SourceElement | string)[] }];
  let elementCount = 0;
  for (let parent = open[0]; parent; parent = open.at(-1)) {
    const node = parent.nodes[parent.next++];
    if (!node) open.pop();
    else if ("#text" in node) parent.content.push(node["#text"]);
    else {
      const { name, namespaces, position } = startTags[elementCount++]!;
      const attributes = new Map<string, string>();
      for (const alias in node[":@"]) attributes.set(attributeKeys.get(alias)!, node[":@"][alias]!);
      const children: SourceElement[] = [];
      const content: (SourceElement | string)[] = [];
      const { namespace, local, qualified } = name;
      const prefix = qualified.slice(0, -local.length - 1);
      const element = { namespace, local, prefix, attributes, children, content, namespaces, position };
      parent.children.push(element);
      parent.content.push(element);
      open.push({ nodes: node.e, next: 0, children, content });
    }
  }
  return roots[0]!;
}
