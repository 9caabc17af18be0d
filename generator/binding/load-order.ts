import type { BoundModule, ClassBinding, ModuleBinding } from "./bindings.js";

/** The classes in their own order, except that each comes after its base. */
export function basesFirst(classes: Iterable<ClassBinding>): ClassBinding[] {
  const ordered = new Set<ClassBinding>();
  for (const binding of classes) {
    const chain: ClassBinding[] = [];
    for (let at: ClassBinding | undefined = binding; at && !ordered.has(at); at = at.base) chain.push(at);
    for (const one of chain.reverse()) ordered.add(one);
  }
  return [...ordered];
}

/**
 * A base class must exist before `extends` runs, so no file of classes may be on an import cycle. Where modules extend
 * each other's classes, a class goes to a later part than its base each time that the line crosses over.
 */
export function assignParts(ordered: readonly ClassBinding[]): void {
  const reach = new Map<ModuleBinding, Set<ModuleBinding>>();
  for (const { module, base } of ordered)
    if (base) reach.set(module, (reach.get(module) ?? new Set<ModuleBinding>()).add(base.module));
  for (const reached of reach.values())
    for (const module of reached) for (const next of reach.get(module) ?? []) reached.add(next);
  for (const binding of ordered) {
    const { module, base } = binding;
    if (base)
      binding.part = base.module === module ? base.part : reach.get(base.module)?.has(module) ? base.part + 1 : 0;
  }
}

/**
 * The modules whose classes can import their schema, which is how a bundler learns that they need it. That import leads
 * to the classes of every namespace that the schema refers to, so it is safe unless some of those extend each other in
 * a cycle that leads back here.
 */
export function modulesThatMayImportSchema(modules: readonly BoundModule[]): Set<ModuleBinding> {
  const imports = new Map(modules.map((bound) => [bound.module, bound.imports]));
  const reach = new Map(modules.map((bound) => [bound.module, new Set(bound.imports)]));
  for (const reached of reach.values())
    for (const module of reached) for (const next of imports.get(module) ?? []) reached.add(next);
  const safe = new Set(imports.keys());
  for (const { module, classes } of modules) {
    if (!classes.some(({ base }) => base && base.module !== module && reach.get(base.module)?.has(module))) continue;
    for (const other of reach.get(module)!) if (reach.get(other)?.has(module)) safe.delete(other);
  }
  return safe;
}
