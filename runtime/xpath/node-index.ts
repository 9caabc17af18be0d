// Finds nodes by name without visiting the others, so that a path costs what it selects and not what it passes.
import type { DocumentNode, ElementNode, ParentNode } from "./model.js";
import type { Node } from "./nodes.js";

export const NO_NODES: readonly never[] = [];

/** With more children than this, an element's are grouped by name when one is first looked for. */
export const FEW_CHILDREN = 32;

const groups = new WeakMap<ParentNode, Map<string, ElementNode[]>>();

/** The child elements with this key, or for `*` all. */
export function childrenNamed(parent: ParentNode, key: string): readonly ElementNode[] {
  let byName = groups.get(parent);
  if (!byName) {
    const elements = parent.children.filter((child) => child.kind === "element");
    byName = new Map([["*", elements]]);
    for (const element of elements) {
      const namesakes = byName.get(element.name.key);
      if (namesakes) namesakes.push(element);
      else byName.set(element.name.key, [element]);
    }
    groups.set(parent, byName);
  }
  return byName.get(key) ?? NO_NODES;
}

/** Undefined in a tree whose root is no document. */
export function documentOf(node: Node): DocumentNode | undefined {
  if (node.kind === "element") return node.document;
  return node.kind === "document" ? node : node.parent && documentOf(node.parent);
}

/** The highest `order` within a node, attributes included. */
export function lastOrderIn(node: Node): number {
  while ((node.kind === "element" || node.kind === "document") && node.children.length > 0) {
    node = node.children[node.children.length - 1]!;
  }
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
