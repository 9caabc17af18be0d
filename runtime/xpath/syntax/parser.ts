import type { Dialect } from "./dialect.js";
import { Tokens } from "./tokens.js";
import {
  anyNode,
  AXES,
  type Axis,
  type Comparator,
  type Expression,
  type Operation,
  type SequenceType,
} from "./tree.js";
import { TypeParser } from "./type-parser.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

/** Parsing, compiling and evaluating all recurse on nested expressions. */
const MAX_DEPTH = 100;
const GENERAL_COMPARATORS: Readonly<Record<string, Comparator>> = {
  "=": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};
/** From the loosest to the tightest. */
const PRECEDENCE = [
  "or",
  "and",
  "= != eq ne lt le gt ge is << >>",
  "< <= > >=",
  "||",
  "to",
  "+ -",
  "* div idiv mod",
  "union |",
  "intersect except",
  "instance",
  "treat",
  "castable",
  "cast",
];
const LEVELS = new Map(PRECEDENCE.flatMap((words, level) => words.split(" ").map((word) => [word, level] as const)));
const EQUALITY = LEVELS.get("=")!;
/** A level of its own only in XPath 1.0. */
const ORDERING = LEVELS.get("<")!;
export const RESERVED_FUNCTION_NAMES: readonly string[] = ["if", "item", "empty-sequence", "typeswitch"];
const STEP_SYMBOLS = ["*", "@", ".", "..", "$", "("];

/** Recursive descent over the grammar of XPath 2.0, appendix A.1. */
export class Parser {
  protected readonly tokens: Tokens;
  protected readonly types: TypeParser;
  private readonly xpath1: boolean;
  protected depth = 0;

  constructor(tokens: Tokens, context: Dialect, types: TypeParser = new TypeParser(tokens, context)) {
    this.xpath1 = context.xpath1 ?? false;
    this.tokens = tokens;
    this.types = types;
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

  protected list(separator: string, operand: () => Expression): Expression[] {
    const operands = [operand()];
    while (this.tokens.accept(separator)) operands.push(operand());
    return operands;
  }

  protected deeper(): void {
    if (++this.depth > MAX_DEPTH) this.tokens.fail("XPDY0130", `expressions nest more than ${MAX_DEPTH} deep`);
  }

  protected sequence(): Expression {
    const operands = this.list(",", () => this.single());
    return operands.length > 1 ? { kind: "sequence", operands } : operands[0]!;
  }

  protected single(): Expression {
    const { depth } = this;
    this.deeper();
    const keyword = this.tokens.sees("$", 1) && this.tokens.accept("for", "some", "every");
    const expression = keyword ? this.loop(keyword) : this.seesIf() ? this.conditional() : this.operation(0);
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

  /** The operators of a level and above, by precedence climbing, so that a lone operand costs no descent. */
  private operation(lowest: number): Expression {
    let left = this.signed();
    for (let level, limit = Infinity; (level = this.level()) >= lowest && level < limit; limit = level) {
      left = this.continued(left, level);
    }
    return left;
  }

  /** Of the operator that comes next; -1 if none does. */
  private level(): number {
    const { kind, text } = this.tokens.peek();
    const level = (kind === "string" ? undefined : LEVELS.get(text)) ?? -1;
    return level === ORDERING && !this.xpath1 ? EQUALITY : level;
  }

  protected operations<Operator extends string>(level: number): Operation<Operator>[] {
    const rest = [];
    while (this.level() === level) {
      rest.push({ operator: this.tokens.next().text as Operator, operand: this.operation(level + 1) });
    }
    return rest;
  }

  protected continued(first: Expression, level: number): Expression {
    const { tokens, types } = this;
    const word = tokens.peek().text;
    switch (word) {
      case "or":
      case "and":
        return {
          kind: "logical",
          operator: word,
          operands: [first, ...this.operations(level).map(({ operand }) => operand)],
        };
      case "to":
        tokens.next();
        return { kind: "range", from: first, to: this.operation(level + 1) };
      case "union":
      case "|":
        return {
          kind: "set",
          first,
          rest: this.operations(level).map(({ operand }) => ({ operator: "union", operand })),
        };
      case "intersect":
      case "except":
        return { kind: "set", first, rest: this.operations(level) };
      case "instance":
      case "treat":
        tokens.next();
        tokens.expect(word === "treat" ? "as" : "of");
        return { kind: "typeTest", keyword: word, operand: first, type: types.sequenceType() };
      case "castable":
      case "cast":
        tokens.next();
        tokens.expect("as");
        return { kind: "cast", keyword: word, operand: first, type: types.reference(), optional: !!tokens.accept("?") };
      default:
        return level > ORDERING
          ? { kind: "arithmetic", first, rest: this.operations(level) }
          : this.comparison(first, level);
    }
  }

  /** In XPath 1.0, comparisons associate to the left. In 2.0 they do not associate. */
  private comparison(left: Expression, level: number): Expression {
    const { depth } = this;
    do {
      const word = this.tokens.next().text;
      const right = this.operation(level + 1);
      if (word === "is" || word === "<<" || word === ">>")
        left = { kind: "nodeComparison", operator: word, left, right };
      else {
        const general = GENERAL_COMPARATORS[word];
        const kind = general ? "generalComparison" : "valueComparison";
        left = { kind, operator: general ?? (word as Comparator), left, right };
      }
      if (this.xpath1) this.deeper();
    } while (this.xpath1 && this.level() === level);
    this.depth = depth;
    return left;
  }

  protected signed(): Expression {
    let negative: boolean | undefined;
    for (let sign; (sign = this.tokens.accept("+", "-"));) negative = (sign === "-") !== !!negative;
    // In XPath 1.0, a sign applies to a whole union.
    const operand = this.xpath1 && negative !== undefined ? this.operation(LEVELS.get("|")!) : this.path();
    return negative === undefined ? operand : { kind: "sign", negative, operand };
  }

  protected path(): Expression {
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

  protected seesStep(): boolean {
    const { kind, text } = this.tokens.peek();
    return kind === "symbol" ? STEP_SYMBOLS.includes(text) : kind !== "end";
  }

  protected step(): Expression {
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

  protected predicates(): Expression[] {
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

  protected primary(): Expression | undefined {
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

  protected operands(): Expression[] {
    const operands = this.tokens.sees(")") ? [] : this.list(",", () => this.single());
    this.tokens.expect(")");
    return operands;
  }
}

function parserFor(source: string, context: Dialect): Parser {
  return context.createParser?.(source, context) ?? new Parser(new Tokens(source, context.xpath1 ?? false), context);
}

export function parse(source: string, context: Dialect): Expression {
  return parserFor(source, context).whole();
}

export function parseSequenceType(source: string, context: Dialect): SequenceType {
  return parserFor(source, context).wholeType();
}
