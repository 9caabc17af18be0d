import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlName } from "../../xml/events.js";
import { prefixesInScope } from "../../xml/scope.js";
import { listOf } from "../../xml/v8-tuning.js";
import type { AttributeNode, ChildNode, DocumentNode, ElementNode, ParentNode, TextNode } from "./model.js";

/** What stands between two tags: a text, or the nodes where there is a comment or an instruction among them. */
export type Gap = string | ChildNode[];

const NO_ATTRIBUTES: AttributeNode[] = [];

/** No part of a tree comes from a literal, for the reason that `listOf` gives: each leads to all the others. */
export class ReadDocument implements DocumentNode {
  readonly kind = "document";
  readonly parent = undefined;
  readonly order: number;
  readonly children = listOf() as ChildNode[];
  readonly identity: symbol = Symbol();
  readonly file: string | undefined;
  readonly elements = listOf() as ElementNode[];
  readonly elementsByName: Map<string, ElementNode[]> = new Map();
  readonly attributesByName: Map<string, AttributeNode[]> = new Map();

  constructor(order: number, file?: string) {
    this.order = order;
    this.file = file;
  }
}

abstract class ReadNode {
  declare readonly name: XmlName;

  get prefix(): string {
    const { qualified, local } = this.name;
    return qualified.length > local.length ? qualified.slice(0, -local.length - 1) : "";
  }

  get type(): undefined {
    return undefined;
  }

  get atoms(): undefined {
    return undefined;
  }
}

/**
 * An untyped element that knows where it was read. Making objects is most of what a tree costs, so elements are linked
 * to each other, and text nodes and the list of children are made only for an expression that asks for them.
 */
export class ReadElement extends ReadNode implements ElementNode, TextPosition {
  readonly kind = "element";
  readonly parent: ParentNode;
  /** The number before it is kept for the text before it. */
  readonly order: number;
  override readonly name: XmlName;
  /** Its name's. */
  readonly key: string;
  readonly document: DocumentNode;
  readonly scope: NamespaceScope;
  attributes: AttributeNode[] = NO_ATTRIBUTES;
  firstElement: ReadElement | undefined = undefined;
  nextElement: ReadElement | undefined = undefined;
  elementCount = 0;
  before: Gap = "";
  /** After its last child element, or else all that it holds. */
  tail: Gap = "";
  /** Higher than the `order` of all within it, and kept for the text of its tail. */
  lastOrder = 0;
  line = 0;
  column = 0;
  groups: ElementNode["groups"] = undefined;
  private listed: ChildNode[] | undefined = undefined;

  constructor(name: XmlName, scope: NamespaceScope, parent: ParentNode, order: number, document: DocumentNode) {
    super();
    this.parent = parent;
    this.order = order;
    this.name = name;
    this.key = name.key;
    this.document = document;
    this.scope = scope;
  }

  get nilled(): boolean {
    return false;
  }

  get children(): ChildNode[] {
    if (this.listed) return this.listed;
    const children = (this.listed = listOf() as ChildNode[]);
    const add = (gap: Gap, order: number): void => {
      if (typeof gap !== "string") for (const node of gap) children.push(node);
      else if (gap) children.push(new ReadText(gap, this, order));
    };
    for (let child = this.firstElement; child; child = child.nextElement) {
      add(child.before, child.order - 1);
      children.push(child);
    }
    add(this.tail, this.lastOrder);
    return children;
  }

  namespaces(): ReadonlyMap<string, string> {
    return prefixesInScope(this.scope);
  }
}

class ReadText implements TextNode {
  readonly kind = "text";
  readonly parent: ParentNode;
  readonly order: number;
  text: string;

  constructor(text: string, parent: ParentNode, order: number) {
    this.parent = parent;
    this.order = order;
    this.text = text;
  }
}

export class ReadAttribute extends ReadNode implements AttributeNode {
  readonly kind = "attribute";
  readonly parent: ElementNode | undefined;
  readonly order: number;
  override readonly name: XmlName;
  readonly text: string;

  constructor(name: XmlName, text: string, parent: ElementNode | undefined, order: number) {
    super();
    this.parent = parent;
    this.order = order;
    this.name = name;
    this.text = text;
  }
}

/** As `instanceof`, which is slower. */
export function isReadElement(node: { readonly kind: string }): node is ReadElement {
  return (node as Partial<ReadElement>).elementCount !== undefined;
}
