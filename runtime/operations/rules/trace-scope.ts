import { withinLimits } from "../../xpath/compile.js";
import { XPathError } from "../../xpath/core/error.js";
import type { Evaluate } from "../../xpath/evaluation/context.js";
import type { Sequence } from "../../xpath/evaluation/sequence.js";
import type { Expression } from "../../xpath/syntax/tree.js";
import type { Environment } from "./environment.js";
import { Activation } from "./session.js";
import { isPresent, type Spot } from "./spots.js";

/** Gives the spots that a variable holds. A `let` is traced by the first call, so one that the test does not use adds nothing. */
export type TracedVariable = () => readonly Spot[];

/** The variables at one place in a traced test: their spots, and their values, which predicates need. */
export class TraceScope {
  readonly environment: Environment;
  readonly activation: Activation;
  readonly variables: ReadonlyMap<string, TracedVariable>;
  readonly #compiled = new Map<Expression, Evaluate>();

  constructor(environment: Environment, activation: Activation, variables: ReadonlyMap<string, TracedVariable>) {
    this.environment = environment;
    this.activation = activation;
    this.variables = variables;
  }

  parse(text: string): Expression {
    return this.environment.compile(this, text, (parsed) => parsed)!;
  }

  /** With one more variable. `value` is asked for only if a predicate reads it. */
  with(name: string, spots: TracedVariable, value: Evaluate): TraceScope {
    const { activation } = this;
    return new TraceScope(
      this.environment.inner().with(name, value),
      new Activation(activation.session, activation.context.item, activation),
      new Map(this.variables).set(name, spots),
    );
  }

  /** The value of a part of the test. Undefined where it raises an error, as a path from an absent focus does. */
  evaluate(part: Expression, focus: Spot | undefined): Sequence | undefined {
    try {
      let evaluate = this.#compiled.get(part);
      // The part is parsed already, so any text will do.
      evaluate ??= this.environment.compile(this, ".", (_, scope) => scope.compile(part))!;
      this.#compiled.set(part, evaluate);
      const context = { ...this.activation.context, item: isPresent(focus) ? focus : undefined };
      return withinLimits(() => evaluate(context));
    } catch (error) {
      if (error instanceof XPathError) return undefined;
      throw error;
    }
  }
}
