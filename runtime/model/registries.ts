import type { SchemaModule } from "./descriptors.js";
import { isModule, mayRepeat, Registry, type Source } from "./registry.js";

/** By the sources that were asked for, one after another. */
interface Cache {
  registry?: Registry;
  readonly more: WeakMap<Source, Cache>;
}

const cache: Cache = { more: new WeakMap() };

/** The registry of these sources and all that they import. The same object each time, so that each is linked once. */
export function registryFor(sources: Iterable<Source>): Registry {
  let at = cache;
  for (const source of sources) {
    if (!at.more.has(source)) at.more.set(source, { more: new WeakMap() });
    at = at.more.get(source)!;
  }
  return (at.registry ??= new Registry(sources));
}

export function covers(registry: Registry, other: Registry): boolean {
  return registry === other || [...other.sources].every((source) => registry.sources.has(source));
}

/** Sorts sources by namespace, so that the order in which they were found changes no result. */
export function sorted(sources: Iterable<Source>): Source[] {
  const keyOf = (source: Source): string => (isModule(source) ? source.descriptor.namespace : "\uFFFF");
  return [...new Set(sources)].sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}

/** A registry for what is in both. It is `first` if the two hold different bindings of one namespace. */
export function joinRegistries(first: Registry, second: Registry): Registry {
  if (covers(first, second)) return first;
  if (covers(second, first)) return second;
  const clashes = (module: SchemaModule): boolean =>
    !first.modules.has(module) && !mayRepeat(module) && first.hasNamespace(module.descriptor.namespace);
  return [...second.modules].some(clashes) ? first : registryFor(sorted([...first.sources, ...second.sources]));
}
