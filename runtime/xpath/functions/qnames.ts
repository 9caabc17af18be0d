import { builtinType } from "../../values/datatypes/builtins.js";
import { collapse } from "../../values/datatypes/white-space.js";
import { isNCName } from "../../xml/chars.js";
import { fail, quote } from "../core/error.js";
import type { ElementNode } from "../core/model.js";
import { namespacesInScope } from "../evaluation/nodes.js";
import { anyUri, type Atomic, qName, string } from "../values/atomic.js";
import { define, type FunctionTable, oneElement, oneString, optional, optionalString, text } from "./signature.js";

function split(lexical: string): [prefix: string, local: string] {
  const parts = collapse(lexical).split(":");
  if (parts.length > 2 || !parts.every(isNCName)) fail("FOCA0002", `${quote(lexical)} is not a qualified name`);
  return [parts.at(-2) ?? "", parts.at(-1)!];
}

function construct(namespace: string, lexical: string): Atomic {
  const [prefix, local] = split(lexical);
  if (prefix && !namespace) fail("FOCA0002", `${quote(lexical)} has a prefix but no namespace`);
  return qName(namespace, local, prefix);
}

function resolve(lexical: string | undefined, element: ElementNode): Atomic | undefined {
  if (lexical === undefined) return undefined;
  const [prefix, local] = split(lexical);
  const namespace = namespacesInScope(element).get(prefix) ?? "";
  if (prefix && !namespace) fail("FONS0004", `the prefix of ${quote(lexical)} is not declared`);
  return qName(namespace, local, prefix);
}

function ncName(value: string | undefined): Atomic | undefined {
  return value ? { kind: "string", value, type: builtinType("NCName", "1.1") } : undefined;
}

export const QNAME_FUNCTIONS: FunctionTable = {
  QName: define([text, oneString], construct),
  "resolve-QName": define([optionalString, oneElement], resolve),
  "prefix-from-QName": define([optional("QName")], (name) => ncName(name?.value.prefix)),
  "local-name-from-QName": define([optional("QName")], (name) => ncName(name?.value.local)),
  "namespace-uri-from-QName": define([optional("QName")], (name) => name && anyUri(name.value.namespace)),
  "namespace-uri-for-prefix": define([text, oneElement], (prefix, element) => {
    const namespace = namespacesInScope(element).get(prefix);
    return namespace ? anyUri(namespace) : undefined;
  }),
  "in-scope-prefixes": define([oneElement], (element) => Array.from(namespacesInScope(element).keys(), string)),
};
