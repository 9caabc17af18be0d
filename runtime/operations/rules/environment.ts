import { compileAs } from "../../xpath/compile.js";
import type { Evaluate } from "../../xpath/evaluation/context.js";
import { fail, XPathError } from "../../xpath/core/error.js";
import { compileConversion } from "../../xpath/expressions/conversion.js";
import type { FunctionDefinition } from "../../xpath/functions/signature.js";
import type { Scope } from "../../xpath/expressions/scope.js";
import type { Sequence } from "../../xpath/evaluation/sequence.js";
import { builtinTypeNamed, type HostVariable, type StaticContext } from "../../xpath/expressions/static-context.js";
import type { Expression } from "../../xpath/syntax/tree.js";
import { shortQuotient } from "../../xpath/values/short-quotient.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { ExtendedInstruction, FunctionDescriptor, LetDescriptor } from "./descriptors.js";
import { activationOf } from "./session.js";

/** How the generator looks on while every part of a rule set is compiled. `source` is the descriptor of that part. */
export interface Inspector {
  /** Is to be called once the work in hand is done. */
  queue(compile: () => void): void;
  fault(source: object, expression: string, error: XPathError): void;
  /** Something is correct, but will raise an error if it is reached. */
  unsupported(source: object, reason: string): void;
  /** A variable outside rules is read in the value of another. */
  dependency(reader: LetDescriptor, read: LetDescriptor): void;
  /** A file is named, by an expression that can be evaluated without a document unless the rules are at fault. */
  address(source: object, evaluate: Evaluate, isOptional: boolean): void;
}

/** A later version of XPath and XSLT. A rule set brings it along only if it needs it. */
export interface RuleExtension {
  readonly createParser: StaticContext["createParser"];
  /** @param source The descriptor in which the call stands. */
  function(name: ExpandedName, arity: number, unit: Unit, source: object): FunctionDefinition | undefined;
  instruction(instruction: ExtendedInstruction, environment: Environment): Evaluate;
}

export interface Global {
  readonly descriptor: LetDescriptor;
  readonly evaluate: Evaluate;
}

/** What all expressions of a rule set, or of one of its functions, have in common. */
export interface Unit {
  readonly prefixes: Readonly<Record<string, string>>;
  readonly xpath1: boolean;
  readonly sharedPaths: Map<string, Evaluate>;
  readonly inspector: Inspector | undefined;
  readonly extension: RuleExtension | undefined;
  readonly ownFunctions: readonly FunctionDescriptor[];
  function(name: ExpandedName, arity: number, source: object): FunctionDefinition | undefined;
}

export function withPrefixes(unit: Unit, prefixes: FunctionDescriptor["prefixes"]): Unit {
  return prefixes ? { ...unit, prefixes: { ...unit.prefixes, ...prefixes }, sharedPaths: new Map() } : unit;
}

interface Local {
  readonly name: string;
  readonly frame: Frame;
  readonly index: number;
  /** Undefined for a parameter. */
  readonly value: Evaluate | undefined;
  readonly previous: Local | undefined;
}

/** What is known of an `Activation` before it exists. */
interface Frame {
  /** How many activations it is within. */
  readonly level: number;
  size: number;
}

/** The names in scope at one place in the rules. It compiles each expression there when that is first evaluated. */
export class Environment {
  readonly unit: Unit;
  readonly #globals: ReadonlyMap<string, Global>;
  /** The variable outside rules whose value this is a part of. */
  readonly #owner: LetDescriptor | undefined;
  readonly #frame: Frame;
  readonly #locals: Local | undefined;

  constructor(
    unit: Unit,
    globals: ReadonlyMap<string, Global>,
    owner?: LetDescriptor,
    frame: Frame = { level: 0, size: 0 },
    locals?: Local,
  ) {
    this.unit = unit;
    this.#globals = globals;
    this.#owner = owner;
    this.#frame = frame;
    this.#locals = locals;
  }

