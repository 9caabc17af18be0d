import type { RuleOptions } from "../../model/document-rules.js";
import { LimitError } from "../../xml/errors.js";
import { type Context, type Evaluate, type Run, Session } from "../../xpath/evaluation/context.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import type { Item, Sequence } from "../../xpath/evaluation/sequence.js";
import type { Numbering } from "../../xpath/tree-builder.js";

/** The checking of one document. */
export class RuleSession extends Session {
  /** Undefined while the generator works out what depends on no document. */
  readonly document: DocumentNode | undefined;
  readonly options: RuleOptions;
  /** For the nodes that rules make. It goes on from the document's. */
  readonly numbering: Numbering;
  /** The values of the variables outside rules, each from when it is first read. */
  readonly globals: Map<object, Sequence> = new Map();
  /** Calls of the rules' own functions that are under way. */
  depth = 0;

  constructor(document: DocumentNode | undefined, numbering: Numbering, options: RuleOptions) {
    super(options.limits.ruleSteps);
    this.document = document;
    this.options = options;
    this.numbering = numbering;
  }

  exceeded(limit: "ruleSteps" | "ruleDepth"): LimitError {
    return new LimitError(limit, this.options.limits[limit], undefined, this.options.file);
  }

  protected override exhausted(): never {
    throw this.exceeded("ruleSteps");
  }
}

/** One firing of a rule, call of a function, or round of `xsl:for-each`. Its item is what `current()` gives. */
export class Activation implements Run {
  readonly session: RuleSession;
  variables: Sequence[] = [];
  /** Its parameters, and those of its variables that have been read. */
  readonly locals: (Sequence | undefined)[] = [];
  /** The activation in which its `xsl:for-each` stands. */
  readonly outer: Activation | undefined;
  readonly context: Context;

  constructor(session: RuleSession, item: Item | undefined, outer?: Activation, position = 1, size = 1) {
    this.session = session;
    this.outer = outer;
    this.context = { run: this, item, position, size };
  }

  /** Evaluates an expression in the middle of another, whose loops keep their variables. */
  interpose(evaluate: Evaluate): Sequence {
    const { variables } = this;
    this.variables = [];
    try {
      return evaluate(this.context);
    } finally {
      this.variables = variables;
    }
  }
}

export function activationOf({ run }: Context): Activation {
  return run as Activation;
}
