import { addTo } from "../../runtime/xml/add-to.js";
import type { XmlName } from "../../runtime/xml/events.js";
import { type ExpandedName, expandedName, parseNameKey, qualify } from "../../runtime/xml/expanded-name.js";
import { childScope, ROOT_SCOPE } from "../../runtime/xml/scope.js";
import { compileExpression } from "../../runtime/xpath/compile.js";
import type { Node } from "../../runtime/xpath/evaluation/nodes.js";
import { builtinTypeNamed } from "../../runtime/xpath/expressions/static-context.js";
import { TreeBuilder } from "../../runtime/xpath/tree-builder.js";
import type { SchemaDocument, SourceElement } from "../load/documents.js";

/** What a `bindings` element has selected. */
export interface Target {
  readonly element: SourceElement;
  /** Where a `node` within it starts from. Each is tried until one selects something. */
  starts(): readonly Node[];
}

function spelled(name: ExpandedName, prefix: string | undefined): XmlName {
  return { ...name, qualified: qualify(prefix, name.local) };
}

function attributeName(key: string, { namespaces }: SourceElement): XmlName {
  const name = parseNameKey(key);
  const bindings = name.namespace ? [...namespaces] : [];
  return spelled(name, bindings.find(([prefix, namespace]) => prefix && namespace === name.namespace)?.[0]);
}

/**
 * Evaluates the `node` attributes of binding files, as XPath 1.0. A schema within a WSDL file is in two trees: xjc sees
 * the whole file, and wsimport sees each schema as a document of its own.
 */
export class NodeSelector {
  readonly #documents: readonly SchemaDocument[];
  /** An element's node in its schema's tree, and then in the WSDL file's. */
  readonly #nodes = new Map<SourceElement, Node[]>();
  readonly #sources = new Map<unknown, SourceElement>();
  readonly #numbering = { next: 0 };

  constructor(documents: readonly SchemaDocument[]) {
    this.#documents = documents;
  }

  at(element: SourceElement): Target {
    return { element, starts: () => this.#nodesOf(element) };
  }

  /** @param isPicked Whether the location names this schema, and not the file that holds it. */
  whole({ root, wsdl }: SchemaDocument, isPicked: boolean): Target {
    if (!wsdl || isPicked) return this.at(root);
    return { element: root, starts: () => [...this.#nodesOf(wsdl), ...this.#nodesOf(root)] };
  }

  /** Throws an `XPathError`. */
  select(expression: string, prefixes: ReadonlyMap<string, string>, from: readonly Target[]): Target[] {
    const evaluate = compileExpression(expression, {
      namespaces: Object.fromEntries(prefixes),
      defaultNamespace: "",
      hasValue: false,
      xpath1: true,
      simpleType: builtinTypeNamed,
    });
    const selected = new Map<SourceElement, Target>();
    for (const target of from) {
      for (const start of target.starts()) {
        const nodes = [...evaluate(start, [])].filter((item): item is Node => this.#sources.has(item));
        for (const node of nodes) {
          const element = this.#sources.get(node)!;
          selected.set(element, { element, starts: () => [node, ...this.#nodesOf(element)] });
        }
        if (nodes.length) break;
      }
    }
    return [...selected.values()];
  }

  #nodesOf(element: SourceElement): readonly Node[] {
    if (!this.#nodes.size) {
      const roots = [...this.#documents.map(({ root }) => root), ...this.#documents.flatMap(({ wsdl }) => wsdl ?? [])];
      for (const root of new Set(roots)) this.#add(root, new TreeBuilder(this.#numbering));
    }
    return this.#nodes.get(element)!;
  }

  #add(source: SourceElement, builder: TreeBuilder): void {
    const { namespace, local, prefix, attributes, namespaces, content } = source;
    const names = [...attributes.keys()].map((key) => attributeName(key, source));
    builder.startElement(
      spelled(expandedName(namespace, local), prefix),
      { count: names.length, names, values: [...attributes.values()] },
      childScope(ROOT_SCOPE, namespaces),
    );
    const node = builder.document.elements.at(-1)!;
    addTo(this.#nodes, source, node);
    this.#sources.set(node, source);
    for (const part of content) {
      if (typeof part === "string") builder.text(part);
      else this.#add(part, builder);
    }
    builder.endElement();
  }
}