  /** With one more variable. Parameters have no `value`, and must come first. */
  with(name: string, value?: Evaluate): Environment {
    const frame = this.#frame;
    const local = { name, frame, index: frame.size++, value, previous: this.#locals };
    return new Environment(this.unit, this.#globals, this.#owner, frame, local);
  }

  /** For what runs in an activation of its own within this one. */
  inner(): Environment {
    const frame = { level: this.#frame.level + 1, size: 0 };
    return new Environment(this.unit, this.#globals, this.#owner, frame, this.#locals);
  }

  /** Without the local variables, and with the prefixes of a function that has its own. */
  outermost(prefixes?: FunctionDescriptor["prefixes"]): Environment {
    return new Environment(withPrefixes(this.unit, prefixes), this.#globals);
  }

  globalNamed(name: string): LetDescriptor | undefined {
    return this.#globals.get(name)?.descriptor;
  }

  /** Most of a large rule set never runs for a given document, and a first check should not wait for it. */
  later<T>(make: () => T): () => T {
    let made: T | undefined;
    const get = (): T => (made ??= make());
    this.unit.inspector?.queue(get);
    return get;
  }

  /** Undefined where the expression has a fault, which only the generator can meet. */
  compile<T>(source: object, expression: string, form: (parsed: Expression, scope: Scope) => T): T | undefined {
    return this.#inspected(source, expression, () => compileAs(expression, this.#context(source), form));
  }

  sequence(source: object, expression: string): Evaluate {
    return this.#lazy(source, expression, (parsed, scope) => scope.compile(parsed));
  }

  condition(source: object, expression: string): Evaluate<boolean> {
    return this.#lazy(source, expression, (parsed, scope) => scope.condition(parsed));
  }

  /** Like `condition`, but compiles at once. For a caller that is itself compiled on first use. */
  conditionNow(source: object, expression: string): Evaluate<boolean> {
    return this.compile(source, expression, (parsed, scope) => scope.condition(parsed)) ?? uncompiled;
  }

  /** Converts a value to the type that an `as` attribute names. */
  conversion(source: object, type: string | undefined, place: string): (items: Sequence) => Sequence {
    if (type === undefined) return (items) => items;
    return this.#inspected(source, type, () => compileConversion(type, this.#context(source), place)) ?? uncompiled;
  }

  #lazy<T>(source: object, expression: string, form: (parsed: Expression, scope: Scope) => Evaluate<T>): Evaluate<T> {
    let evaluate: Evaluate<T> | undefined;
    const compile = (): Evaluate<T> => (evaluate ??= this.compile(source, expression, form) ?? uncompiled);
    this.unit.inspector?.queue(compile);
    return (context) => (evaluate ?? compile())(context);
  }

  #inspected<T>(source: object, expression: string, compile: () => T): T | undefined {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof XPathError && this.unit.inspector)) throw error;
      this.unit.inspector.fault(source, expression, error);
      return undefined;
    }
  }

  #context(source: object): StaticContext {
    const { unit } = this;
    return {
      namespaces: unit.prefixes,
      defaultNamespace: "",
      hasValue: false,
      xpath1: unit.xpath1,
      createParser: unit.extension?.createParser,
      exactDoubles: true,
      divide: shortQuotient,
      simpleType: builtinTypeNamed,
      host: {
        variable: ({ key }) => this.#variable(key),
        function: (name, arity) =>
          unit.extension?.function(name, arity, unit, source) ?? unit.function(name, arity, source),
        sharedPaths: unit.sharedPaths,
      },
    };
  }

  #variable(name: string): HostVariable | undefined {
    for (let local = this.#locals; local; local = local.previous) {
      if (local.name === name)
        return { evaluate: reading(local, this.#frame.level - local.frame.level), isLocal: true };
    }
    const global = this.#globals.get(name);
    if (global && this.#owner) this.unit.inspector?.dependency(this.#owner, global.descriptor);
    return global && { evaluate: global.evaluate, isLocal: false };
  }
}

/** A variable is worked out when it is first read, so one that no test needs can raise no error. */
function reading({ name, index, value }: Local, levels: number): Evaluate {
  return (context) => {
    let activation = activationOf(context);
    for (let level = 0; level < levels; level++) activation = activation.outer ?? activation;
    return (activation.locals[index] ??= value ? activation.interpose(value) : fail("XPDY0002", `$${name} is not set`));
  };
}

function uncompiled(): never {
  return fail("XPST0003", "the expression has a fault");
}
