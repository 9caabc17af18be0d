import type { IdentityConstraint, IdentityPath } from "../../model/components.js";
import type { ExpandedName } from "../../xml/expanded-name.js";

/** One of the paths of a constraint's selector. */
export interface Selector {
  readonly constraint: IdentityConstraint;
  readonly path: IdentityPath;
}

function addTo<T>(table: Map<string, T[]>, key: string, item: T): void {
  if (!table.get(key)?.push(item)) table.set(key, [item]);
}

const isName = (step: string | undefined): step is string => step !== undefined && !step.endsWith("*");

/** The identity constraints of one element. There may be thousands, of which only a few concern any one descendant. */
export class ConstraintIndex {
  /** By the name in which they end, each list in the order of the constraints. */
  readonly #selectors = new Map<string, Selector[]>();
  /** Those that may end at any name. They are in each of the other lists too. */
  readonly #forAnyName: Selector[] = [];
  readonly #byName = new Map<string, IdentityConstraint[]>();
  readonly #keyrefs = new Map<string, IdentityConstraint[]>();
  /** Each constraint's place in its element. */
  readonly ranks: ReadonlyMap<IdentityConstraint, number>;

  constructor(constraints: readonly IdentityConstraint[]) {
    this.ranks = new Map(constraints.map((constraint, rank) => [constraint, rank]));
    for (const constraint of this.ranks.keys()) {
      addTo(this.#byName, constraint.key, constraint);
      if (constraint.refer) addTo(this.#keyrefs, constraint.refer, constraint);
      for (const path of constraint.selector) this.#add({ constraint, path });
    }
  }

  /** The selectors that may choose an element of this name. */
  selectorsFor({ key }: ExpandedName): readonly Selector[] {
    return this.#selectors.get(key) ?? this.#forAnyName;
  }

  /** More than one only in a schema that breaks the rule against that. */
  named(key: string): readonly IdentityConstraint[] {
    return this.#byName.get(key) ?? [];
  }

  keyrefsTo({ key }: IdentityConstraint): readonly IdentityConstraint[] {
    return this.#keyrefs.get(key) ?? [];
  }

  #add(selector: Selector): void {
    const last = selector.path.steps.at(-1);
    if (!isName(last)) for (const list of [this.#forAnyName, ...this.#selectors.values()]) list.push(selector);
    else if (!this.#selectors.get(last)?.push(selector)) this.#selectors.set(last, [...this.#forAnyName, selector]);
  }
}

const indexes = new WeakMap<readonly IdentityConstraint[], ConstraintIndex>();

export function indexOf(constraints: readonly IdentityConstraint[]): ConstraintIndex {
  let index = indexes.get(constraints);
  if (!index) indexes.set(constraints, (index = new ConstraintIndex(constraints)));
  return index;
}
