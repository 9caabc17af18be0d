import { fail } from "../error.js";
import { AXIS_NODES, type Node, xmlAttribute } from "../nodes.js";
import { optionalNode } from "../sequence.js";
import { anyUri, qName } from "../values/atomic.js";
import {
  define,
  type FunctionDefinition,
  type FunctionTable,
  oneNode,
  orContextItem,
  strings,
  text,
} from "./signature.js";

type NamedNode = Exclude<Node, { kind: "text" }>;

function named(node: Node | undefined): NamedNode | undefined {
  return node && node.kind !== "text" && node.name.local ? node : undefined;
}

function root(node: Node): Node {
  while (node.parent) node = node.parent;
  return node;
}

function hasLanguage(wanted: string, node: Node): boolean {
  for (const ancestor of AXIS_NODES["ancestor-or-self"](node)) {
    const language = xmlAttribute(ancestor, "lang");
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

export const nodeOrContext = orContextItem(optionalNode);
const oneNodeOrContext = orContextItem(oneNode);

const searchOfDocument: FunctionDefinition = define([strings, oneNodeOrContext], () =>
  fail("FODC0001", "IDs are looked up in a document, but the root is an element"),
);

export const NODE_FUNCTIONS: FunctionTable = {
  "node-name": define([optionalNode], (argument) => {
    const node = named(argument);
    return node && qName(node.name.namespace, node.name.local, node.prefix);
  }),
  name: define([nodeOrContext], (argument) => {
    const node = named(argument);
    return node ? (node.prefix && `${node.prefix}:`) + node.name.local : "";
  }),
  "local-name": define([nodeOrContext], (node) => named(node)?.name.local ?? ""),
  "namespace-uri": define([nodeOrContext], (node) => anyUri(named(node)?.name.namespace ?? "")),
  nilled: define([optionalNode], (node) => (node?.kind === "element" ? node.nilled : undefined)),
  root: define([nodeOrContext], (node) => node && root(node)),
  lang: define([text, oneNodeOrContext], hasLanguage),
  id: searchOfDocument,
  idref: searchOfDocument,
  "element-with-id": searchOfDocument,
};
