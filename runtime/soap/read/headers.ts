import type { GenericElement } from "../../objects/generic.js";
import { nameKey } from "../../xml/expanded-name.js";
import type { Part } from "../model/linked-service.js";
import { ADDRESSING_NAMESPACE, ENVELOPES } from "../model/namespaces.js";
import type { Decoder } from "./decoder.js";
import type { Envelope } from "./envelope.js";
import { attributeOf, type Node } from "./node.js";
import type { Reception } from "./reception.js";

/** The roles that the last receiver of a message plays. */
const OWN_ROLES = [
  "",
  "http://schemas.xmlsoap.org/soap/actor/next",
  `${ENVELOPES["1.2"]}/role/next`,
  `${ENVELOPES["1.2"]}/role/ultimateReceiver`,
];

export function addressingBlock({ headers }: Envelope, local: string): Node | undefined {
  return headers.find(({ name }) => name.local === local && name.namespace === ADDRESSING_NAMESPACE);
}

/** The header blocks of a message, sorted by whether its operation declares them. */
export class HeaderBlocks {
  readonly #reception: Reception;
  readonly #envelope: Envelope;
  readonly #declared = new Map<Part, Node>();
  readonly #others: Node[] = [];

  constructor(reception: Reception, envelope: Envelope, parts: readonly Part[]) {
    this.#reception = reception;
    this.#envelope = envelope;
    for (const node of envelope.headers) {
      const keys = [node.name.key, reception.aliased(node.name).key];
      const part = parts.find((one) => keys.includes(one.element.name.key) && !this.#declared.has(one));
      if (part && this.#isForUs(node)) this.#declared.set(part, node);
      else this.#others.push(node);
    }
  }

  /** Those that must be understood, and that neither the WSDL, WS-Addressing nor the option `understands` accounts for. */
  notUnderstood(): Node[] {
    const { understands = [] } = this.#reception.options;
    return this.#others.filter(
      (node) =>
        /^(1|true)$/.test(this.#attribute(node, "mustUnderstand")) &&
        this.#isForUs(node) &&
        node.name.namespace !== ADDRESSING_NAMESPACE &&
        !understands.includes(node.name.key),
    );
  }

  readDeclared(decoder: Decoder): Record<string, unknown> {
    return Object.fromEntries([...this.#declared].map(([part, node]) => [part.key, decoder.read(node, part)]));
  }

  readOthers(): GenericElement[] {
    return this.#others.map((node) => this.#reception.readFree(node) as GenericElement);
  }

  #attribute(node: Node, local: string): string {
    return attributeOf(node, nameKey(ENVELOPES[this.#envelope.version], local)) ?? "";
  }

  #isForUs(node: Node): boolean {
    return OWN_ROLES.includes(this.#attribute(node, this.#envelope.version === "1.1" ? "actor" : "role"));
  }
}
