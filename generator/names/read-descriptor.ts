import type { ts as TypeScript } from "ts-morph";
import type { SchemaData } from "../../runtime/model/descriptors.js";
import { ts } from "../emit/ts-morph.js";

/** Strings, and the objects and lists around them. Nothing else bears on names. */
function dataOf(node: TypeScript.Node): unknown {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(dataOf);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  return Object.fromEntries(
    node.properties.filter(ts.isPropertyAssignment).map(({ name, initializer }) => {
      const key = ts.isComputedPropertyName(name) ? dataOf(name.expression) : name.text;
      return [key, dataOf(initializer)];
    }),
  );
}

/** The descriptor in a generated `schema.ts` or `schema.js`. The file is parsed, and never run. */
export function readDescriptor(source: string): SchemaData | undefined {
  const find = (node: TypeScript.Node): SchemaData | undefined => {
    const argument = ts.isCallExpression(node) ? node.arguments[0] : undefined;
    const data = (argument && dataOf(argument)) as Partial<SchemaData> | undefined;
    return typeof data?.namespace === "string" && data.prefixes ? (data as SchemaData) : ts.forEachChild(node, find);
  };
  return find(ts.createSourceFile("schema.ts", source, ts.ScriptTarget.Latest));
}
