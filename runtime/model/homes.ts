// The registry for a call that was given only a class, such as `create`. This is the one place where bindings learn of
// others. What it knows is a function of the set of contexts that exist, whatever their order.
import { originOf, settleOrigins } from "../objects/origin.js";
import { addTo } from "../xml/add-to.js";
import type { SchemaModule } from "./descriptors.js";
import { covers, registryFor, sorted } from "./registries.js";
import { BUILT_IN, isModule, mayRepeat, Registry, type Source } from "./registry.js";

/** What the contexts that hold a module say of it. */
interface Company {
  /** The modules that all those contexts share: the ones that were generated together with this module. */
  own: Registry;
  /** The modules that any of those contexts has. This set only grows. */
  readonly extended: Set<Source>;
  /** Made from `extended` when it is needed. */
  registry: Registry | undefined;
}

const companies = new WeakMap<SchemaModule, Company>();

/** Tells a context's modules of each other. */
export function introduceModules(context: Registry): void {
  settleOrigins();
  for (const module of context.modules) {
    const company = companies.get(module) ?? { own: context, extended: new Set(), registry: undefined };
    const { own, extended } = company;
    const { size } = extended;
    companies.set(module, company);
    if (!covers(context, own)) company.own = registryFor([...own.sources].filter((one) => context.sources.has(one)));
    for (const source of context.sources)
      if (!isModule(source) || !source.descriptor.isTransient || company.own.sources.has(source)) extended.add(source);
    if (extended.size > size || company.own !== own) company.registry = undefined;
  }
}

/** A module with those that were generated with it, and without any extension. */
export function ownHomeOf(module: SchemaModule): Registry {
  return companies.get(module)?.own ?? registryFor(module === BUILT_IN ? [] : [module]);
}

export const moduleOf = (type: object): SchemaModule => originOf(type).schema as SchemaModule;

export function ownHomeOfClass(type: object): Registry {
  return ownHomeOf(moduleOf(type));
}

/** Leaves out the extensions that claim one namespace, and those that build on them. */
function uncontested({ own, extended }: Company): Source[] {
  const claims = new Map<string, SchemaModule[]>();
  for (const module of [...extended].filter(isModule))
    if (!mayRepeat(module)) addTo(claims, module.descriptor.namespace, module);
  const contested = new Set([...claims.values()].filter(({ length }) => length > 1).flat());
  const isClear = (module: SchemaModule): boolean => {
    const reached = new Set([module]);
    for (const { descriptor } of reached) for (const imported of descriptor.imports?.() ?? []) reached.add(imported);
    return [...reached].every((one) => own.modules.has(one) || !contested.has(one));
  };
  return [
    ...own.sources,
    ...sorted(extended).filter((source) => !isModule(source) || !contested.size || isClear(source)),
  ];
}

/** A class's own bindings, and the extensions of them that the program has imported. */
export function homeOfClass(type: object): Registry {
  const company = companies.get(moduleOf(type));
  if (!company || company.extended.size === company.own.sources.size) return ownHomeOfClass(type);
  return (company.registry ??= new Registry(uncontested(company), ownHomeOf));
}
