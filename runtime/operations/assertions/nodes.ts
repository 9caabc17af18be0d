import type { SeenAttribute } from "../../engine/validate/frame.js";
import type { Validator } from "../../engine/validate/validator.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { ElementNode } from "../../xpath/core/model.js";

/** Makes the nodes that XPath sees, in document order. */
export class NodeFactory {
  private readonly validator: Validator;
  private order = 0;

  constructor(validator: Validator) {
    this.validator = validator;
  }

  element(
    name: ExpandedName,
    attributes: Iterable<Pick<SeenAttribute, "name" | "text"> & Partial<SeenAttribute>>,
    parent?: ElementNode,
  ): ElementNode {
    const namespaces = this.validator.prefixes();
    const node: ElementNode = {
      kind: "element",
      ...this.named(name, parent),
      attributes: [],
      children: [],
      namespaces,
      nilled: false,
    };
    for (const { name, text, type, atoms } of attributes) {
      node.attributes.push({ kind: "attribute", ...this.named(name, node), text, type: atoms && type, atoms });
    }
    parent?.children.push(node);
    return node;
  }

  text(text: string, parent: ElementNode): void {
    const last = parent.children.at(-1);
    if (last?.kind === "text") last.text += text;
    else if (text) parent.children.push({ kind: "text", parent, order: this.order++, text });
  }

  private named(
    name: ExpandedName,
    parent: ElementNode | undefined,
  ): Pick<ElementNode, "name" | "prefix" | "parent" | "order" | "type" | "atoms"> {
    const prefix = this.validator.prefixOf(name);
    return { name, prefix, parent, order: this.order++, type: undefined, atoms: undefined };
  }
}
