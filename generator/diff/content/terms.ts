// Content models as regular expressions with counts. Their symbols are numbers, each for a class of names.

interface Common {
  /** The same exactly for equal terms of one `Terms`. */
  readonly id: number;
  readonly isEmptiable: boolean;
}

export interface LeafTerm extends Common {
  readonly kind: "leaf";
  readonly symbols: ReadonlySet<number>;
  readonly isWildcard: boolean;
  /** Its place among the leaves of its model. */
  readonly index: number;
}

export interface GroupTerm extends Common {
  readonly kind: "sequence" | "choice" | "all";
  readonly items: readonly Term[];
}

export interface RepeatTerm extends Common {
  readonly kind: "repeat";
  readonly item: Term;
  readonly min: number;
  readonly max: number;
}

export type Term = LeafTerm | GroupTerm | RepeatTerm;

/** Matches no children, and only that. */
export const EMPTY: Term = { kind: "sequence", items: [], id: 0, isEmptiable: true };
/** Matches nothing at all. */
export const NOTHING: Term = { kind: "choice", items: [], id: 1, isEmptiable: false };

/** Makes terms in a normal form, so that a search meets each state once. */
export class Terms {
  /** Grows with the time spent. */
  work: number = 0;
  readonly #known = new Map<string, Term>();

  #intern(key: string, make: (id: number) => Term): Term {
    if (!this.#known.has(key)) this.#known.set(key, make(this.#known.size + 2));
    return this.#known.get(key)!;
  }

  leaf(symbols: readonly number[], isWildcard: boolean, index: number): Term {
    if (!symbols.length) return NOTHING;
    const fields = { kind: "leaf", symbols: new Set(symbols), isWildcard, index, isEmptiable: false } as const;
    return this.#intern(`${index} ${isWildcard} ${symbols.join()}`, (id) => ({ ...fields, id }));
  }

  group(kind: GroupTerm["kind"], given: readonly Term[]): Term {
    this.work += given.length;
    const isChoice = kind === "choice";
    if (!isChoice && given.includes(NOTHING)) return NOTHING;
    const neutral = isChoice ? NOTHING : EMPTY;
    const flat = given.flatMap((item) => (item.kind === kind ? item.items : item === neutral ? [] : item));
    const items = isChoice ? [...new Set(flat)].sort((a, b) => a.id - b.id) : flat;
    if (items.length < 2) return items[0] ?? neutral;
    const isEmptiable = items[isChoice ? "some" : "every"]((item) => item.isEmptiable);
    return this.#intern(kind + items.map(({ id }) => id).join(), (id) => ({ kind, items, id, isEmptiable }));
  }

  repeat(item: Term, least: number, max: number): Term {
    const min = item.isEmptiable ? 0 : least;
    if (max === 0 || item === EMPTY) return EMPTY;
    if (item === NOTHING) return min ? NOTHING : EMPTY;
    if (least === 1 && max === 1) return item;
    return this.#intern(`${item.id}{${min},${max}}`, (id) => ({
      kind: "repeat",
      item,
      min,
      max,
      id,
      isEmptiable: !min,
    }));
  }

  /** What may follow one child (the Brzozowski derivative). `takes` is asked of each leaf that could come next. */
  after(term: Term, takes: (leaf: LeafTerm) => boolean): Term {
    this.work++;
    if (term.kind === "leaf") return takes(term) ? EMPTY : NOTHING;
    if (term.kind === "repeat") {
      const rest = this.after(term.item, takes);
      if (rest === NOTHING) return NOTHING;
      return this.group("sequence", [rest, this.repeat(term.item, Math.max(term.min - 1, 0), term.max - 1)]);
    }
    const { kind, items } = term;
    const ways: Term[] = [];
    for (const [index, item] of items.entries()) {
      const rest = this.after(item, takes);
      if (rest !== NOTHING) {
        const before = kind === "all" ? items.slice(0, index) : [];
        ways.push(kind === "choice" ? rest : this.group(kind, [...before, rest, ...items.slice(index + 1)]));
      }
      if (kind === "sequence" && !item.isEmptiable) break;
    }
    return this.group("choice", ways);
  }
}
