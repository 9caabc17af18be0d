import type { StaticContext } from "../static-context.js";
import { Tokens } from "./tokens.js";
import { AXES, type Axis, type Comparator, type Expression, type Operation, type SequenceType } from "./tree.js";
import { TypeParser } from "./type-parser.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

/** Parsing, compiling and evaluating all recurse on nested expressions. */
const MAX_DEPTH = 100;
const GENERAL_COMPARATORS = { "=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" } as const;
const ORDERINGS = ["<", "<=", ">", ">="] as const;
const VALUE_COMPARATORS: readonly Comparator[] = Object.values(GENERAL_COMPARATORS);
const RESERVED_FUNCTION_NAMES = ["if", "item", "empty-sequence", "typeswitch"];
const STEP_SYMBOLS = ["*", "@", ".", "..", "$", "("];

function anyNode(axis: Axis, predicates: readonly Expression[] = []): Expression {
  return { kind: "step", axis, test: { kind: "node" }, predicates };
}

/** Recursive descent over the grammar of XPath 2.0, appendix A.1. */
class Parser {
  private readonly tokens: Tokens;
  private readonly types: TypeParser;
  private readonly xpath1: boolean;
  private depth = 0;

  constructor(source: string, context: StaticContext) {
    this.xpath1 = context.xpath1 ?? false;
    this.tokens = new Tokens(source, this.xpath1);
    this.types = new TypeParser(this.tokens, context);
  }

  whole(): Expression {
    const expression = this.sequence();
    if (this.tokens.peek().kind !== "end") this.tokens.unexpected("an operator or the end");
    return expression;
  }

  wholeType(): SequenceType {
    const type = this.types.sequenceType();
    if (this.tokens.peek().kind !== "end") this.tokens.unexpected("the end of the type");
    return type;
  }

  private list(separator: string, operand: () => Expression): Expression[] {
    const operands = [operand()];
    while (this.tokens.accept(separator)) operands.push(operand());
    return operands;
  }

  private operations<Operator extends string>(operators: Operator[], operand: () => Expression): Operation<Operator>[] {
    const rest = [];
    for (let operator; (operator = this.tokens.accept(...operators));) rest.push({ operator, operand: operand() });
    return rest;
  }

  private deeper(): void {
    if (++this.depth > MAX_DEPTH) this.tokens.fail("XPDY0130", `expressions nest more than ${MAX_DEPTH} deep`);
  }

  private sequence(): Expression {
    const operands = this.list(",", () => this.single());
    return operands.length > 1 ? { kind: "sequence", operands } : operands[0]!;
  }

  private single(): Expression {
    const { depth } = this;
    this.deeper();
    const keyword = this.tokens.sees("$", 1) && this.tokens.accept("for", "some", "every");
    const expression = keyword ? this.loop(keyword) : this.seesIf() ? this.conditional() : this.logical("or");
    this.depth = depth;
    return expression;
  }

  /** Several variables make loops within one another. */
  private loop(keyword: "for" | "some" | "every"): Expression {
    this.deeper();
    this.tokens.expect("$");
    const variable = this.types.reference("");
    this.tokens.expect("in");
    const source = this.single();
    if (this.tokens.accept(",")) return { kind: "loop", keyword, variable, source, body: this.loop(keyword) };
    this.tokens.expect(keyword === "for" ? "return" : "satisfies");
    return { kind: "loop", keyword, variable, source, body: this.single() };
  }

  private seesIf(): boolean {
    return this.tokens.sees("if") && this.tokens.sees("(", 1);
  }

  private conditional(): Expression {
    const branches = [];
    while (this.seesIf()) {
      this.tokens.next();
      this.tokens.next();
      const test = this.sequence();
      this.tokens.expect(")");
      this.tokens.expect("then");
      branches.push({ test, result: this.single() });
      this.tokens.expect("else");
    }
    return { kind: "if", branches, otherwise: this.single() };
  }

  private logical(operator: "or" | "and"): Expression {
    const operands = this.list(operator, () => (operator === "or" ? this.logical("and") : this.comparison()));
    return operands.length > 1 ? { kind: "logical", operator, operands } : operands[0]!;
  }

  private comparison(): Expression {
    const left = this.xpath1 ? this.chain(["=", "!="], () => this.chain(ORDERINGS, () => this.range())) : this.range();
    const symbol = this.tokens.accept("=", "!=", ...ORDERINGS);
    if (symbol) return { kind: "generalComparison", operator: GENERAL_COMPARATORS[symbol], left, right: this.range() };
    const comparator = this.tokens.accept(...VALUE_COMPARATORS);
    if (comparator) return { kind: "valueComparison", operator: comparator, left, right: this.range() };
    const operator = this.tokens.accept("is", "<<", ">>");
    return operator ? { kind: "nodeComparison", operator, left, right: this.range() } : left;
  }

  /** In XPath 1.0, comparisons associate to the left. */
  private chain(symbols: readonly (keyof typeof GENERAL_COMPARATORS)[], operand: () => Expression): Expression {
    const { depth } = this;
    let left = operand();
    for (let symbol; (symbol = this.tokens.accept(...symbols)); this.deeper()) {
      left = { kind: "generalComparison", operator: GENERAL_COMPARATORS[symbol], left, right: operand() };
    }
    this.depth = depth;
    return left;
  }

