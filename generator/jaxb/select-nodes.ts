import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import { expandedName, parseNameKey, XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { compileExpression } from "../../runtime/xpath/compile.js";
import type { ElementNode } from "../../runtime/xpath/model.js";
import type { SourceElement } from "../load/documents.js";

const UNTYPED = { prefix: "", type: undefined, atoms: undefined } as const;

/** The engine knows no document nodes, so an element stands in, and absolute paths are made to start from it. */
function fromTopElement(expression: string): string {
  return expression.replace(/"[^"]*"|'[^']*'|(^|[|([,=])\s*(?=\/)/g, (whole, before: string | undefined) =>
    before === undefined ? whole : `${before}ancestor-or-self::*[last()]`,
  );
}

/** Evaluates the `node` attributes of binding files over schema documents. */
export class NodeSelector {
  readonly #nodes = new Map<SourceElement, ElementNode>();
  readonly #sources = new Map<unknown, SourceElement>();
  #order = 0;

  /** Makes the elements of a document available as contexts. */
  open(root: SourceElement): void {
    if (this.#nodes.has(root)) return;
    const top = this.#node({ ...root, local: "document", attributes: new Map() }, undefined);
    this.#add(root, top);
  }

  /** Throws an `XPathError`. */
  select(expression: string, prefixes: ReadonlyMap<string, string>, context: SourceElement): SourceElement[] {
    const evaluate = compileExpression(fromTopElement(expression), {
      namespaces: Object.fromEntries(prefixes),
      defaultNamespace: "",
      hasValue: false,
      simpleType: ({ namespace, local }) => (namespace === XSD_NAMESPACE ? builtinType(local, "1.1") : undefined),
    });
    return [...evaluate(this.#nodes.get(context), [])].flatMap((item) => this.#sources.get(item) ?? []);
  }

  #add(source: SourceElement, parent: ElementNode): void {
    const node = this.#node(source, parent);
    parent.children.push(node);
    this.#nodes.set(source, node);
    this.#sources.set(node, source);
    for (const child of source.children) this.#add(child, node);
  }

  #node({ namespace, local, attributes, namespaces }: SourceElement, parent: ElementNode | undefined): ElementNode {
    const node: ElementNode = {
      ...UNTYPED,
      kind: "element",
      parent,
      order: this.#order++,
      name: expandedName(namespace, local),
      attributes: [],
      children: [],
      namespaces: () => namespaces,
      nilled: false,
    };
    for (const [key, text] of attributes)
      node.attributes.push({
        ...UNTYPED,
        kind: "attribute",
        parent: node,
        order: this.#order++,
        name: parseNameKey(key),
        text,
      });
    return node;
  }
}
