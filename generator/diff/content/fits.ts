import { EMPTY, type GroupTerm, type RepeatTerm, type Term, type Terms } from "./terms.js";

/**
 * Makes a test that proves from their shapes that one term matches only what another does. It settles large counts and
 * large all groups, whose states are too many to visit. A result of false means only that no proof was found.
 */
export function shapeProver(terms: Terms): (source: Term, target: Term) => boolean {
  const known = new Map<string, boolean>();

  function fits(source: Term, target: Term): boolean {
    if (source.isEmptiable && !target.isEmptiable) return false;
    if (source === target || source === EMPTY) return true;
    const key = `${source.id} ${target.id}`;
    terms.work++;
    if (!known.has(key)) known.set(key, prove(source, target));
    return known.get(key)!;
  }

  function prove(source: Term, target: Term): boolean {
    if (source.kind === "choice") return source.items.every((item) => fits(item, target));
    if (source.kind === "repeat" && source.max === 1 && fits(source.item, target)) return true;
    switch (target.kind) {
      case "leaf":
        return source.kind === "leaf" && [...source.symbols].every((symbol) => target.symbols.has(symbol));
      case "choice":
        return target.items.some((item) => fits(source, item));
      case "repeat":
        return fitsRepeat(source, target);
      case "sequence":
      case "all":
        return fitsGroup(source, target);
    }
  }

  function fitsRepeat(source: Term, target: RepeatTerm): boolean {
    const { item, min, max } = target;
    if (source.kind === "repeat" && source.min >= min && source.max <= max && fits(source.item, item)) return true;
    if (min <= 1 && fits(source, item)) return true;
    if (max < Infinity || source.kind === "leaf") return false;
    if (source.kind === "repeat") return fits(source.item, target);
    return min <= 1 && source.items.every((part) => fits(part, terms.repeat(item, 0, max))) && isClosed(source, item);
  }

  /** The members of an all group interleave, which only a repetition of single children is sure to allow. */
  function isClosed(source: GroupTerm, item: Term): boolean {
    const branches = item.kind === "choice" ? item.items : [item];
    return source.kind !== "all" || branches.every(({ kind }) => kind === "leaf");
  }

  /** Gives each item of the source an item of the target. Those left over must be optional. */
  function fitsGroup(source: Term, { kind, items }: GroupTerm): boolean {
    const free = [...items];
    const parts = source.kind === "sequence" || (source.kind === "all" && kind === "all") ? source.items : [source];
    for (const part of parts) {
      const index = free.findIndex((item) => fits(part, item));
      if (index < 0) return false;
      free.splice(index, 1);
      if (kind === "sequence" && !free.splice(0, index).every((item) => item.isEmptiable)) return false;
    }
    return free.every((item) => item.isEmptiable);
  }

  return fits;
}
