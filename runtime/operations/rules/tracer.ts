// Compiled tests stop early, and use indexes and earlier results, so watching them would miss fields and slow every document.
// Instead, the test of a finding is gone through again here, as a tree.
import { EMPTY, isNode, type Sequence } from "../../xpath/evaluation/sequence.js";
import { FUNCTION_NAMESPACE } from "../../xpath/syntax/parser.js";
import type { Expression } from "../../xpath/syntax/tree.js";
import type { Content, FunctionDescriptor, Instruction, LetDescriptor } from "./descriptors.js";
import type { Environment } from "./environment.js";
import { compileLet } from "./instructions.js";
import { Activation, type RuleSession } from "./session.js";
import { isPresent, type Spot } from "./spots.js";
import { type TracedVariable, TraceScope } from "./trace-scope.js";
import { candidatesOf, joinDescendantSteps, nodesIn } from "./trace-steps.js";

type Spots = readonly Spot[];
type Focus = Spot | undefined;

/** Without an argument, these read the context item. */
const READS_FOCUS = /^(?:string|string-length|normalize-space|number|name|local-name|namespace-uri)$/;
/** These give nodes other than their arguments. */
const FINDS_NODES = /^(?:current|key|id|root)$/;
/** These give some of their first argument. */
const PASSES_NODES = /^(?:head|tail|sort|reverse|subsequence|remove|unordered|zero-or-one|one-or-more|exactly-one)$/;

function once(trace: TracedVariable): TracedVariable {
  let spots: Spots | undefined;
  return () => (spots ??= trace());
}

/** Gathers what one test reads or looks for. Every branch counts, since a change to any of them may mend the finding. */
export class Tracer {
  readonly read: Set<Spot> = new Set();
  readonly #session: RuleSession;
  readonly #globals = new Map<LetDescriptor, Spots>();
  /** The functions that are being traced. A recursive call is not followed. */
  readonly #entered = new Set<FunctionDescriptor>();
  readonly #bareSteps = new Map<Expression, Expression<"step">>();

  constructor(session: RuleSession) {
    this.#session = session;
  }

  /** @param environment That of the rule, without its variables. */
  traceTest(test: string, lets: readonly LetDescriptor[], environment: Environment, node: Spot): void {
    this.#note(this.#content([...lets, { sequence: test }], node, this.#newScope(environment, node)));
  }

  #newScope(environment: Environment, current: Focus): TraceScope {
    const activation = new Activation(this.#session, isPresent(current) ? current : undefined);
    return new TraceScope(environment, activation, new Map());
  }

