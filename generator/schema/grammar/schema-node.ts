import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { SourceElement } from "../../load/documents.js";
import type { Component } from "../components.js";

/** An element of a schema document, with only the attributes and children that the grammar allows there. */
export interface SchemaNode {
  /** Its local name, such as `complexType`. */
  readonly tag: string;
  /** With white space collapsed where the attribute's type asks for it. QNames are checked when they are resolved. */
  readonly attributes: ReadonlyMap<string, string>;
  /** Without annotations. A required child may be missing if the node is `faulty`. */
  readonly children: readonly SchemaNode[];
  /** Whether an error was reported in it, so that a part of it may be missing. */
  readonly faulty: boolean;
  readonly source: SourceElement;
  readonly position: SourcePosition;
  readonly documentation: string | undefined;
}

export function childOf(node: SchemaNode, ...tags: string[]): SchemaNode | undefined {
  return node.children.find((child) => tags.includes(child.tag));
}

export function childrenOf(node: SchemaNode, ...tags: string[]): SchemaNode[] {
  return node.children.filter((child) => tags.includes(child.tag));
}

/** A boolean attribute, or undefined where it is absent. */
export function flagOf(node: SchemaNode, attribute: string): boolean | undefined {
  const text = node.attributes.get(attribute);
  return text === undefined ? undefined : text === "true" || text === "1";
}

/** A checked non-negative integer. Counts that no document can reach are all alike. */
export function countOf(text: string): number {
  return Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
}

export function componentOf({ position, source, documentation }: SchemaNode): Component {
  return { position, source, documentation };
}
