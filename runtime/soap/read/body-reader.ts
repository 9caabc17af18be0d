import { listNames } from "../../model/messages.js";
import { isBlank } from "../../xml/chars.js";
import type { TextPosition } from "../../xml/errors.js";
import { IGNORING_HANDLER, type XmlHandler } from "../../xml/events.js";
import { isAccessor, type Message, type Part } from "../model/linked-service.js";
import { RPC_NAMESPACE } from "../model/namespaces.js";
import type { Decoder } from "./decoder.js";
import type { Envelope } from "./envelope.js";
import { childrenOf, type Node, textOf } from "./node.js";
import type { PartReader } from "./part-reader.js";
import type { Reception } from "./reception.js";
import { idOf } from "./references.js";

/** Finds the parts of a message in a body, and reads them. */
export class BodyReader {
  readonly #reception: Reception;
  readonly #message: Message;
  readonly #missing: Set<Part>;
  readonly #streamed = new Map<Part, PartReader>();

  constructor(reception: Reception, message: Message) {
    this.#reception = reception;
    this.#message = message;
    this.#missing = new Set(message.parts);
  }

  get #isStreamed(): boolean {
    return !this.#message.wrapper && !this.#message.encoding;
  }

  /** A `Divert` for the envelope's reader. */
  divert(child: Node, locator: TextPosition): XmlHandler | undefined {
    if (!this.#isStreamed) return undefined;
    const part = this.#claim(child, this.#message.bare);
    if (!part) return IGNORING_HANDLER;
    const reader = this.#reception.open(part.element, locator, true);
    this.#streamed.set(part, reader);
    return reader.handler;
  }

  /** The message's value, once the envelope has been read. */
  finish({ body }: Envelope, decoder: Decoder): unknown {
    const reception = this.#reception;
    const { parts, bare, wrapper } = this.#message;
    const values = new Map([...this.#streamed].map(([part, reader]) => [part, reception.finish(reader)]));
    const container = wrapper ? this.#wrapperIn(body, decoder) : body;
    const accessors = this.#isStreamed || !container ? [] : this.#accessorsIn(container);
    for (const [index, node] of accessors.entries()) {
      const part = this.#claim(node, bare ?? this.#returnValue(accessors, index));
      if (part) values.set(part, decoder.read(node, part, true));
    }
    for (const node of new Set([body, container ?? body]))
      if (!isBlank(textOf(node))) reception.report("unexpected-text", "found text; expected only child elements", node);
    for (const { key, element } of this.#missing)
      reception.report(
        "missing-element",
        `the part ${key} is missing; expected ${element.name.key}`,
        container ?? body,
      );
    if (bare && values.get(bare) === undefined) reception.fail(`the body has no usable ${bare.element.name.key}`, body);
    return bare ? values.get(bare) : Object.fromEntries(parts.map((part) => [part.key, values.get(part)]));
  }

  /** In the encoding, the name of the first accessor means nothing (SOAP 1.1, section 7.1). */
  #returnValue(accessors: readonly Node[], index: number): Part | undefined {
    const [first] = this.#message.parts;
    const isNamed = accessors.some(({ name }) => name.local === first?.element.name.local);
    return this.#message.encoding && index === 0 && !isNamed ? first : undefined;
  }

  /** The encoding gives a response's wrapper no fixed name, so there only another operation's is wrong. */
  #checkWrapper(node: Node): void {
    const { wrapper, encoding } = this.#message;
    const { local, key } = node.name;
    if (local === wrapper!.local) return;
    const isOthers = this.#reception.service.usable.some(([, { name }]) => local === `${name}Response`);
    if (!encoding || isOthers)
      this.#reception.report("unexpected-element", `found ${key}; expected ${wrapper!.key}`, node);
  }

  #wrapperIn(body: Node, decoder: Decoder): Node | undefined {
    const { wrapper, encoding, parts } = this.#message;
    const children = childrenOf(body);
    const found = wrapperAmong(children);
    for (const other of children)
      if (other !== found && !(encoding && idOf(other) !== undefined)) this.#reception.reportUnknown(other, "no more");
    if (found) this.#checkWrapper(found);
    else if (!parts.length) this.#reception.report("missing-element", `expected ${wrapper!.key}`, body);
    return found && encoding ? decoder.resolve(found) : found;
  }

  #accessorsIn(container: Node): Node[] {
    const { wrapper, encoding } = this.#message;
    // Without a wrapper, multi-reference values stand among the parts.
    const isValue = (node: Node): boolean => !wrapper && idOf(node) !== undefined && !this.#partCalled(node);
    // SOAP 1.2 names the return value in rpc:result, which PHP also sends in a literal message.
    return childrenOf(container).filter(
      (node) => node.name.namespace !== RPC_NAMESPACE && !(encoding && isValue(node)),
    );
  }

  #partCalled(node: Node): Part | undefined {
    const { registry } = this.#reception.service;
    const { key, local } = this.#reception.aliased(node.name);
    const missing = [...this.#missing];
    return (
      missing.find(({ element }) => element.name.key === key) ??
      missing.find(
        (part) => !isAccessor(part) && registry.substitutionGroup(part.element).some(({ name }) => name.key === key),
      ) ??
      missing.find(({ element }) => element.name.local === local)
    );
  }

  /** @param otherwise The part that an element of an unknown name is taken for. */
  #claim(node: Node, otherwise: Part | undefined): Part | undefined {
    const part = this.#partCalled(node) ?? otherwise;
    if (part && this.#missing.delete(part)) return part;
    const expected = [...this.#missing].map(({ element }) => element.name.key);
    return void this.#reception.reportUnknown(node, expected.length ? listNames(expected) : "no more");
  }
}

/** Multi-reference values may come before it. */
export function wrapperAmong(children: readonly Node[]): Node | undefined {
  return children.find((child) => idOf(child) === undefined) ?? children[0];
}
