import { expandedName, type ExpandedName, XML_NAMESPACE } from "../xml/expanded-name.js";
import type { ElementNode, TextNode, XPathNode } from "./model.js";
import type { Axis } from "./syntax/tree.js";

/** Made when the namespace axis is first used. The local name is the prefix, and the text its namespace. */
export interface NamespaceNode {
  readonly kind: "namespace";
  readonly parent: ElementNode;
  readonly order: number;
  readonly name: ExpandedName;
  readonly prefix: "";
  readonly text: string;
}

export type Node = XPathNode | NamespaceNode;
type Child = ElementNode | TextNode;

/** The prefixes that are bound at an element, `xml` included. */
export function namespacesInScope(element: ElementNode): Map<string, string> {
  return new Map([...element.namespaces()].filter(([, namespace]) => namespace)).set("xml", XML_NAMESPACE);
}

const namespaceNodes = new WeakMap<ElementNode, readonly NamespaceNode[]>();

function namespaces(parent: Node): readonly NamespaceNode[] {
  if (parent.kind !== "element") return [];
  let nodes = namespaceNodes.get(parent);
  if (!nodes) {
    nodes = [...namespacesInScope(parent)].map(([prefix, text], index, all) => {
      const order = parent.order + (index + 1) / (all.length + 1);
      return { kind: "namespace", parent, order, name: expandedName("", prefix), prefix: "", text };
    });
    namespaceNodes.set(parent, nodes);
  }
  return nodes;
}

function isChild(node: Node): node is Child {
  return node.kind === "element" || node.kind === "text";
}

function* siblings(node: Node, direction: 1 | -1): Generator<Child> {
  if (!node.parent || !isChild(node)) return;
  const { children } = node.parent;
  let index = 0;
  for (let end = children.length; index < end;) {
    const middle = (index + end) >>> 1;
    if (children[middle]!.order < node.order) index = middle + 1;
    else end = middle;
  }
  for (index += direction; index >= 0 && index < children.length; index += direction) yield children[index]!;
}

function* descendants(node: Node, withSelf: boolean): Generator<Node> {
  if (withSelf) yield node;
  if (node.kind !== "element") return;
  const open = [{ children: node.children, index: 0 }];
  for (let level; (level = open.at(-1));) {
    const child = level.children[level.index++];
    if (!child) open.pop();
    else {
      yield child;
      if (child.kind === "element") open.push({ children: child.children, index: 0 });
    }
  }
}

function* ancestors(start: Node | undefined): Generator<Node> {
  for (let node = start; node; node = node.parent) yield node;
}

function* following(node: Node): Generator<Node> {
  if (node.parent && !isChild(node)) yield* descendants(node.parent, false);
  for (const ancestor of ancestors(node)) {
    for (const sibling of siblings(ancestor, 1)) yield* descendants(sibling, true);
  }
}

function* preceding(node: Node): Generator<Node> {
  for (const ancestor of ancestors(node)) {
    for (const sibling of siblings(ancestor, -1)) yield* [...descendants(sibling, true)].reverse();
  }
}

/** The nodes on each axis, nearest first, and only as far as they are asked for. */
export const AXIS_NODES: Readonly<Record<Axis, (node: Node) => Iterable<Node>>> = {
  self: (node) => [node],
  child: (node) => (node.kind === "element" ? node.children : []),
  attribute: (node) => (node.kind === "element" ? node.attributes : []),
  namespace: namespaces,
  descendant: (node) => descendants(node, false),
  "descendant-or-self": (node) => descendants(node, true),
  "following-sibling": (node) => siblings(node, 1),
  following,
  parent: (node) => (node.parent ? [node.parent] : []),
  ancestor: (node) => ancestors(node.parent),
  "ancestor-or-self": ancestors,
  "preceding-sibling": (node) => siblings(node, -1),
  preceding,
};

export function stringValue(node: Node): string {
  if (node.kind !== "element") return node.text;
  const [first] = node.children;
  if (first?.kind === "text" && node.children.length === 1) return first.text;
  let text = "";
  for (const descendant of descendants(node, false)) if (descendant.kind === "text") text += descendant.text;
  return text;
}

/** Sorted and without duplicates. */
export function inDocumentOrder(nodes: readonly Node[]): readonly Node[] {
  const sorted = nodes.every((node, index) => index === 0 || nodes[index - 1]!.order < node.order);
  return sorted ? nodes : [...new Set(nodes)].sort((a, b) => a.order - b.order);
}

/** The text of an attribute such as `xml:lang`. */
export function xmlAttribute(node: Node, local: string): string | undefined {
  if (node.kind !== "element") return undefined;
  return node.attributes.find(({ name }) => name.local === local && name.namespace === XML_NAMESPACE)?.text;
}
