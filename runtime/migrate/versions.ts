// Which namespaces belong to the source's version, and which to the target's.
import type { SchemaModule } from "../model/descriptors.js";
import type { Registry } from "../model/registry.js";
import { once } from "../operations/reflect/lazy.js";

type Side = "old" | "new" | "neither";

/** One end of a migration: its bindings, and the namespace of its root. */
export interface End {
  readonly registry: Registry;
  readonly namespace: string;
}

/** The share of their words that two namespaces have in common. */
function closeness(a: string, b: string): number {
  const [x, y] = [a, b].map((namespace) => new Set(namespace.split(/[^\p{L}\p{N}]+/u)));
  return [...x!].filter((word) => y!.has(word)).length / (x!.size + y!.size);
}

/** Changes the words in which two namespaces differ, such as `1` to `2`, in another namespace. */
function likewise(from: string, to: string, namespace: string): string {
  const [x, y] = [from.split(/\b/), to.split(/\b/)];
  while (x.length > 1 && y.length > 1 && x[0] === y[0]) for (const words of [x, y]) words.shift();
  while (x.length > 1 && y.length > 1 && x.at(-1) === y.at(-1)) for (const words of [x, y]) words.pop();
  const words = namespace.split(/\b/);
  const at = words.findLastIndex((_, start) => x.every((word, offset) => words[start + offset] === word));
  if (at >= 0) words.splice(at, x.length, ...y);
  return words.join("");
}

export class Versions {
  readonly source: End;
  readonly target: End;
  readonly #modules = new Map<string, SchemaModule>();
  readonly #reached = new Map<string, ReadonlySet<string>>();
  readonly #sides = new Map<string, Side>();

  constructor(source: End, target: End) {
    this.source = source;
    this.target = target;
    for (const module of [...source.registry.modules, ...target.registry.modules])
      this.#modules.set(module.descriptor.namespace, module);
  }

  /** A namespace, and all that it imports at any distance. */
  reach(namespace: string): ReadonlySet<string> {
    return once(this.#reached, namespace, () => {
      const reached = new Set([namespace]);
      for (const one of reached)
        for (const { descriptor } of this.#modules.get(one)?.descriptor.imports?.() ?? [])
          reached.add(descriptor.namespace);
      return reached;
    });
  }

  /** A namespace is of one version if it builds on something that only the root of that version builds on. */
  sideOf(namespace: string): Side {
    return once(this.#sides, namespace, () => {
      const [olds, news] = [this.reach(this.source.namespace), this.reach(this.target.namespace)];
      const telling = [...this.reach(namespace)].filter((one) => olds.has(one) !== news.has(one));
      if (telling.length) return telling.some((one) => news.has(one)) ? "new" : "old";
      return news.has(namespace) ? "neither" : this.#sideByName(namespace);
    });
  }

  /** For a module that builds only on what both versions share: it has a twin whose name differs as the roots' do. */
  #sideByName(namespace: string): Side {
    const hasTwin = (from: End, to: End): boolean => {
      const twin = likewise(from.namespace, to.namespace, namespace);
      return twin !== namespace && to.registry.hasNamespace(twin);
    };
    return hasTwin(this.source, this.target) ? "old" : hasTwin(this.target, this.source) ? "new" : "neither";
  }

  /** Whether names of a namespace should give way to their namesakes. */
  isSuperseded(namespace: string): boolean {
    return this.sideOf(namespace) === "old" || this.successorOf(namespace) !== namespace;
  }

  /** The roots are the one pair that the caller has named. */
  successorOf(namespace: string): string {
    return namespace === this.source.namespace ? this.target.namespace : namespace;
  }

  /** Whether neither set of bindings has a schema for it. */
  isForeign(namespace: string): boolean {
    return namespace !== "" && !this.#modules.has(namespace);
  }

  /** Whether a global component of `to` may take over from one of `from`. One of the old version, or of a third, may not. */
  mayReplace(from: string, to: string): boolean {
    if (this.sideOf(from) !== "old") return this.sideOf(to) !== "old";
    return this.sideOf(to) === "new" || this.reach(this.target.namespace).has(to);
  }

  /** The best namesakes for a name of the namespace `from`. There are several if nothing decides between them. */
  closest<T>(from: string, candidates: readonly T[], namespaceOf: (candidate: T) => string): readonly T[] {
    const merits: ((namespace: string) => number | boolean)[] = [
      (namespace) => namespace === this.successorOf(from) && (namespace !== from || !this.isSuperseded(from)),
      (namespace) => this.sideOf(namespace) === "new",
      (namespace) => closeness(from, namespace),
    ];
    return merits.reduce((left, merit) => {
      if (left.length < 2) return left;
      const scores = left.map((candidate) => Number(merit(namespaceOf(candidate))));
      return left.filter((_, index) => scores[index] === Math.max(...scores));
    }, candidates);
  }
}
