import { fail } from "../core/error.js";
import type { AttributeNode, ElementNode, ParentNode } from "../core/model.js";
import { stringValue } from "../evaluation/nodes.js";
import { atomize, type FunctionItem, isNode, type Sequence } from "../evaluation/sequence.js";
import { areEqual } from "../values/compare.js";
import { isNaNValue } from "../values/numeric.js";

type Pair = readonly [Sequence, Sequence];

function byName({ attributes }: ElementNode): AttributeNode[] {
  return [...attributes].sort((a, b) => (a.name.key < b.name.key ? -1 : 1));
}

function significantChildren({ children }: ParentNode): Sequence {
  return children.filter(({ kind }) => kind === "element" || kind === "text");
}

/** What must be equal in turn for two elements of the same name to be; undefined if they cannot be. */
function contents(a: ElementNode, b: ElementNode): Pair | undefined {
  if (!a.atoms !== !b.atoms) return undefined;
  return a.atoms ? [atomize([a]), atomize([b])] : [significantChildren(a), significantChildren(b)];
}

/** The same for two maps or two arrays. */
function valuesSideBySide(a: FunctionItem, b: FunctionItem): Pair[] | undefined {
  if (!(a.members ?? a.entries) || !(b.members ?? b.entries)) fail("FOTY0015", "functions cannot be compared");
  if (a.members)
    return a.members.length === b.members?.length ? a.members.map((one, at) => [one, b.members![at]!]) : undefined;
  const keys = [...(a.entries?.keys() ?? [])];
  if (!a.entries || keys.length !== b.entries?.size || !keys.every((key) => b.entries!.has(key))) return undefined;
  return keys.map((key) => [a.entries!.get(key)![1], b.entries!.get(key)![1]]);
}

/** Functions and Operators, 15.3.1. It keeps a list of what is left to compare, as trees can be deep. */
export function deepEqual(first: Sequence, second: Sequence): boolean {
  const pending: Pair[] = [[first, second]];
  for (let pair; (pair = pending.pop());) {
    const [left, right] = pair;
    if (left.length !== right.length) return false;
    let index = 0;
    for (const a of left) {
      const b = right.at(index++)!;
      if (a.kind === "function" || b.kind === "function") {
        const inner = a.kind === "function" && b.kind === "function" && valuesSideBySide(a, b);
        if (!inner) return false;
        for (const values of inner) pending.push(values);
      } else if (!isNode(a) || !isNode(b)) {
        if (isNode(a) || isNode(b) || !(areEqual(a, b) || (isNaNValue(a) && isNaNValue(b)))) return false;
      } else if (a.kind === "document" || b.kind === "document") {
        if (a.kind !== "document" || b.kind !== "document") return false;
        pending.push([significantChildren(a), significantChildren(b)]);
      } else if (!("name" in a && "name" in b)) {
        if (a.kind !== b.kind || stringValue(a) !== stringValue(b)) return false;
      } else if (a.kind !== b.kind || a.name.key !== b.name.key) {
        return false;
      } else if (a.kind === "element" && b.kind === "element") {
        const inner = contents(a, b);
        if (!inner) return false;
        pending.push(inner, [byName(a), byName(b)]);
      } else {
        pending.push([atomize([a]), atomize([b])]);
      }
    }
  }
  return true;
}
