// Makes the nodes and texts of what a sequence constructor gives.
import type { XmlName } from "../../xml/events.js";
import { type ExpandedName, parseNameKey, qualify } from "../../xml/expanded-name.js";
import { ROOT_SCOPE } from "../../xml/scope.js";
import { fail } from "../../xpath/core/error.js";
import { itemText } from "../../xpath/functions/strings.js";
import type { AttributeNode, DocumentNode, ElementNode, TextNode } from "../../xpath/core/model.js";
import { type Node, qualifiedName } from "../../xpath/evaluation/nodes.js";
import { isNode, type Item, type Sequence } from "../../xpath/evaluation/sequence.js";
import { ReadAttribute, ReadElement } from "../../xpath/core/read-nodes.js";
import { TreeBuilder } from "../../xpath/tree-builder.js";
import type { ElementInstruction } from "./descriptors.js";
import type { RuleSession } from "./session.js";

export function textNode(text: string, { numbering }: RuleSession): TextNode {
  return { kind: "text", parent: undefined, order: numbering.next++, text };
}

const withoutArrays = (items: Sequence): Item[] =>
  [...items].flatMap((item) => (item.kind === "function" && item.members ? item.members.flatMap(withoutArrays) : item));

/** A builder puts all that it makes in a document, but a new node has no parent. */
function detachedFrom({ children, elements }: DocumentNode): Node {
  for (const element of elements) Object.assign(element, { document: undefined });
  return Object.assign(children[0]!, { parent: undefined });
}

/** Simple content (XSLT 2.0, 5.7.2): text nodes run together, and the separator stands between all else. */
export function joined(items: Sequence, separator: string): string {
  let text = "";
  let previous: Item | undefined;
  for (const item of withoutArrays(items)) {
    if (item.kind === "text" && !item.text) continue;
    text += (previous && !(previous.kind === "text" && item.kind === "text") ? separator : "") + itemText(item);
    previous = item;
  }
  return text;
}

function spelled(name: ExpandedName, qualified: string): XmlName {
  return { namespace: name.namespace, local: name.local, key: name.key, qualified };
}

const nameOf = (node: ElementNode | AttributeNode): XmlName => spelled(node.name, qualifiedName(node));

export const prefixed = (name: ExpandedName, prefix?: string): XmlName => spelled(name, qualify(prefix, name.local));

function copy(node: Node, builder: TreeBuilder, session: RuleSession): void {
  session.spend(1);
  if (node.kind === "element") {
    const names = node.attributes.map(nameOf);
    const attributes = { count: names.length, names, values: node.attributes.map(({ text }) => text) };
    const scope = node instanceof ReadElement ? node.scope : ROOT_SCOPE;
    builder.startElement(nameOf(node), attributes, scope);
    for (const child of node.children) copy(child, builder, session);
    builder.endElement();
  } else if (node.kind === "document") for (const child of node.children) copy(child, builder, session);
  else if (node.kind === "comment") builder.comment(node.text);
  else if (node.kind === "processing-instruction") builder.instruction(node.name.local, node.text);
  else builder.text(node.text);
}

/** Complex content (5.7.1): nodes are copied, and values that follow one another are set apart by a space. */
function fill(builder: TreeBuilder, items: Sequence, session: RuleSession): void {
  let followsValue = false;
  for (const item of withoutArrays(items)) {
    if (item.kind === "namespace") continue;
    if (item.kind === "attribute") fail("XTDE0420", "a document cannot hold an attribute");
    if (item.kind === "function") fail("XTDE0450", "a node cannot hold a map or a function");
    if (isNode(item)) copy(item, builder, session);
    else builder.text((followsValue ? " " : "") + itemText(item));
    followsValue = !isNode(item);
  }
}

export function documentHolding(items: Sequence, session: RuleSession): DocumentNode {
  const builder = new TreeBuilder(session.numbering);
  fill(builder, items, session);
  return builder.document;
}

/** A node that is not the same as its original, and has none of its ancestors or siblings. Anything else is given back. */
export function copyOf(item: Item, session: RuleSession): Item {
  if (!isNode(item) || item.kind === "namespace") return item;
  if (item.kind === "attribute") return attributeNode(nameOf(item), item.text, session);
  if (item.kind === "text") return textNode(item.text, session);
  const document = documentHolding([item], session);
  return item.kind === "document" ? document : detachedFrom(document);
}

export function attributeNode(name: XmlName, text: string, { numbering }: RuleSession): AttributeNode {
  return new ReadAttribute(name, text, undefined, numbering.next++);
}

export function elementHolding(
  { element, prefix, attributes: given = {} }: Omit<ElementInstruction, "content">,
  items: Sequence,
  session: RuleSession,
): ElementNode {
  const attributes = new Map<string, readonly [XmlName, string]>();
  for (const [key, text] of Object.entries(given)) attributes.set(key, [prefixed(parseNameKey(key)), text]);
  const content = withoutArrays(items);
  for (const item of content) if (item.kind === "attribute") attributes.set(item.name.key, [nameOf(item), item.text]);
  const pairs = [...attributes.values()];
  const builder = new TreeBuilder(session.numbering);
  builder.startElement(
    prefixed(parseNameKey(element), prefix),
    { count: pairs.length, names: pairs.map(([name]) => name), values: pairs.map(([, text]) => text) },
    ROOT_SCOPE,
  );
  const children = content.filter(({ kind }) => kind !== "attribute");
  fill(builder, children, session);
  builder.endElement();
  return detachedFrom(builder.document) as ElementNode;
}
