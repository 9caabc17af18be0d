import type { ExpandedName } from "../../xml/expanded-name.js";

export const AXES = [
  "child",
  "descendant",
  "attribute",
  "self",
  "descendant-or-self",
  "following-sibling",
  "following",
  "namespace",
  "parent",
  "ancestor",
  "preceding-sibling",
  "preceding",
  "ancestor-or-self",
] as const;

export type Axis = (typeof AXES)[number];
export type ArithmeticOperator = "+" | "-" | "*" | "div" | "idiv" | "mod";
export type SetOperator = "union" | "intersect" | "except";
export type Comparator = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
export type NodeComparator = "is" | "<<" | ">>";
export type Occurrence = "" | "?" | "*" | "+";

/** A name that is still to be looked up, with its spelling and offset for the error. */
export interface Reference {
  readonly name: ExpandedName;
  readonly text: string;
  readonly offset: number;
}

/** A name test or a kind test. What is left out matches anything. */
export interface NodeTest {
  readonly kind:
    "node" | "element" | "attribute" | "text" | "namespace" | "comment" | "processing-instruction" | "document-node";
  readonly namespace?: string;
  readonly local?: string;
  /** Where both parts of the name are given. */
  readonly key?: string;
  /** What a document's element must pass. */
  readonly element?: NodeTest;
  readonly type?: Reference;
  /** Whether a nilled element may match `type`. */
  readonly nillable?: boolean;
}

export type ItemType =
  /** A type of a later version. `convert` is applied to an argument before it is tested. */
  | { readonly kind: "extended"; compile(scope: object): unknown; convert?(items: object): unknown }
  | NodeTest
  | { readonly kind: "item" | "empty-sequence" }
  | { readonly kind: "atomic"; readonly type: Reference };

export interface SequenceType {
  readonly item: ItemType;
  readonly occurrence: Occurrence;
  readonly text: string;
}

export interface Operation<Operator> {
  readonly operator: Operator;
  readonly operand: Expression;
}

/** Chains of operators are lists, so that a long one makes no deep tree. */
interface Forms {
  literal: { type: "string" | "integer" | "decimal" | "double"; text: string };
  variable: { variable: Reference };
  context: object;
  root: object;
  sequence: { operands: readonly Expression[] };
  loop: { keyword: "for" | "some" | "every"; variable: Reference; source: Expression; body: Expression };
  if: { branches: readonly { test: Expression; result: Expression }[]; otherwise: Expression };
  logical: { operator: "and" | "or"; operands: readonly Expression[] };
  valueComparison: { operator: Comparator; left: Expression; right: Expression };
  generalComparison: { operator: Comparator; left: Expression; right: Expression };
  nodeComparison: { operator: NodeComparator; left: Expression; right: Expression };
  range: { from: Expression; to: Expression };
  arithmetic: { first: Expression; rest: readonly Operation<ArithmeticOperator>[] };
  set: { first: Expression; rest: readonly Operation<SetOperator>[] };
  sign: { negative: boolean; operand: Expression };
  typeTest: { keyword: "instance" | "treat"; operand: Expression; type: SequenceType };
  cast: { keyword: "cast" | "castable"; operand: Expression; type: Reference; optional: boolean };
  call: { callee: Reference; operands: readonly Expression[] };
  /** `text` is empty where the path was not parsed but made of parts. */
  path: { steps: readonly Expression[]; text: string };
  step: { axis: Axis; test: NodeTest; predicates: readonly Expression[] };
  filter: { operand: Expression; predicates: readonly Expression[] };
  /** A form of a later version, which brings its own code. `reads` is an expression that reads the same nodes. */
  extended: { compile(scope: object): unknown; reads: Expression; binds?: { variable: Reference; value: Expression } };
}

export type Expression<Kind extends keyof Forms = keyof Forms> = {
  [K in Kind]: { readonly kind: K } & Readonly<Forms[K]>;
}[Kind];

/** The step `axis::node()`. */
export function anyNode(axis: Axis, predicates: readonly Expression[] = []): Expression {
  return { kind: "step", axis, test: { kind: "node" }, predicates };
}

/** Whether it is the step that `//` stands for. */
export function isAllDescendants(step: Expression | undefined): step is Expression<"step"> {
  if (step?.kind !== "step") return false;
  return step.axis === "descendant-or-self" && step.test.kind === "node" && !step.predicates.length;
}

/** The steps of each operand of `a | b/c`. Undefined for anything but a union. */
export function branchesOf(union: Expression | undefined): (readonly Expression[])[] | undefined {
  if (union?.kind !== "set" || union.rest.some(({ operator }) => operator !== "union")) return undefined;
  return [union.first, ...union.rest.map(({ operand }) => operand)].map((one) =>
    one.kind === "path" ? one.steps : [one],
  );
}
