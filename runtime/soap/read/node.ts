import { valueOf } from "../../engine/read/read-attributes.js";
import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";

/** An element of a message that has yet to be bound. */
export interface Node extends TextPosition {
  readonly name: XmlName;
  readonly attributes: XmlAttributes;
  readonly scope: NamespaceScope;
  readonly content: (Node | string)[];
}

/** Tells a reader where in the message the node that it is given stood. */
export type Locator = { line: number; column: number };

export const childrenOf = ({ content }: Node): Node[] => content.filter((item) => typeof item !== "string");

export const childCalled = (node: Node | undefined, local: string): Node | undefined =>
  node && childrenOf(node).find(({ name }) => name.local === local);

export const textOf = (node: Node | undefined): string =>
  node?.content.filter((item) => typeof item === "string").join("") ?? "";

export const attributeOf = ({ attributes }: Node, key: string): string | undefined => valueOf(attributes, key)?.trim();

/** Undefined where the prefix is not declared. */
export function resolveName({ scope }: Node, qualified: string): ExpandedName | undefined {
  const colon = qualified.indexOf(":");
  const namespace = scope.resolve(qualified.slice(0, Math.max(colon, 0)));
  return namespace === undefined ? undefined : expandedName(namespace, qualified.slice(colon + 1));
}

export function attributesWithout(
  { names, values, count }: XmlAttributes,
  isLeftOut: (name: XmlName) => boolean,
): XmlAttributes {
  const kept = names.slice(0, count).flatMap((name, index) => (isLeftOut(name) ? [] : index));
  return { count: kept.length, names: kept.map((index) => names[index]!), values: kept.map((index) => values[index]!) };
}

export function moveTo(locator: Locator, { line, column }: TextPosition): void {
  locator.line = line;
  locator.column = column;
}

export function replay(node: Node, handler: XmlHandler, locator: Locator): void {
  moveTo(locator, node);
  handler.startElement(node.name, node.attributes, node.scope);
  for (const item of node.content) {
    if (typeof item === "string") handler.text(item);
    else replay(item, handler, locator);
  }
  handler.endElement();
}
