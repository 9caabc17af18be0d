import type { SimpleType } from "../../values/datatypes/simple-type.js";
import type { Evaluate } from "../evaluation/context.js";
import type { AttributeNode, ElementNode, TypeAnnotation } from "../core/model.js";
import type { Node } from "../evaluation/nodes.js";
import { builtinName, type Scope } from "./scope.js";
import {
  FALSE,
  IntegerRange,
  isAtomic,
  isNode,
  type Item,
  mismatch,
  type Sequence,
  TRUE,
} from "../evaluation/sequence.js";
import type { Expression, ItemType, NodeTest, Reference, SequenceType } from "../syntax/tree.js";
import { annotationOf } from "../values/atomic.js";

/** Types are compared by name where they have one, so it does not matter who made the annotation. */
function derivesFrom(annotation: TypeAnnotation | undefined, type: SimpleType): boolean {
  for (let step = annotation; step; step = step.base) {
    if (step === type || (type.name && step.name?.key === type.name.key)) return true;
  }
  const isPlainUnion = type.variety === "union" && type.base?.variety !== "union";
  return isPlainUnion && type.memberTypes.some((member) => derivesFrom(annotation, member));
}

function compileAnnotationTest(reference: Reference, scope: Scope): (node: ElementNode | AttributeNode) => boolean {
  const builtin = builtinName(reference);
  if (builtin === "anyType") return () => true;
  if (builtin === "untyped") return (node) => !node.type && node.kind === "element";
  const untypedAttribute = ["untypedAtomic", "anyAtomicType", "anySimpleType"].includes(builtin ?? "");
  if (builtin === "untypedAtomic") return (node) => !node.type && node.kind === "attribute";
  const type =
    scope.simpleType(reference) ?? scope.fail(reference, "XPST0008", `no type ${reference.text} is in scope`);
  return (node) => (node.type ? derivesFrom(node.type, type) : untypedAttribute && node.kind === "attribute");
}

export function compileNodeTest(test: NodeTest, scope: Scope): (node: Node) => boolean {
  const { kind, namespace, local, key, nillable } = test;
  const hasType = test.type && compileAnnotationTest(test.type, scope);
  if (kind === "node") return () => true;
  if (kind === "document-node") {
    const matches = test.element && compileNodeTest(test.element, scope);
    return (node) => node.kind === "document" && (!matches || node.children.some(matches));
  }
  if (key !== undefined && !hasType) return (node) => node.kind === kind && (node as ElementNode).name.key === key;
  return (node) => {
    if (node.kind !== kind) return false;
    if (node.kind === "text" || node.kind === "comment") return true;
    if (local !== undefined && node.name.local !== local) return false;
    if (namespace !== undefined && node.name.namespace !== namespace) return false;
    if (!hasType || node.kind === "namespace" || node.kind === "processing-instruction") return true;
    return hasType(node) && (node.kind === "attribute" || !node.nilled || nillable === true);
  };
}

function compileAtomicTest(reference: Reference, scope: Scope): (item: Item) => boolean {
  const builtin = builtinName(reference);
  if (builtin === "anyAtomicType") return isAtomic;
  if (builtin === "untypedAtomic") return (item) => item.kind === "untypedAtomic";
  const type = scope.simpleType(reference);
  if (!type || type.variety === "list" || builtin === "anySimpleType") {
    scope.fail(reference, "XPST0051", `no atomic type ${reference.text} is in scope`);
  }
  return (item) => isAtomic(item) && derivesFrom(annotationOf(item), type);
}

function compileItemTest(type: ItemType, scope: Scope): (item: Item) => boolean {
  switch (type.kind) {
    case "item":
    case "empty-sequence":
      return () => type.kind === "item";
    case "extended":
      return type.compile(scope) as (item: Item) => boolean;
    case "atomic":
      return compileAtomicTest(type.type, scope);
    default: {
      const matches = compileNodeTest(type, scope);
      return (item) => isNode(item) && matches(item);
    }
  }
}

/** XPath 2.0, 2.5.4. */
export function compileSequenceTest({ item, occurrence }: SequenceType, scope: Scope): (items: Sequence) => boolean {
  const matches = compileItemTest(item, scope);
  const minimum = occurrence === "?" || occurrence === "*" || item.kind === "empty-sequence" ? 0 : 1;
  const maximum = occurrence === "*" || occurrence === "+" ? Infinity : 1;
  return (items) => {
    if (items.length < minimum || items.length > maximum) return false;
    for (const each of items instanceof IntegerRange ? items.slice(0, 1) : items) if (!matches(each)) return false;
    return true;
  };
}

export function compileTypeTest({ keyword, operand, type }: Expression<"typeTest">, scope: Scope): Evaluate {
  const evaluate = scope.compile(operand);
  const matches = compileSequenceTest(type, scope);
  if (keyword === "instance") return (context) => (matches(evaluate(context)) ? TRUE : FALSE);
  return (context) => {
    const items = evaluate(context);
    return matches(items) ? items : mismatch('the operand of "treat as"', items, type.text, "XPDY0050");
  };
}