  private range(): Expression {
    const from = this.additive();
    return this.tokens.accept("to") ? { kind: "range", from, to: this.additive() } : from;
  }

  private additive(): Expression {
    const first = this.multiplicative();
    const rest = this.operations(["+", "-"], () => this.multiplicative());
    return rest.length ? { kind: "arithmetic", first, rest } : first;
  }

  private multiplicative(): Expression {
    const first = this.union();
    const rest = this.operations(["*", "div", "idiv", "mod"], () => this.union());
    return rest.length ? { kind: "arithmetic", first, rest } : first;
  }

  private union(): Expression {
    const first = this.intersection();
    const rest = this.operations(["union", "|"], () => this.intersection());
    if (!rest.length) return first;
    return { kind: "set", first, rest: rest.map(({ operand }) => ({ operator: "union", operand })) };
  }

  private intersection(): Expression {
    const first = this.typed();
    const rest = this.operations(["intersect", "except"], () => this.typed());
    return rest.length ? { kind: "set", first, rest } : first;
  }

  private typed(): Expression {
    let operand = this.signed();
    for (const keyword of ["cast", "castable"] as const) {
      if (!this.tokens.accept(keyword)) continue;
      this.tokens.expect("as");
      operand = { kind: "cast", keyword, operand, type: this.types.reference(), optional: !!this.tokens.accept("?") };
    }
    for (const keyword of ["treat", "instance"] as const) {
      if (!this.tokens.accept(keyword)) continue;
      this.tokens.expect(keyword === "treat" ? "as" : "of");
      operand = { kind: "typeTest", keyword, operand, type: this.types.sequenceType() };
    }
    return operand;
  }

  private signed(): Expression {
    let negative: boolean | undefined;
    for (let sign; (sign = this.tokens.accept("+", "-"));) negative = (sign === "-") !== !!negative;
    // In XPath 1.0, a sign applies to a whole union.
    const operand = this.xpath1 && negative !== undefined ? this.union() : this.path();
    return negative === undefined ? operand : { kind: "sign", negative, operand };
  }

  private path(): Expression {
    const { tokens } = this;
    const start = tokens.peek().offset;
    const steps: Expression[] = [tokens.sees("/") || tokens.sees("//") ? { kind: "root" } : this.step()];
    for (let slash; (slash = tokens.accept("/", "//"));) {
      if (slash === "//") steps.push(anyNode("descendant-or-self"));
      else if (steps.at(-1)?.kind === "root" && !this.seesStep()) break;
      steps.push(this.step());
    }
    return steps.length > 1 ? { kind: "path", steps, text: tokens.textFrom(start) } : steps[0]!;
  }

  private seesStep(): boolean {
    const { kind, text } = this.tokens.peek();
    return kind === "symbol" ? STEP_SYMBOLS.includes(text) : kind !== "end";
  }

  private step(): Expression {
    if (!this.seesStep()) this.tokens.unexpected("an expression");
    if (this.tokens.accept("..")) return anyNode("parent", this.predicates());
    const operand = this.primary();
    if (operand) {
      const predicates = this.predicates();
      return predicates.length ? { kind: "filter", operand, predicates } : operand;
    }
    const axis = this.axis();
    return { kind: "step", axis, test: this.types.nodeTest(axis), predicates: this.predicates() };
  }

  private axis(): Axis {
    const { tokens } = this;
    if (tokens.sees("::", 1)) {
      const axis = tokens.accept(...AXES) ?? tokens.unexpected("the name of an axis");
      tokens.next();
      return axis;
    }
    return tokens.accept("@") || (tokens.sees("attribute") && tokens.sees("(", 1)) ? "attribute" : "child";
  }

  private predicates(): Expression[] {
    const { depth } = this;
    const predicates = [];
    while (this.tokens.accept("[")) {
      predicates.push(this.sequence());
      this.tokens.expect("]");
      // Each predicate draws its items through the one before.
      this.deeper();
    }
    this.depth = depth;
    return predicates;
  }

  private primary(): Expression | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind === "string" || kind === "integer" || kind === "decimal" || kind === "double") {
      tokens.next();
      return { kind: "literal", type: kind, text };
    }
    if (tokens.accept(".")) return { kind: "context" };
    if (tokens.accept("$")) return { kind: "variable", variable: this.types.reference("") };
    if (tokens.accept("(")) {
      const operands = this.operands();
      return operands.length === 1 ? operands[0] : { kind: "sequence", operands };
    }
    if (kind !== "name" || !tokens.sees("(", 1) || this.types.seesKindTest()) return undefined;
    if (RESERVED_FUNCTION_NAMES.includes(text)) tokens.fail("XPST0003", `${text} is not allowed here`);
    const callee = this.types.reference(FUNCTION_NAMESPACE);
    tokens.next();
    return { kind: "call", callee, operands: this.operands() };
  }

  private operands(): Expression[] {
    const operands = this.tokens.sees(")") ? [] : this.list(",", () => this.single());
    this.tokens.expect(")");
    return operands;
  }
}

export function parse(source: string, context: StaticContext): Expression {
  return new Parser(source, context).whole();
}

export function parseSequenceType(source: string, context: StaticContext): SequenceType {
  return new Parser(source, context).wholeType();
}
