import { withDefaultLimits } from "../../xml/limits.js";
import type { NamespaceScope, XmlHandler, XmlName } from "../../xml/events.js";
import { expandedName, qualify, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { childScope, ROOT_SCOPE } from "../../xml/scope.js";
import { Tokenizer } from "../../xml/tokenizer.js";

/** The part of a DOM `Node` that `unmarshal` uses. A browser's nodes fit, and so do those of a DOM library. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly parentNode: DomNode | null;
}

interface DomNamed extends DomNode {
  readonly namespaceURI: string | null;
  readonly localName: string;
  readonly prefix: string | null;
  readonly value: string;
  readonly attributes?: ArrayLike<DomNamed>;
}

/** The part of a DOM `Document` that `toDOM` uses. A browser's document fits, and so does that of a DOM library. */
export interface DomDocument<Element> {
  createElementNS(namespace: string | null, name: string): Element;
  createTextNode(text: string): unknown;
  createComment?(text: string): unknown;
  createProcessingInstruction?(target: string, data: string): unknown;
}

interface DomBuilt {
  setAttributeNS(namespace: string | null, name: string, value: string): void;
  appendChild(child: unknown): unknown;
}

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;
const INSTRUCTION = 7;
const COMMENT = 8;

function nameOf({ namespaceURI, localName, prefix }: DomNamed): XmlName {
  return { ...expandedName(namespaceURI ?? "", localName), qualified: qualify(prefix, localName) };
}

/** By its name, since `setAttribute` makes a declaration without its namespace. */
const isDeclaration = ({ nodeName }: DomNamed): boolean => /^xmlns(:|$)/.test(nodeName);

/** A DOM that was built in code has prefixes that no attribute declares. */
function scopeOf(element: DomNamed, outer: NamespaceScope): NamespaceScope {
  const declared = new Map<string, string>();
  for (const node of [element, ...Array.from(element.attributes ?? [])]) {
    const [prefix, namespace] = [node.prefix ?? "", node.namespaceURI ?? ""];
    if (node !== element && isDeclaration(node)) declared.set(node.nodeName.slice("xmlns:".length), node.value);
    else if ((prefix || node === element) && outer.resolve(prefix) !== namespace) declared.set(prefix, namespace);
  }
  return declared.size ? childScope(outer, declared) : outer;
}

/** Gives a handler the events of an element, or of a document's root. The prefixes of its ancestors are in scope. */
export function replayDom(source: DomNode, handler: XmlHandler): void {
  let root: DomNode | null = source.nodeType === ELEMENT ? source : source.firstChild;
  while (root && root.nodeType !== ELEMENT) root = root.nextSibling;
  if (!root) throw new TypeError("expected XML as a string, as bytes, or as a DOM element or document");
  const ancestors: DomNamed[] = [];
  for (let at = root.parentNode; at?.nodeType === ELEMENT; at = at.parentNode) ancestors.push(at as DomNamed);
  const scopes = [ancestors.reduceRight((outer, ancestor) => scopeOf(ancestor, outer), ROOT_SCOPE)];
  for (let node: DomNode = root; ; node = node.nextSibling!) {
    while (node.nodeType === ELEMENT) {
      const attributes = Array.from((node as DomNamed).attributes!).filter((attribute) => !isDeclaration(attribute));
      const [names, values] = [attributes.map(nameOf), attributes.map(({ value }) => value)];
      scopes.push(scopeOf(node as DomNamed, scopes.at(-1)!));
      handler.startElement(nameOf(node as DomNamed), { count: names.length, names, values }, scopes.at(-1)!);
      if (!node.firstChild) break;
      node = node.firstChild;
    }
    if (node.nodeType === TEXT || node.nodeType === CDATA) handler.text(node.nodeValue!);
    else if (node.nodeType === COMMENT) handler.comment?.(node.nodeValue!);
    else if (node.nodeType === INSTRUCTION) handler.instruction?.(node.nodeName, node.nodeValue!);
    for (; ; node = node.parentNode!) {
      if (node.nodeType === ELEMENT) {
        handler.endElement();
        scopes.pop();
      }
      if (node === root) return;
      if (node.nextSibling) break;
    }
  }
}

/** The element that a text stands for, owned by a document but not yet in it. */
export function buildDom<Element>(xml: string, document: DomDocument<Element>): Element {
  const open: [DomBuilt, NamespaceScope, hasNoDefault: boolean][] = [];
  let root: DomBuilt | undefined;
  const handler: XmlHandler = {
    ignoresBlanks: false,
    startElement({ namespace, qualified }, { count, names, values }, scope) {
      const element = document.createElementNS(namespace || null, qualified) as DomBuilt;
      const [parent, outer = ROOT_SCOPE, hasNoDefault = false] = open.at(-1) ?? [];
      for (const [prefix, uri] of scope === outer ? [] : scope.declared)
        element.setAttributeNS(XMLNS_NAMESPACE, `xmlns${prefix && ":"}${prefix}`, uri);
      // Some serialisers would let it fall into the default namespace of the element that the root is appended to.
      if (!namespace && !hasNoDefault) element.setAttributeNS(XMLNS_NAMESPACE, "xmlns", "");
      for (let i = 0; i < count; i++)
        element.setAttributeNS(names[i]!.namespace || null, names[i]!.qualified, values[i]!);
      parent?.appendChild(element);
      open.push([element, scope, hasNoDefault || !namespace]);
    },
    text: (text) => void open.at(-1)?.[0].appendChild(document.createTextNode(text)),
    endElement: () => void (root = open.pop()![0]),
    comment: (text) => void (document.createComment && open.at(-1)?.[0].appendChild(document.createComment(text))),
    instruction: (target, data) =>
      void (
        document.createProcessingInstruction &&
        open.at(-1)?.[0].appendChild(document.createProcessingInstruction(target, data))
      ),
  };
  const tokenizer = new Tokenizer(handler, {
    limits: withDefaultLimits({ depth: Infinity, tokenLength: Infinity, attributes: Infinity }),
  });
  tokenizer.write(xml);
  tokenizer.end();
  return root as Element;
}
