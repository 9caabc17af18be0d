// Drafts, mends and validates samples until one is valid.
import type { RootOptions } from "../model/root.js";
import type { Root } from "../objects/generic.js";
import { once } from "../operations/reflect/lazy.js";
import type { Reflection } from "../operations/reflect/reflection.js";
import { type Issue, ValidationError } from "../xml/errors.js";
import { Allowance, type Generosity } from "./allowance.js";
import { Costs } from "./costs.js";
import type { Draft } from "./draft.js";
import { mendIds } from "./ids.js";
import { mendKeys } from "./keys.js";
import type { Plan } from "./plan-elements.js";
import { planTree } from "./plan.js";
import { prune, reconsider, redraw } from "./repair.js";
import { buildRoot, rootDraft, type Subject } from "./subject.js";
import { Random } from "./values/random.js";

export const FILLS = {
  required: { density: 0, extra: 0 },
  random: { density: 0.5, extra: 100 },
  all: { density: 1, extra: 300 },
} as const satisfies Record<string, Generosity>;

const MOST_ATTEMPTS = 40;
/** How often one draft gets new values before its faulty parts are taken out, and how often it is validated in all. */
const MOST_REDRAWS = 8;
const MOST_VALIDATIONS = 16;
const MOST_MENDING_PASSES = 12;
/** Large drafts get fewer attempts: the search ends once this many elements have been validated. */
const MOST_WORK = 100_000;

const costsByReflection = new WeakMap<Reflection, Costs>();

export interface Request {
  readonly reflection: Reflection;
  readonly subject: Subject;
  readonly data: unknown;
  readonly seed: number;
  readonly fill: keyof typeof FILLS;
  /** The errors of a root. */
  validate(root: Root, options: RootOptions): Issue[];
}

/** Later attempts stray from what was asked for, since a constraint may need more than that, or less. */
function generosityAt(attempt: number, asked: Generosity): Generosity {
  if (attempt < 2) return asked;
  const density = attempt < 6 ? asked.density : [asked.density, 0.5, 1, 0.2, 0][attempt % 5]!;
  const extra = attempt % 2 ? 2 * attempt : Math.max(asked.extra, attempt);
  return attempt < 10 ? { density, extra } : { density, extra, rarity: 1 };
}

export class Search {
  readonly #request: Request;
  #work: number = 0;
  /** The fewest issues that any draft had. */
  #closest: readonly Issue[] | undefined;

  constructor(request: Request) {
    this.#request = request;
  }

  run(): Root {
    const { reflection, subject, data, seed, fill } = this.#request;
    const costs = once(costsByReflection, reflection, () => new Costs(reflection.schema));
    const random = new Random(seed);
    const missed = new Set<string>();
    for (let attempt = 0; attempt < MOST_ATTEMPTS && this.#work < MOST_WORK; attempt++) {
      const plan = { reflection, costs, missed, allowance: new Allowance(random, generosityAt(attempt, FILLS[fill])) };
      const root = this.#attempt(plan, rootDraft(plan, subject, data));
      if (root) return root;
    }
    throw new ValidationError(
      this.#closest!.map((issue) => ({ ...issue, message: `no valid sample was found: ${issue.message}` })),
    );
  }

  #attempt(plan: Plan, draft: Draft): Root | undefined {
    try {
      planTree(plan, draft);
      return this.#finish(plan, draft);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      this.#note(draft, error.issues);
      return undefined;
    }
  }

  #finish(plan: Plan, draft: Draft): Root | undefined {
    const { random } = plan.allowance;
    const options = draft.element ? {} : { element: draft.name, fragment: true };
    for (let round = 0; round < MOST_VALIDATIONS && this.#work < MOST_WORK; round++) {
      for (let pass = 0; pass < MOST_MENDING_PASSES; pass++)
        if (![mendIds(draft, random), mendKeys(plan, draft)].includes(true)) break;
      const root = buildRoot(draft);
      const issues = this.#request.validate(root, options);
      if (!issues.length) return root;
      this.#note(draft, issues);
      reconsider(plan, draft, issues);
      if (round < MOST_REDRAWS) redraw(plan, draft, issues);
      else if (!prune(draft, issues)) break;
    }
    return undefined;
  }

  #note(draft: Draft, issues: readonly Issue[]): void {
    this.#work += draft.subtree.length;
    if (!this.#closest || issues.length < this.#closest.length) this.#closest = issues;
  }
}
