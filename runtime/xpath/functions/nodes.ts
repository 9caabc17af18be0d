import { collapse, splitItems } from "../../values/datatypes/white-space.js";
import type { XmlName } from "../../xml/events.js";
import { XML_NAMESPACE } from "../../xml/expanded-name.js";
import { fail } from "../core/error.js";
import type { DocumentNode } from "../core/model.js";
import { documentOf } from "../evaluation/node-index.js";
import { AXIS_NODES, inDocumentOrder, type Node, qualifiedName, rootOf, xmlAttribute } from "../evaluation/nodes.js";
import { optionalNode } from "../evaluation/sequence.js";
import { anyUri, qName } from "../values/atomic.js";
import { atomicText } from "../values/text.js";
import {
  atomics,
  define,
  defineText,
  type FunctionDefinition,
  type FunctionTable,
  maybeNode,
  oneNode,
  orContextItem,
  strings,
  text,
} from "./signature.js";

type NamedNode = Extract<Node, { name: unknown }>;

function named(node: Node | undefined): NamedNode | undefined {
  return node && "name" in node && node.name.local ? node : undefined;
}

function hasLanguage(wanted: string, node: Node): boolean {
  for (const ancestor of AXIS_NODES["ancestor-or-self"](node)) {
    const language = xmlAttribute(ancestor, "lang");
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

export const nodeOrContext = orContextItem(maybeNode);
const oneNodeOrContext = orContextItem(oneNode);

function documentToSearch(node: Node): DocumentNode {
  return documentOf(node) ?? fail("FODC0001", "IDs are looked up in a document, but the root is an element");
}

const elementsById = new WeakMap<DocumentNode, Map<string, Node>>();

/** A tree with a document is untyped, so its only IDs are `xml:id` and those of a DTD, and nothing in it is an IDREF. */
const id: FunctionDefinition = define([atomics, oneNodeOrContext], (values, node) => {
  const document = documentToSearch(node);
  let byId = elementsById.get(document);
  if (!byId) {
    const ids = [...document.attributesByName.values()]
      .flat()
      .filter(({ name }) => (name as XmlName).isId ?? name.key === `{${XML_NAMESPACE}}id`);
    elementsById.set(
      document,
      (byId = new Map(ids.map(({ text, parent }) => [collapse(text), parent!] as const).reverse())),
    );
  }
  return inDocumentOrder(
    [...values].flatMap((value) => splitItems(atomicText(value))).flatMap((name) => byId.get(name) ?? []),
  );
});

export const NODE_FUNCTIONS: FunctionTable = {
  "node-name": define([optionalNode], (argument) => {
    const node = named(argument);
    return node && qName(node.name.namespace, node.name.local, node.prefix);
  }),
  name: defineText([nodeOrContext], (node) => (node ? qualifiedName(node) : "")),
  "local-name": defineText([nodeOrContext], (node) => named(node)?.name.local ?? ""),
  "namespace-uri": define([nodeOrContext], (node) => anyUri(named(node)?.name.namespace ?? "")),
  nilled: define([optionalNode], (node) => (node?.kind === "element" ? node.nilled : undefined)),
  root: define([nodeOrContext], (node) => node && rootOf(node)),
  lang: define([text, oneNodeOrContext], hasLanguage),
  id,
  idref: define([strings, oneNodeOrContext], (_, node) => void documentToSearch(node)),
  "element-with-id": id,
};
