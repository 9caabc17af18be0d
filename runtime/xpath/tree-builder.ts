import type { TextPosition } from "../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../xml/events.js";
import { expandedName } from "../xml/expanded-name.js";
import { listOf } from "../xml/v8-tuning.js";
import type { AttributeNode, ChildNode } from "./core/model.js";
import { type Gap, ReadAttribute, ReadDocument, ReadElement } from "./core/read-nodes.js";

/** Hands out the `order` of nodes. Trees whose nodes can meet in one sequence must not share a number. */
export interface Numbering {
  next: number;
}

function enter<N>(index: Map<string, N[]>, key: string, node: N): void {
  const namesakes = index.get(key);
  if (namesakes) namesakes.push(node);
  else index.set(key, listOf(node) as N[]);
}

/** Makes an untyped tree of a document's events, with its nodes indexed by name. */
export class TreeBuilder implements XmlHandler {
  readonly ignoresBlanks = false;
  readonly document: ReadDocument;
  /** Where the event that is being reported stands in the text. */
  place: TextPosition | undefined = undefined;
  readonly #numbering: Numbering;
  /** Undefined outside every element. */
  #open: ReadElement | undefined = undefined;
  /** The open element's last child element so far. */
  #previous: ReadElement | undefined = undefined;
  /** What has come since the last tag, within an element. */
  #gap: Gap = "";

  constructor(numbering: Numbering, file?: string) {
    this.#numbering = numbering;
    this.document = new ReadDocument(numbering.next++, file);
  }

  startElement(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    const { document, place } = this;
    const numbering = this.#numbering;
    const parent = this.#open;
    const element = new ReadElement(name, scope, parent ?? document, numbering.next + 1, document);
    numbering.next += 2;
    if (place) {
      element.line = place.line;
      element.column = place.column;
    }
    for (let index = 0; index < count; index++) {
      const attribute = new ReadAttribute(names[index]!, values[index]!, element, numbering.next++);
      if (index === 0) element.attributes = listOf(attribute) as AttributeNode[];
      else element.attributes.push(attribute);
      enter(document.attributesByName, attribute.name.key, attribute);
    }
    enter(document.elementsByName, element.key, element);
    document.elements.push(element);

    if (!parent) document.children.push(element);
    else if (parent.elementCount++ === 0) parent.firstElement = element;
    else this.#previous!.nextElement = element;
    element.before = this.#gap;
    this.#gap = "";
    this.#open = element;
  }

  text(text: string): void {
    const gap = this.#gap;
    if (this.#open && typeof gap === "string") this.#gap = gap + text;
    else if (text) {
      const nodes = this.#nodes();
      const last = nodes.at(-1);
      if (last?.kind === "text") last.text += text;
      else nodes.push({ kind: "text", parent: this.#open ?? this.document, order: this.#numbering.next++, text });
    }
  }

  comment(text: string): void {
    this.#nodes().push({ kind: "comment", parent: this.#open ?? this.document, order: this.#numbering.next++, text });
  }

  instruction(target: string, text: string): void {
    const [nodes, parent, name] = [this.#nodes(), this.#open ?? this.document, expandedName("", target)];
    nodes.push({ kind: "processing-instruction", parent, order: this.#numbering.next++, name, prefix: "", text });
  }

  endElement(): void {
    const element = (this.#previous = this.#open!);
    element.tail = this.#gap;
    element.lastOrder = this.#numbering.next++;
    this.#gap = "";
    this.#open = element.parent.kind === "document" ? undefined : (element.parent as ReadElement);
  }

  /** The list to which a node that is no element is added. */
  #nodes(): ChildNode[] {
    const [parent, text] = [this.#open, this.#gap];
    if (!parent) return this.document.children;
    if (typeof text !== "string") return text;
    return (this.#gap = text ? [{ kind: "text", parent, order: this.#numbering.next++, text }] : []);
  }
}
