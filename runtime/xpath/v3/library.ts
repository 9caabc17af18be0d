// The functions that Functions and Operators 3.1 adds, or gives another number of arguments.
import { fromUnits } from "../../values/classes/decimal.js";
import { builtinType } from "../../values/datatypes/builtins.js";
import { splitItems } from "../../values/datatypes/white-space.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Meter } from "../evaluation/context.js";
import { AXIS_NODES, inDocumentOrder, isParent, type Node } from "../evaluation/nodes.js";
import { findFunction } from "../functions/library.js";
import { nodeOrContext } from "../functions/nodes.js";
import {
  atomics,
  collation,
  define,
  defineMetered,
  defineTest,
  defineText,
  type FunctionDefinition,
  type FunctionTable,
  items,
  oneDouble,
  oneInteger,
  oneNode,
  oneString,
  optionalNumeric,
  orContextItem,
  type Parameter,
  strings,
  text,
} from "../functions/signature.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import { decimal, double, type Numeric, string } from "../values/atomic.js";
import { castToType } from "../values/cast.js";
import { convertNumber, toDouble } from "../values/numeric.js";
import { atomicText } from "../values/text.js";
import { arrayFunctions, mapFunctions, sequenceFunctions } from "./collections.js";
import { formatFunctions } from "./formats/functions.js";
import { exactValue } from "./items.js";

const manyNodes: Parameter<readonly Node[]> = (argument, place) =>
  inDocumentOrder(Array.from(argument, (item) => oneNode([item], place)));

function stepTo(node: Node, meter: Meter): string {
  if (node.kind === "attribute") return `@${node.name.namespace && `Q{${node.name.namespace}}`}${node.name.local}`;
  if (node.kind === "namespace") return `namespace::${node.name.local || `*[Q{${FUNCTION_NAMESPACE}}local-name()=""]`}`;
  const testOf = (one: Node): string =>
    one.kind === "element"
      ? `Q{${one.name.namespace}}${one.name.local}`
      : `${one.kind}(${one.kind === "processing-instruction" ? one.name.local : ""})`;
  const before = [...AXIS_NODES["preceding-sibling"](node)];
  meter.spend(before.length);
  const test = testOf(node);
  return `${test}[${1 + before.filter((sibling) => sibling.kind === node.kind && testOf(sibling) === test).length}]`;
}

function pathTo(node: Node, meter: Meter): string {
  const [root, ...below] = [...AXIS_NODES["ancestor-or-self"](node)].reverse();
  const steps = below.map((one) => `/${stepTo(one, meter)}`).join("");
  return root!.kind === "document" ? steps || "/" : `Q{${FUNCTION_NAMESPACE}}root()${steps}`;
}

function ancestorsOf(node: Node, meter: Meter): Node[] {
  const ancestors = [...AXIS_NODES.ancestor(node)];
  meter.spend(ancestors.length);
  return ancestors;
}

/** A tie goes up. A double is rounded by its exact value, so 35.425e0 gives 35.42 (4.4.4). */
function roundedAt(number: Numeric, places: number): Numeric {
  const exact = exactValue(number);
  if (!exact || number.value === 0 || places >= exact.scale) return convertNumber(number, number.kind);
  // Any place above the highest digit gives the same result.
  const place = Math.max(places, -exact.toString().length - 1);
  const result = exact.plus(fromUnits(5n, place + 1)).round(place, "floor");
  const { kind, value } = number;
  return convertNumber(
    typeof value === "number" ? double(result.toNumber() || Math.sign(value) * 0) : decimal(result),
    kind,
  );
}

/** The function of XPath 2.0, with the context item as its argument. */
function onContextItem(local: string): FunctionDefinition {
  const definition = findFunction(local)!;
  return { ...definition, parameters: [orContextItem(definition.parameters[0]!)] };
}

function coreFunctions(): FunctionTable {
  return {
    ...sequenceFunctions(),
    ...formatFunctions(),
    path: defineMetered([nodeOrContext], ([node], meter) => node && pathTo(node, meter)),
    "has-children": defineTest(
      [nodeOrContext],
      (node) => node !== undefined && isParent(node) && node.children.length > 0,
    ),
    outermost: defineMetered([manyNodes], ([nodes], meter) => {
      const given = new Set(nodes);
      return nodes.filter((node) => !ancestorsOf(node, meter).some((ancestor) => given.has(ancestor)));
    }),
    innermost: defineMetered([manyNodes], ([nodes], meter) => {
      const outer = new Set(nodes.flatMap((node) => ancestorsOf(node, meter)));
      return nodes.filter((node) => !outer.has(node));
    }),
    "contains-token": defineTest([strings, oneString, collation], (lists, token) => {
      const [sought, surplus] = splitItems(token);
      return sought !== undefined && surplus === undefined && lists.some((list) => splitItems(list).includes(sought));
    }),
    "tokenize#1": define([text], (value) => splitItems(value).map(string)),
    "string-join#1": defineText([atomics], (parts) => Array.from(parts, atomicText).join("")),
    "round#2": define([optionalNumeric, oneInteger], (value, places) => value && roundedAt(value, Number(places))),
    "default-language": define([], () => castToType(string("en"), builtinType("language", "1.1")!)),
    "trace#1": define([items], (all) => all),
    ...Object.fromEntries(
      ["data", "node-name", "nilled", "document-uri"].map((local) => [`${local}#0`, onContextItem(local)]),
    ),
  };
}

function mathFunctions(): FunctionTable {
  const unary = (operation: (x: number) => number): FunctionDefinition =>
    define([optionalNumeric], (x) => x && double(operation(toDouble(x))));
  // IEEE 754 gives 1 where JavaScript gives NaN.
  const power = (x: number, y: number): number => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y);
  const names = ["sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan"] as const;
  return {
    ...Object.fromEntries(names.map((name) => [name, unary(Math[name])])),
    pi: define([], () => double(Math.PI)),
    exp10: unary((x) => (Number.isInteger(x) ? Number(`1e${BigInt(x)}`) : 10 ** x)),
    pow: define([optionalNumeric, oneDouble], (x, y) => x && double(power(toDouble(x), y))),
    atan2: define([oneDouble, oneDouble], (y, x) => double(Math.atan2(y, x))),
  };
}

const TABLES: Readonly<Record<string, () => FunctionTable>> = {
  "": coreFunctions,
  "/map": mapFunctions,
  "/array": arrayFunctions,
  "/math": mathFunctions,
};

const made = new Map<string, FunctionTable>();

/** In a table, `name#2` stands for that arity alone. Undefined also where XPath 2.0's function serves. */
export function findFunction3({ namespace, local }: ExpandedName, arity: number): FunctionDefinition | undefined {
  const suffix = namespace.startsWith(FUNCTION_NAMESPACE) ? namespace.slice(FUNCTION_NAMESPACE.length) : "?";
  if (!Object.hasOwn(TABLES, suffix)) return undefined;
  const table = made.get(suffix) ?? made.set(suffix, TABLES[suffix]!()).get(suffix)!;
  return table[`${local}#${arity}`] ?? (Object.hasOwn(table, local) ? table[local] : undefined);
}
