// An envelope becomes a small tree. The elements of a document-style body, which are most of a message, bypass the tree.
import { LimitError, type TextPosition, XmlSyntaxError } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import type { Limits } from "../../xml/limits.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import type { SoapVersion } from "../model/descriptors.js";
import { NotSoap } from "../model/errors.js";
import { ENVELOPES, versionIn } from "../model/namespaces.js";
import { childrenOf, type Node } from "./node.js";

export interface Envelope {
  readonly version: SoapVersion;
  readonly headers: readonly Node[];
  readonly body: Node;
}

/** Gives the handler for a child of the body, which has just begun, or undefined to keep its content in the tree. */
export type Divert = (child: Node, envelope: Envelope, locator: TextPosition) => XmlHandler | undefined;

class EnvelopeReader implements XmlHandler {
  readonly tokenizer: Tokenizer;
  envelope: Envelope | undefined;
  readonly #limits: Limits;
  readonly #divert: Divert;
  readonly #open: Node[] = [];
  #target: XmlHandler | undefined;
  #targetDepth = 0;

  constructor(options: EnvelopeOptions, divert: Divert) {
    this.tokenizer = new Tokenizer(this, { ...options, refusesDoctype: true });
    this.#limits = options.limits;
    this.#divert = divert;
  }

  get ignoresBlanks(): boolean {
    return this.#target ? this.#target.ignoresBlanks : this.#open.length < 3;
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    if (!this.#target) this.#startNode(name, attributes, scope);
    if (!this.#target) return;
    this.#targetDepth++;
    this.#target.startElement(name, attributes, scope);
  }

  leaf(name: XmlName, attributes: XmlAttributes, text: string): boolean {
    return this.#target?.leaf?.(name, attributes, text) ?? false;
  }

  text(text: string): void {
    if (this.#target) this.#target.text(text);
    else this.#open.at(-1)?.content.push(text);
  }

  endElement(): void {
    if (!this.#target) return void this.#open.pop();
    this.#target.endElement();
    if (!--this.#targetDepth) this.#target = undefined;
  }

  #startNode(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    const { tokenizer } = this;
    const open = this.#open;
    if (open.length >= this.#limits.depth) throw new LimitError("depth", this.#limits.depth, tokenizer);
    const attributes = { count, names: names.slice(0, count), values: values.slice(0, count) };
    const node = { name, attributes, scope, content: [], line: tokenizer.line, column: tokenizer.column };
    const parent = open.at(-1);
    if (!parent && (name.local !== "Envelope" || !versionIn(ENVELOPES, name.namespace)))
      throw new NotSoap(`has the root ${name.key}, which is no SOAP envelope`);
    if (open.length === 1) this.#startSection(node, parent!);
    parent?.content.push(node);
    if (parent && parent === this.envelope?.body) this.#target = this.#divert(node, this.envelope, tokenizer);
    if (!this.#target) open.push(node);
  }

  /** Two readers must not be able to disagree on which body or header counts. */
  #startSection(node: Node, root: Node): void {
    const { local, namespace, qualified } = node.name;
    const isOwn = namespace === root.name.namespace;
    if (isOwn && local === "Header" && !childrenOf(root).length) return;
    if (!isOwn || local !== "Body" || this.envelope)
      throw new NotSoap(`has ${qualified} in its envelope, which must hold an optional Header and then one Body`);
    const headers = childrenOf(root).flatMap(childrenOf);
    this.envelope = { version: versionIn(ENVELOPES, namespace)!, headers, body: node };
  }
}

export interface EnvelopeOptions {
  readonly limits: Limits;
  readonly strictXml: boolean | undefined;
  readonly entities: (name: string) => string | undefined;
}

/** Throws `NotSoap` or a `LimitError`. */
export function readEnvelope(text: string, options: EnvelopeOptions, divert: Divert): Envelope {
  const reader = new EnvelopeReader(options, divert);
  try {
    reader.tokenizer.write(text);
    reader.tokenizer.end();
  } catch (cause) {
    if (!(cause instanceof XmlSyntaxError)) throw cause;
    if (/^\s*<(!doctype\s+)?html\b/i.test(text)) throw new NotSoap("is an HTML page");
    throw new NotSoap(text ? `is no SOAP message: ${cause.message}` : "is empty", { cause });
  }
  if (!reader.envelope) throw new NotSoap("has an envelope without a Body");
  return reader.envelope;
}
