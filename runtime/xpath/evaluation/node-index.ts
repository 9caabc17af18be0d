// Finds nodes by name without visiting the others, so that a path costs what it selects and not what it passes.
import { listOf } from "../../xml/v8-tuning.js";
import type { DocumentNode, ElementNode } from "../core/model.js";
import type { Node } from "./nodes.js";
import { isReadElement } from "../core/read-nodes.js";

export const NO_NODES: readonly never[] = [];

/** With more children than this, an element's are grouped by name when one is first looked for. */
export const FEW_CHILDREN = 24;

export function isWide(node: Node): node is ElementNode {
  return node.kind === "element" && (isReadElement(node) ? node.elementCount : node.children.length) > FEW_CHILDREN;
}

function childElements(parent: ElementNode): ElementNode[] {
  if (!isReadElement(parent)) return parent.children.filter((child) => child.kind === "element");
  const elements = listOf() as ElementNode[];
  for (let child = parent.firstElement; child; child = child.nextElement) elements.push(child);
  return elements;
}

/** The child elements with this key, or for `*` all. */
export function childrenNamed(parent: ElementNode, key: string): readonly ElementNode[] {
  let byName = parent.groups;
  if (!byName) {
    const elements = childElements(parent);
    byName = new Map<string, ElementNode[]>().set("*", elements);
    for (const element of elements) {
      const namesakes = byName.get(element.name.key);
      if (namesakes) namesakes.push(element);
      else byName.set(element.name.key, listOf(element) as ElementNode[]);
    }
    parent.groups = byName;
  }
  return byName.get(key) ?? NO_NODES;
}

/** Undefined in a tree whose root is no document. */
export function documentOf(node: Node): DocumentNode | undefined {
  if (node.kind === "element") return node.document;
  return node.kind === "document" ? node : node.parent && documentOf(node.parent);
}

/** An `order` that none within the node exceeds, and that all after it do. */
export function lastOrderIn(node: Node): number {
  while ((node.kind === "element" || node.kind === "document") && !isReadElement(node) && node.children.length > 0) {
    node = node.children[node.children.length - 1]!;
  }
  if (isReadElement(node)) return node.lastOrder;
  return (node.kind === "element" ? (node.attributes.at(-1) ?? node) : node).order;
}

/** How many of some nodes, which are in document order, have at most this `order`. */
export function countUpTo(nodes: readonly Node[], order: number): number {
  let index = 0;
  for (let end = nodes.length; index < end;) {
    const middle = (index + end) >>> 1;
    if (nodes[middle]!.order <= order) index = middle + 1;
    else end = middle;
  }
  return index;
}
