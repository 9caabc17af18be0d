/** Pairs the components of two versions, each at most once. The rules are tried in turn on what is left. */
export class Pairing<Old, New> {
  readonly oldOf: Map<New, Old> = new Map();
  readonly oldLeft: Set<Old>;
  readonly newLeft: Set<New>;

  constructor(old: Iterable<Old>, fresh: Iterable<New>) {
    this.oldLeft = new Set(old);
    this.newLeft = new Set(fresh);
  }

  /** Does nothing if either is paired already. */
  pair(old: Old | undefined, fresh: New): void {
    if (old === undefined || !this.oldLeft.has(old) || !this.newLeft.delete(fresh)) return;
    this.oldLeft.delete(old);
    this.oldOf.set(fresh, old);
  }

  /** Pairs those that fit each other and no third. */
  pairUnique(fits: (old: Old, fresh: New) => boolean, among: Iterable<New> = this.newLeft): void {
    for (const fresh of among) {
      const [old, rival] = [...this.oldLeft].filter((one) => fits(one, fresh));
      if (old === undefined || rival !== undefined) continue;
      if ([...this.newLeft].every((other) => other === fresh || !fits(old, other))) this.pair(old, fresh);
    }
  }
}

/** The same for the namespaces of all versions of a standard, such as `…/building/1.0` and `…/building/2.0`. */
export const withoutVersion = (namespace: string): string => namespace.replace(/[/:._-]?v?\d[\d._-]*/g, "");
