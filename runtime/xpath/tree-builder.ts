import type { TextPosition } from "../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../xml/events.js";
import { expandedName, type ExpandedName } from "../xml/expanded-name.js";
import { prefixesInScope } from "../xml/scope.js";
import type { AttributeNode, ChildNode, DocumentNode, ElementNode, ParentNode } from "./model.js";

/** Hands out the `order` of nodes. Trees whose nodes can meet in one sequence must not share a number. */
export interface Numbering {
  next: number;
}

const NO_ATTRIBUTES: AttributeNode[] = [];

function prefixOf({ qualified, local }: XmlName): string {
  return qualified.length > local.length ? qualified.slice(0, -local.length - 1) : "";
}

/** An untyped element that knows where it was read. */
export class ReadElement implements ElementNode, TextPosition {
  readonly kind = "element";
  readonly parent: ParentNode;
  readonly order: number;
  readonly name: XmlName;
  attributes: AttributeNode[] = NO_ATTRIBUTES;
  readonly children: ChildNode[] = [];
  readonly document: DocumentNode;
  readonly type = undefined;
  readonly atoms = undefined;
  readonly nilled = false;
  line = 0;
  column = 0;
  readonly scope: NamespaceScope;

  constructor(name: XmlName, scope: NamespaceScope, parent: ParentNode, order: number, document: DocumentNode) {
    this.parent = parent;
    this.order = order;
    this.name = name;
    this.document = document;
    this.scope = scope;
  }

  get prefix(): string {
    return prefixOf(this.name);
  }

  namespaces(): ReadonlyMap<string, string> {
    return prefixesInScope(this.scope);
  }
}

class ReadAttribute implements AttributeNode {
  readonly kind = "attribute";
  readonly parent: ElementNode;
  readonly order: number;
  readonly name: XmlName;
  readonly text: string;
  readonly type = undefined;
  readonly atoms = undefined;

  constructor(name: XmlName, text: string, parent: ElementNode, order: number) {
    this.parent = parent;
    this.order = order;
    this.name = name;
    this.text = text;
  }

  get prefix(): string {
    return prefixOf(this.name);
  }
}

function enter<N extends { readonly name: ExpandedName }>(index: Map<string, N[]>, node: N): void {
  const namesakes = index.get(node.name.key);
  if (namesakes) namesakes.push(node);
  else index.set(node.name.key, [node]);
}

/** Makes an untyped tree of a document's events, with its nodes indexed by name. */
export class TreeBuilder implements XmlHandler {
  readonly ignoresBlanks = false;
  readonly document: DocumentNode;
  /** Where the event that is being reported stands in the text. */
  place: TextPosition | undefined = undefined;
  readonly #numbering: Numbering;
  readonly #elements: ElementNode[] = [];
  readonly #elementsByName = new Map<string, ElementNode[]>();
  readonly #attributesByName = new Map<string, AttributeNode[]>();
  #open: ParentNode;

  constructor(numbering: Numbering) {
    this.#numbering = numbering;
    this.#open = this.document = {
      kind: "document",
      parent: undefined,
      order: numbering.next++,
      children: [],
      identity: Symbol(),
      elements: this.#elements,
      elementsByName: this.#elementsByName,
      attributesByName: this.#attributesByName,
    };
  }

  startElement(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    const numbering = this.#numbering;
    const element = new ReadElement(name, scope, this.#open, numbering.next++, this.document);
    if (this.place) {
      element.line = this.place.line;
      element.column = this.place.column;
    }
    if (count > 0) element.attributes = new Array<AttributeNode>(count);
    for (let index = 0; index < count; index++) {
      const attribute = new ReadAttribute(names[index]!, values[index]!, element, numbering.next++);
      enter(this.#attributesByName, (element.attributes[index] = attribute));
    }
    enter(this.#elementsByName, element);
    this.#elements.push(element);
    this.#open.children.push(element);
    this.#open = element;
  }

  text(text: string): void {
    const parent = this.#open;
    const { children } = parent;
    const last = children.length > 0 ? children[children.length - 1] : undefined;
    if (last?.kind === "text") last.text += text;
    else if (text) children.push({ kind: "text", parent, order: this.#numbering.next++, text });
  }

  comment(text: string): void {
    this.#open.children.push({ kind: "comment", parent: this.#open, order: this.#numbering.next++, text });
  }

  instruction(target: string, text: string): void {
    const [parent, order, name] = [this.#open, this.#numbering.next++, expandedName("", target)];
    parent.children.push({ kind: "processing-instruction", parent, order, name, prefix: "", text });
  }

  endElement(): void {
    this.#open = this.#open.parent!;
  }
}
