import { type Evaluate, STEPS_OF_A_CALL } from "../../xpath/evaluation/context.js";
import { fail } from "../../xpath/core/error.js";
import { type FunctionDefinition, items } from "../../xpath/functions/signature.js";
import type { Sequence } from "../../xpath/evaluation/sequence.js";
import { FUNCTION_NAMESPACE } from "../../xpath/syntax/parser.js";
import type { FunctionDescriptor, LetDescriptor, PatternDescriptor, RuleSetDescriptor } from "./descriptors.js";
import { Environment, type Global, type Inspector, type Unit, withPrefixes } from "./environment.js";
import { compileContent, compileLet } from "./instructions.js";
import { Key } from "./keys.js";
import { Activation, activationOf } from "./session.js";
import { XsltFunctions } from "./xslt-functions.js";

/** Stands for the value of a variable while that is being worked out. */
const PENDING: Sequence = [];

function compileGlobal(descriptor: LetDescriptor, environment: Environment): Evaluate {
  const value = environment.later(() => compileLet(descriptor, environment));
  return (context) => {
    const { session } = activationOf(context);
    let known = session.globals.get(descriptor);
    if (known === PENDING) fail("XTDE0640", `the variable $${descriptor.let} depends on itself`);
    if (known) return known;
    session.globals.set(descriptor, PENDING);
    try {
      return (known = value()(new Activation(session, session.document).context));
    } finally {
      if (known) session.globals.set(descriptor, known);
      else session.globals.delete(descriptor);
    }
  };
}

function compileFunction(descriptor: FunctionDescriptor, outer: Environment): FunctionDefinition {
  const { name, parameters, as, content } = descriptor;
  const callee = `${name.replace(/^\{.*\}/, "")}()`;
  const compiled = outer.later(() => ({
    conversions: parameters.map((one) => outer.conversion(one, one.as, `the argument $${one.name} of ${callee}`)),
    body: compileContent(
      content,
      parameters.reduce((environment, { name }) => environment.with(name), outer),
    ),
    convertResult: outer.conversion(descriptor, as, `the result of ${callee}`),
  }));
  return {
    parameters: parameters.map(() => items),
    call(values, context) {
      const { conversions, body, convertResult } = compiled();
      const { session } = activationOf(context);
      const activation = new Activation(session, undefined);
      conversions.forEach((convert, index) => activation.locals.push(convert(values[index] as Sequence)));
      session.spend(STEPS_OF_A_CALL);
      if (session.depth >= session.options.limits.ruleDepth) throw session.exceeded("ruleDepth");
      session.depth++;
      try {
        return convertResult(body(activation.context));
      } finally {
        session.depth--;
      }
    },
  };
}

/** The variables, functions and keys that a rule set declares outside its rules. */
export class Declarations {
  readonly #unit: Unit;
  readonly #globals = new Map<string, Global>();

  constructor(set: RuleSetDescriptor, inspector: Inspector | undefined) {
    const functions = new Map<string, FunctionDefinition>();
    const keys = new Map<string, Key>();
    const xslt = new XsltFunctions(set, keys, inspector);
    const unit: Unit = (this.#unit = {
      prefixes: set.prefixes ?? {},
      xpath1: set.xpath1 ?? false,
      sharedPaths: new Map(),
      inspector,
      extension: set.extension,
      ownFunctions: set.functions ?? [],
      function: ({ namespace, local, key }, arity, source) =>
        namespace === FUNCTION_NAMESPACE ? xslt.find(local, source) : functions.get(`${key}#${arity}`),
    });
    this.#declare(set.lets, this.#globals);
    for (const descriptor of set.functions ?? []) {
      const { name, parameters, prefixes } = descriptor;
      const own = withPrefixes(unit, prefixes);
      functions.set(`${name}#${parameters.length}`, compileFunction(descriptor, new Environment(own, this.#globals)));
    }
    for (const name of new Set(set.keys?.map(({ name }) => name))) {
      const namesakes = set.keys!.filter((key) => key.name === name);
      keys.set(name, new Key(namesakes, new Environment(unit, this.#globals)));
    }
  }

  /** Gives a new environment for each rule of a pattern. */
  within({ lets }: PatternDescriptor): () => Environment {
    const globals = lets ? this.#declare(lets, new Map(this.#globals)) : this.#globals;
    return () => new Environment(this.#unit, globals);
  }

  #declare(lets: readonly LetDescriptor[] | undefined, globals: Map<string, Global>): Map<string, Global> {
    for (const descriptor of lets ?? []) {
      const evaluate = compileGlobal(descriptor, new Environment(this.#unit, globals, descriptor));
      globals.set(descriptor.let, { descriptor, evaluate });
    }
    return globals;
  }
}
