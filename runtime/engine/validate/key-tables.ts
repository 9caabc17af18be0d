// The values that identity constraints have seen, and the references among them.
import type { ConstraintIndex, IdentityConstraint } from "./constraint-index.js";
import { StringSet } from "./string-set.js";
import type { Place } from "./validator.js";

/** Up to this many keys, a plain set is quicker, and cheaper to make. */
const FEW_KEYS = 64;

/** The keys of one constraint, within one element that declares it. */
export class KeyTable {
  declare readonly constraint: IdentityConstraint;
  declare readonly owner: Owner;
  /** For a keyref: the references that no key has answered yet. */
  pending: Map<string, Place & { readonly shown: string }> | undefined = undefined;
  /** For a keyref: the keys of elements further down, and whether each came from one of them alone. */
  below: Map<string, boolean> | undefined = undefined;
  #few: Set<string> | undefined = undefined;
  #many: StringSet | undefined = undefined;

  constructor(constraint: IdentityConstraint, owner: Owner) {
    this.constraint = constraint;
    this.owner = owner;
  }

  has(key: string): boolean {
    return (this.#many ?? this.#few)?.has(key) === true;
  }

  /** False if it was there already. */
  add(key: string): boolean {
    if (this.#many) return this.#many.add(key);
    const few = (this.#few ??= new Set());
    if (few.size === few.add(key).size) return false;
    if (few.size > FEW_KEYS) {
      this.#many = new StringSet();
      for (const known of few) this.#many.add(known);
    }
    return true;
  }
}

/** An open element that declares constraints. */
export class Owner {
  declare readonly index: ConstraintIndex;
  declare readonly depth: number;
  /** Those that have been needed so far. */
  #tables: Map<IdentityConstraint, KeyTable> | undefined = undefined;

  constructor(index: ConstraintIndex, depth: number) {
    this.index = index;
    this.depth = depth;
  }

  tableOf(constraint: IdentityConstraint): KeyTable {
    let table = this.#tables?.get(constraint);
    if (!table) (this.#tables ??= new Map()).set(constraint, (table = new KeyTable(constraint, this)));
    return table;
  }

  /** Whether the constraint of this name has a key. */
  hasKey(name: string, key: string): boolean {
    for (const constraint of this.index.named(name)) if (this.#tables?.get(constraint)?.has(key)) return true;
    return false;
  }

  /** Tells the keyrefs of a new key, of this element or of one below it. */
  answer({ constraint, owner }: KeyTable, key: string): void {
    for (const keyref of this.index.keyrefsTo(constraint)) {
      if (owner === this) this.#tables?.get(keyref)?.pending?.delete(key);
      else {
        const below = (this.tableOf(keyref).below ??= new Map());
        below.set(key, !below.has(key));
      }
    }
  }

  /** The tables that have references to answer for, in the order of their constraints. */
  withPending(): KeyTable[] {
    if (!this.#tables) return [];
    const found = [...this.#tables.values()].filter(({ pending }) => pending?.size);
    return found.length > 1 ? found.sort((a, b) => a.constraint.rank - b.constraint.rank) : found;
  }
}
