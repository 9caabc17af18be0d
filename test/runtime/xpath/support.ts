import { parseXmlDocument } from "slimdom";
import { expect, test } from "vitest";
import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import { expandedName, XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { withDefaultLimits } from "../../../runtime/xml/limits.js";
import { Tokenizer } from "../../../runtime/xml/tokenizer.js";
import { compileExpression } from "../../../runtime/xpath/compile.js";
import { XPathError } from "../../../runtime/xpath/core/error.js";
import { isNode } from "../../../runtime/xpath/evaluation/sequence.js";
import { TreeBuilder } from "../../../runtime/xpath/tree-builder.js";
import { atomicText } from "../../../runtime/xpath/values/text.js";

export function staticContext(overrides = {}, userTypes = {}) {
  return {
    namespaces: { xs: XSD_NAMESPACE, fn: "http://www.w3.org/2005/xpath-functions", p: "urn:p" },
    defaultNamespace: "",
    hasValue: true,
    simpleType: ({ namespace, local, key }) =>
      namespace === XSD_NAMESPACE ? builtinType(local, "1.1") : userTypes[key],
    ...overrides,
  };
}

export function atomsOf(type, text) {
  return builtinType(type, "1.1").atoms(text, { resolve: () => "", checkDigits() {} });
}

/** The tree of a document. `types` gives the built-in type of elements and attributes by local name. */
export function tree(xml, types = {}) {
  let order = 0;
  const named = (source, parent, text) => {
    const type = types[source.localName];
    return {
      parent,
      order: order++,
      name: expandedName(source.namespaceURI ?? "", source.localName),
      prefix: source.prefix ?? "",
      type: type && builtinType(type, "1.1"),
      atoms: type && text ? atomsOf(type, text) : undefined,
    };
  };
  const element = (source, parent) => {
    const inScope = new Map(parent?.namespaces());
    const node = {
      kind: "element",
      ...named(source, parent, source.textContent),
      attributes: [],
      children: [],
      namespaces: () => inScope,
      nilled: source.hasAttribute("nil"),
    };
    for (const each of source.attributes) {
      if (each.name.startsWith("xmlns")) inScope.set(each.name.slice(6), each.value);
      else node.attributes.push({ kind: "attribute", ...named(each, node, each.value), text: each.value });
    }
    for (const child of source.childNodes) {
      node.children.push(
        child.localName ? element(child, node) : { kind: "text", parent: node, order: order++, text: child.data },
      );
    }
    return node;
  };
  return element(parseXmlDocument(xml).documentElement, undefined);
}

/** An untyped tree with a document node, as rules see it. */
export function documentTree(xml) {
  const builder = new TreeBuilder({ next: 0 });
  const tokenizer = new Tokenizer(builder, { limits: withDefaultLimits() });
  tokenizer.write(xml);
  tokenizer.end();
  return builder.document;
}

function show(item) {
  if (!isNode(item)) return atomicText(item);
  if (item.kind === "text") return `'${item.text}'`;
  return (item.kind === "attribute" ? "@" : "") + item.name.local;
}

/** The items with `, ` between them, nodes by name; or the error's code. */
export function outcome(expression, { node, value = [], context = staticContext() } = {}) {
  try {
    return [...compileExpression(expression, context)(node, value)].map(show).join(", ");
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}

/** One test for each line of the form `expression => outcome`. */
export function table(lines, options) {
  for (const line of lines.trim().split("\n")) {
    const [expression, expected] = line.split(" =>").map((part) => part.trim());
    test(expression, () => expect(outcome(expression, options)).toBe(expected));
  }
}