  #note(spots: Spots): Spots {
    for (const spot of spots) {
      this.#session.spend(1);
      this.read.add(spot);
    }
    return [];
  }

  /** Gives the spots of an expression's value. They count as read only once something uses more than their place. */
  #trace(expression: Expression, focus: Focus, scope: TraceScope): Spots {
    this.#session.spend(1);
    const pass = (...parts: Expression[]): Spots => parts.flatMap((part) => this.#trace(part, focus, scope));
    const use = (...parts: Expression[]): Spots => this.#note(pass(...parts));
    switch (expression.kind) {
      case "literal":
        return [];
      case "context":
        return focus ? [focus] : [];
      case "root":
        return isPresent(focus) ? nodesIn(scope.evaluate(expression, focus)) : [this.#session.document!];
      case "variable":
        return this.#variable(expression.variable.name.key, scope);
      case "sequence":
        return pass(...expression.operands);
      case "set":
        return pass(expression.first, ...expression.rest.map(({ operand }) => operand));
      case "if":
        use(...expression.branches.map(({ test }) => test));
        return pass(...expression.branches.map(({ result }) => result), expression.otherwise);
      case "logical":
        return use(...expression.operands);
      case "valueComparison":
      case "generalComparison":
      case "nodeComparison":
        return use(expression.left, expression.right);
      case "range":
        return use(expression.from, expression.to);
      case "arithmetic":
        return use(expression.first, ...expression.rest.map(({ operand }) => operand));
      case "typeTest":
        return (expression.keyword === "treat" ? pass : use)(expression.operand);
      case "sign":
      case "cast":
        return use(expression.operand);
      case "loop":
        return this.#loop(expression, focus, scope);
      case "call":
        return this.#call(expression, focus, scope);
      case "path":
        return this.#path(expression, focus, scope);
      case "step":
        return focus ? this.#filter(expression, candidatesOf(this.#bare(expression), focus, scope), focus, scope) : [];
      case "filter":
        return this.#filter(expression, pass(expression.operand), focus, scope);
      case "extended": {
        const { reads, binds } = expression;
        const inner =
          binds &&
          scope.with(
            binds.variable.name.key,
            once(() => pass(binds.value)),
            () => scope.evaluate(binds.value, focus) ?? EMPTY,
          );
        return this.#trace(reads, focus, inner ?? scope);
      }
    }
  }

  /** The same object each time, so that it is compiled once. */
  #bare(step: Expression<"step">): Expression<"step"> {
    if (!this.#bareSteps.has(step)) this.#bareSteps.set(step, { ...step, predicates: [] });
    return this.#bareSteps.get(step)!;
  }

  #path({ steps }: Expression<"path">, focus: Focus, scope: TraceScope): Spots {
    const [first, ...rest] = joinDescendantSteps(steps);
    return rest.reduce(
      (spots, step) => [...new Set(spots.flatMap((spot) => this.#trace(step, spot, scope)))],
      this.#trace(first!, focus, scope),
    );
  }

  /** The predicates read every candidate, and the path goes on only from those that pass, or are absent. */
  #filter(whole: Expression<"step" | "filter">, candidates: Spots, focus: Focus, scope: TraceScope): Spots {
    if (!whole.predicates.length) return candidates;
    for (const candidate of candidates)
      for (const predicate of whole.predicates) this.#note(this.#trace(predicate, candidate, scope));
    const value = candidates.some(isPresent) ? scope.evaluate(whole, focus) : undefined;
    return value ? [...nodesIn(value), ...candidates.filter((spot) => !isPresent(spot))] : candidates;
  }

  #loop({ keyword, variable, source, body }: Expression<"loop">, focus: Focus, scope: TraceScope): Spots {
    const sources = this.#trace(source, focus, scope);
    const round = (spots: Spots, value: Sequence = EMPTY): Spots => {
      const inner = scope.with(
        variable.name.key,
        () => spots,
        () => value,
      );
      return this.#trace(body, focus, inner);
    };
    this.#note(sources);
    const items = scope.evaluate(source, focus) ?? EMPTY;
    const rounds: Spots[] = [];
    for (const item of items) rounds.push(round(isNode(item) ? [item] : [], [item]));
    if (!items.length) rounds.push(round(sources));
    return keyword === "for" ? rounds.flat() : this.#note(rounds.flat());
  }

  #variable(name: string, { variables, environment }: TraceScope): Spots {
    const local = variables.get(name);
    if (local) return local();
    const descriptor = environment.globalNamed(name);
    // The current group, and the like.
    if (!descriptor) return [];
    if (!this.#globals.has(descriptor)) {
      const { document } = this.#session;
      // Stands in while it is traced, in case it depends on itself.
      this.#globals.set(descriptor, []);
      this.#globals.set(descriptor, this.#let(descriptor, document, this.#newScope(environment.outermost(), document)));
    }
    return this.#globals.get(descriptor)!;
  }

  #call(call: Expression<"call">, focus: Focus, scope: TraceScope): Spots {
    const { namespace, local, key } = call.callee.name;
    const operands = call.operands.map((operand) => this.#trace(operand, focus, scope));
    const builtin = namespace === FUNCTION_NAMESPACE ? local : "";
    if (PASSES_NODES.test(builtin)) return operands[0]!;
    this.#note(operands.flat());
    if (!operands.length && focus && READS_FOCUS.test(builtin)) return this.#note([focus]);
    if (FINDS_NODES.test(builtin)) return nodesIn(scope.evaluate(call, focus));
    const own = scope.environment.unit.ownFunctions.find(
      ({ name, parameters }) => name === key && parameters.length === operands.length,
    );
    if (!own || this.#entered.has(own)) return [];
    const inner = own.parameters.reduce(
      (before, { name }, index) =>
        before.with(
          name,
          () => operands[index]!,
          () => scope.evaluate(call.operands[index]!, focus) ?? EMPTY,
        ),
      this.#newScope(scope.environment.outermost(own.prefixes), undefined),
    );
    this.#entered.add(own);
    const result = this.#content(own.content, undefined, inner);
    this.#entered.delete(own);
    return result;
  }

  #let({ value, content = [] }: LetDescriptor, focus: Focus, scope: TraceScope): Spots {
    return this.#content(value === undefined ? content : [{ sequence: value }], focus, scope);
  }

  #content(content: Content, focus: Focus, outer: TraceScope): Spots {
    let scope = outer;
    return (typeof content === "string" ? [] : content).flatMap((instruction) => {
      if (typeof instruction === "string") return [];
      if (!("let" in instruction)) return this.#instruction(instruction, focus, scope);
      const before = scope;
      const spots = once(() => this.#let(instruction, focus, before));
      const value = compileLet(instruction, before.environment.inner());
      const item = isPresent(focus) ? focus : undefined;
      scope = before.with(instruction.let, spots, () =>
        value(new Activation(this.#session, item, before.activation).context),
      );
      return [];
    });
  }

  #instruction(instruction: Exclude<Instruction, string | LetDescriptor>, focus: Focus, scope: TraceScope): Spots {
    const select = (text: string): Spots => this.#trace(scope.parse(text), focus, scope);
    if ("xsl" in instruction) {
      const selected = instruction.select === undefined ? [] : select(instruction.select);
      const foci = instruction.xsl.startsWith("for-each") ? selected : [focus];
      return this.#note([...selected, ...foci.flatMap((spot) => this.#content(instruction.content, spot, scope))]);
    }
    if ("sequence" in instruction) return select(instruction.sequence);
    if ("textOf" in instruction) return this.#note(select(instruction.textOf));
    if ("nameOf" in instruction) return this.#note(select(instruction.nameOf));
    if ("forEach" in instruction)
      return select(instruction.forEach).flatMap((spot) => this.#content(instruction.content, spot, scope));
    if ("choose" in instruction) {
      for (const { when } of instruction.choose) if (when !== undefined) this.#note(select(when));
      return instruction.choose.flatMap(({ content }) => this.#content(content, focus, scope));
    }
    return this.#note(this.#content("text" in instruction ? instruction.text : instruction.content, focus, scope));
  }
}
