import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import type { SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import { XSD_NAMESPACE, type ExpandedName } from "../../../runtime/xml/expanded-name.js";
import { compileTest } from "../../../runtime/xpath/compile.js";
import { XPathError } from "../../../runtime/xpath/core/error.js";
import type { XPathTest } from "../components.js";
import { childrenOf, componentOf, type SchemaNode } from "../grammar/schema-node.js";
import type { Context, Scope } from "./build-context.js";
import { globalType } from "./type-lookup.js";

export function assertionsOf(parent: SchemaNode, tag: "assert" | "assertion", scope: Scope): XPathTest[] {
  return childrenOf(parent, tag).map((node) => buildTest(node, scope));
}

/** For a node with a `test` attribute. */
export function buildTest(node: SchemaNode, scope: Scope): XPathTest {
  const test: XPathTest = {
    expression: node.attributes.get("test")!,
    namespaces: new Map([...node.source.namespaces].filter(([prefix]) => prefix !== "")),
    defaultNamespace: xpathDefaultNamespace(node, scope),
    ...componentOf(node),
  };
  scope.context.later.check.push(() => checkTest(test, node.tag !== "alternative", scope.context));
  return test;
}

export function xpathDefaultNamespace(node: SchemaNode, { use }: Scope): string {
  const text = node.attributes.get("xpathDefaultNamespace") ?? use.root.attributes.get("xpathDefaultNamespace");
  if (text === "##defaultNamespace") return node.source.namespaces.get("") ?? "";
  if (text === "##targetNamespace") return use.targetNamespace;
  return text === undefined || text === "##local" ? "" : text;
}

function checkTest(test: XPathTest, isAssertion: boolean, context: Context): void {
  try {
    compileTest(test.expression, {
      namespaces: Object.fromEntries(test.namespaces),
      defaultNamespace: test.defaultNamespace,
      hasValue: isAssertion,
      simpleType: (name) => simpleTypeNamed(name, test, context),
    });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const code = isAssertion ? "as-props-correct.2" : "ta-props-correct.2";
    context.reporter.error(code, `The test is not valid XPath 2.0: ${error.message}.`, test.position);
  }
}

function simpleTypeNamed(name: ExpandedName, test: XPathTest, context: Context): SimpleType | undefined {
  const definition = context.assembly.definitions.type.get(name.key);
  if (!definition) return name.namespace === XSD_NAMESPACE ? builtinType(name.local, context.version) : undefined;
  const type = globalType(definition, context);
  if (type?.kind !== "simple") return undefined;
  const message = `A test may name only built-in types, and "${name.local}" is not one.`;
  context.reporter.tolerate("xpath-valid.2.2.5", message, test.position);
  return type.datatype;
}
