import type { ParticleView } from "../../../runtime/reflect.js";
import type { Both } from "../model/finding.js";
import { elementsOf, type Leaf, type Model } from "./model.js";

/** Whether two models have the same particles, and admit the same names at each. Most types of most versions do. */
export function haveSameShape([old, fresh]: Both<Model>): boolean {
  function isSameLeaf(a: Leaf, b: Leaf): boolean {
    if (a.kind === "wildcard" && b.kind === "wildcard") {
      const [own, other] = [a, b].map(({ wildcard: { namespaces, excluded } }, side) => {
        const { version } = side ? fresh : old;
        return JSON.stringify([!namespaces, (namespaces ?? excluded).map((uri) => version.sharedNamespace(uri))]);
      });
      return own === other && !a.wildcard.excludedNames.length && !b.wildcard.excludedNames.length;
    }
    return isSameList(
      elementsOf(a),
      elementsOf(b),
      (x, y) => x.isAbstract === y.isAbstract && old.version.shared(x.name).key === fresh.version.shared(y.name).key,
    );
  }
  function isSameTree(a: ParticleView, b: ParticleView): boolean {
    if (a.kind !== b.kind || a.min !== b.min || a.max !== b.max) return false;
    return !("particles" in a && "particles" in b) || isSameList(a.particles, b.particles, isSameTree);
  }
  return (
    old.open?.mode === fresh.open?.mode &&
    isSameTree(old.root, fresh.root) &&
    isSameList(old.leaves, fresh.leaves, isSameLeaf)
  );
}

function isSameList<T>(a: readonly T[], b: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]!));
}
