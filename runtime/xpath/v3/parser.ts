// What XPath 3.1 adds to the grammar (appendix A.1). Where XPath 2.0 can say the same, the tree says it that way.
import { expandedName } from "../../xml/expanded-name.js";
import type { Dialect } from "../syntax/dialect.js";
import { FUNCTION_NAMESPACE, Parser, RESERVED_FUNCTION_NAMES } from "../syntax/parser.js";
import { NAME, type Token, Tokens } from "../syntax/tokens.js";
import type { Expression, Reference, SequenceType } from "../syntax/tree.js";
import {
  arrayConstructor,
  dynamicCall,
  inlineFunction,
  type InlineParameter,
  letIn,
  lookup,
  mapConstructor,
  simpleMap,
} from "./forms.js";
import { TypeParser3 } from "./type-parser.js";

const BRACED_NAME = /* @__PURE__ */ new RegExp(`Q\\{[^{}]*\\}(?:\\*|${NAME})`, "uy");
const SYMBOL = /\|\||=>|:=|!(?!=)|:(?!:)|[{}#;]/y;
const NOTHING: Expression = { kind: "sequence", operands: [] };

/** No function has more parameters that anyone would name this way. */
const GREATEST_ARITY = 50;

function moreTokens(source: string, offset: number): Token | undefined {
  const pattern = source[offset] === "Q" ? BRACED_NAME : SYMBOL;
  pattern.lastIndex = offset;
  const text = pattern.exec(source)?.[0];
  if (text === undefined) return undefined;
  return { kind: pattern === SYMBOL ? "symbol" : text.endsWith("*") ? "wildcard" : "name", text, offset };
}

/** A name that no expression can spell. */
export const hiddenName = (text: string, offset: number): Reference => ({ name: expandedName("", text), text, offset });
export const variableOf = (variable: Reference): Expression => ({ kind: "variable", variable });
export const callOf = (local: string, offset: number, ...operands: Expression[]): Expression => ({
  kind: "call",
  callee: { name: expandedName(FUNCTION_NAMESPACE, local), text: local, offset },
  operands,
});

/** A host may restate a call, as XSLT does for those that read the state of an instruction. */
export type RestateCall = (call: Expression<"call">) => Expression;

class Parser3 extends Parser {
  readonly #restate: RestateCall;
  /** Paths with the same text may then mean different things, so they are not shared. */
  readonly #hasOwnDefault: boolean;

  constructor(tokens: Tokens, dialect: Dialect, restate: RestateCall, hasOwnDefault: boolean) {
    super(tokens, dialect, new TypeParser3(tokens, dialect));
    this.#restate = restate;
    this.#hasOwnDefault = hasOwnDefault;
  }

  protected override single(): Expression {
    if (!(this.tokens.sees("let") && this.tokens.sees("$", 1))) return super.single();
    const { depth } = this;
    this.tokens.next();
    const expression = this.#bindings();
    this.depth = depth;
    return expression;
  }

  #bindings(): Expression {
    const { tokens } = this;
    this.deeper();
    tokens.expect("$");
    const variable = this.types.reference("");
    tokens.expect(":=");
    const value = this.single();
    if (tokens.accept(",")) return letIn(variable, value, this.#bindings());
    tokens.expect("return");
    return letIn(variable, value, this.single());
  }

  protected override continued(first: Expression, level: number): Expression {
    const { text, offset } = this.tokens.peek();
    if (text !== "||") return super.continued(first, level);
    return callOf("concat", offset, first, ...this.operations(level).map(({ operand }) => operand));
  }

  /** Each link of a chain nests the tree one level deeper. */
  #chain(first: Expression, next: (left: Expression) => Expression | undefined): Expression {
    const { depth } = this;
    let left = first;
    for (let linked; (linked = next(left)); left = linked) this.deeper();
    this.depth = depth;
    return left;
  }

  protected override signed(): Expression {
    const { tokens } = this;
    return this.#chain(super.signed(), (left) => {
      if (!tokens.accept("=>")) return undefined;
      if (tokens.peek().kind === "name") return this.#staticCall([left]);
      const callee = (tokens.sees("$") || tokens.sees("(")) && super.primary();
      return callee ? this.#dynamicCall(callee, [left]) : tokens.unexpected("a function");
    });
  }

  protected override path(): Expression {
    const next = (): Expression => {
      const path = super.path();
      return this.#hasOwnDefault && path.kind === "path" ? { ...path, text: "" } : path;
    };
    return this.#chain(next(), (left) => this.tokens.accept("!") && simpleMap(left, next()));
  }

  protected override step(): Expression {
    const { tokens } = this;
    // As `attribute()` does, this test implies its own axis.
    if (tokens.sees("namespace-node") && tokens.sees("(", 1))
      return { kind: "step", axis: "namespace", test: this.types.nodeTest("namespace"), predicates: this.predicates() };
    const primary = this.#primary();
    if (!primary) return super.step();
    return this.#chain(primary, (operand) => {
      if (tokens.sees("[")) return { kind: "filter", operand, predicates: this.predicates() };
      if (tokens.sees("(")) return this.#dynamicCall(operand, []);
      return tokens.accept("?") && lookup(operand, this.#key());
    });
  }

  #primary(): Expression | undefined {
    const { tokens, types } = this;
    if (tokens.accept("?")) return lookup({ kind: "context" }, this.#key());
    if (tokens.accept("["))
      return arrayConstructor(
        this.#until("]", () => this.single()),
        false,
      );
    if (tokens.sees("{", 1) && tokens.accept("array")) return arrayConstructor([this.#enclosed()], true);
    if (tokens.sees("{", 1) && tokens.accept("map")) return this.#map();
    if (tokens.sees("(", 1) && tokens.accept("function")) return this.#inlineFunction();
    if (tokens.peek().kind !== "name") return this.primary();
    if (tokens.sees("#", 1)) return this.#namedFunction();
    const isCall =
      tokens.sees("(", 1) && !types.seesKindTest() && !RESERVED_FUNCTION_NAMES.includes(tokens.peek().text);
    return isCall ? this.#staticCall([]) : this.primary();
  }

  #until<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.tokens.sees(end) && (!items.length || this.tokens.accept(","))) items.push(item());
    this.tokens.expect(end);
    return items;
  }

  #enclosed(): Expression {
    this.tokens.expect("{");
    const inner = this.tokens.sees("}") ? NOTHING : this.sequence();
    this.tokens.expect("}");
    return inner;
  }

  #map(): Expression {
    this.tokens.expect("{");
    const entries = this.#until("}", () => {
      const key = this.single();
      this.tokens.expect(":");
      return [key, this.single()] as const;
    });
    return mapConstructor(entries);
  }

  /** Undefined for `*`. */
  #key(): Expression | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (tokens.accept("*")) return undefined;
    if (tokens.sees("(")) return super.primary();
    if (kind !== "integer" && (kind !== "name" || /[:{]/.test(text))) tokens.unexpected("a key");
    tokens.next();
    return { kind: "literal", type: kind === "name" ? "string" : kind, text } as Expression;
  }

  #inlineFunction(): Expression {
    const { tokens, types } = this;
    const optionalType = (): SequenceType | undefined => tokens.accept("as") && types.sequenceType();
    tokens.expect("(");
    const parameters = this.#until(")", (): InlineParameter => {
      tokens.expect("$");
      return { variable: types.reference(""), type: optionalType() };
    });
    if (new Set(parameters.map(({ variable }) => variable.name.key)).size < parameters.length)
      tokens.fail("XQST0039", "two parameters have the same name");
    const result = optionalType();
    return inlineFunction(parameters, this.#enclosed(), { result });
  }

  #namedFunction(): Expression {
    const { tokens } = this;
    const callee = this.types.reference(FUNCTION_NAMESPACE);
    tokens.expect("#");
    if (tokens.peek().kind !== "integer" || Number(tokens.peek().text) > GREATEST_ARITY) tokens.unexpected("an arity");
    const variables = Array.from({ length: Number(tokens.next().text) }, (_, index) =>
      hiddenName(`#${index}`, callee.offset),
    );
    const parameters = variables.map((variable) => ({ variable }));
    return inlineFunction(
      parameters,
      { kind: "call", callee, operands: variables.map(variableOf) },
      { keepsFocus: true },
    );
  }

  #staticCall(leading: readonly Expression[]): Expression {
    const callee = this.types.reference(FUNCTION_NAMESPACE);
    return this.#application(leading, (operands) => this.#restate({ kind: "call", callee, operands }));
  }

  #dynamicCall(callee: Expression, leading: readonly Expression[]): Expression {
    return this.#application([callee, ...leading], ([target, ...operands]) => dynamicCall(target!, operands));
  }

  /** With `?` among its arguments, a call makes a function of those. The others are evaluated first. */
  #application(leading: readonly Expression[], call: (operands: Expression[]) => Expression): Expression {
    const { tokens } = this;
    const { offset } = tokens.peek();
    const isPlaceholder = (): boolean => tokens.sees("?") && (tokens.sees(",", 1) || tokens.sees(")", 1));
    tokens.expect("(");
    const operands = [...leading, ...this.#until(")", () => (isPlaceholder() ? void tokens.next() : this.single()))];
    if (operands.every((operand) => operand !== undefined)) return call(operands);
    const variables = operands.map((_, index) => hiddenName(`#${offset}.${index}`, offset));
    const parameters = variables.filter((_, index) => !operands[index]).map((variable) => ({ variable }));
    return operands.reduceRight<Expression>(
      (body, operand, index) => (operand ? letIn(variables[index]!, operand, body) : body),
      inlineFunction(parameters, call(variables.map(variableOf))),
    );
  }
}

/** An expression may start with XQuery's `declare default element namespace "…";`, which is how a host gives it one of its own. */
export function createParser3(source: string, dialect: Dialect, restate: RestateCall): Parser {
  const tokens = new Tokens(source, dialect.xpath1 ?? false, moreTokens);
  const prolog = ["declare", "default", "element", "namespace"];
  if (!prolog.every((word, index) => tokens.sees(word, index))) return new Parser3(tokens, dialect, restate, false);
  for (const word of prolog) tokens.expect(word);
  const defaultNamespace = tokens.next().text;
  tokens.expect(";");
  return new Parser3(tokens, { ...dialect, defaultNamespace }, restate, true);
}
