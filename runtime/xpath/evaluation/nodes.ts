import { expandedName, type ExpandedName, XML_NAMESPACE } from "../../xml/expanded-name.js";
import type { ChildNode, ElementNode, ParentNode, XPathNode } from "../core/model.js";
import { isReadElement } from "../core/read-nodes.js";
import type { Axis } from "../syntax/tree.js";
import { countUpTo } from "./node-index.js";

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

function isChild(node: Node): boolean {
  return node.kind !== "attribute" && node.kind !== "namespace";
}

export function isParent(node: Node): node is ParentNode {
  return node.kind === "element" || node.kind === "document";
}

export function rootOf(node: Node): Node {
  if (node.kind === "element" && node.document) return node.document;
  while (node.parent) node = node.parent;
  return node;
}

/** With its prefix, as the document spells it; empty for a node without a name. */
export function qualifiedName(node: Node): string {
  if (isReadElement(node)) return node.name.qualified;
  if (!("name" in node)) return "";
  const { name } = node;
  return "qualified" in name ? (name.qualified as string) : (node.prefix && `${node.prefix}:`) + name.local;
}

function* siblings(node: Node, direction: 1 | -1): Generator<ChildNode> {
  if (!node.parent || !isChild(node)) return;
  const { children } = node.parent;
  let index = countUpTo(children, node.order) - 1;
  for (index += direction; index >= 0 && index < children.length; index += direction) yield children[index]!;
}

function* descendants(node: Node, withSelf: boolean): Generator<Node> {
  if (withSelf) yield node;
  if (!isParent(node)) return;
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
  child: (node) => (isParent(node) ? node.children : []),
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
  if (isReadElement(node) && node.elementCount === 0 && typeof node.tail === "string") return node.tail;
  if (!isParent(node)) return node.text;
  const { children } = node;
  if (children.length === 1 && children[0]!.kind === "text") return children[0]!.text;
  let text = "";
  for (const descendant of descendants(node, false)) if (descendant.kind === "text") text += descendant.text;
  return text;
}

/** Sorted and without duplicates. */
export function inDocumentOrder(nodes: readonly Node[]): readonly Node[] {
  let index = 1;
  while (index < nodes.length && nodes[index - 1]!.order < nodes[index]!.order) index++;
  if (index >= nodes.length) return nodes;
  return [...nodes].sort((a, b) => a.order - b.order).filter((node, at, all) => at === 0 || node !== all[at - 1]);
}

/** The text of an attribute such as `xml:lang`. */
export function xmlAttribute(node: Node, local: string): string | undefined {
  if (node.kind !== "element") return undefined;
  return node.attributes.find(({ name }) => name.local === local && name.namespace === XML_NAMESPACE)?.text;
}
