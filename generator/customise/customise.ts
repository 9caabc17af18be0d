import { bindSchema } from "../binding/bind-schema.js";
import type { MappingChoice, ModuleBinding } from "../binding/bindings.js";
import { bindModules } from "../binding/modules.js";
import type { BindingOptions } from "../binding/options.js";
import type { JaxbCustomisations } from "../jaxb/customisations.js";
import { jaxbPackages, jaxbRenames } from "./jaxb-renames.js";
import type { ElementDeclaration } from "../schema/components.js";
import type { Renames } from "../shared/record.js";
import type { Customising } from "./customising.js";
import { resolveMappings } from "./mappings.js";
import { requestedNamespaces } from "./namespaces.js";
import { addOptionRenames, grant, propertyKey } from "./renames.js";
import { SchemaNames } from "./schema-names.js";

export interface Customised {
  readonly binding: BindingOptions;
  /** By namespace. */
  readonly renames: ReadonlyMap<string, Renames>;
}

function resolveRoots(
  { schema, options, refuse }: Customising,
  modules: ReadonlyMap<string, ModuleBinding>,
): ElementDeclaration[] | undefined {
  if (!options.roots) return undefined;
  const elements = schema.namespaces.flatMap(({ elements }) =>
    elements.map((element) => [element.name, element] as const),
  );
  const names = new SchemaNames("global element", elements, modules);
  return options.roots.flatMap(
    (text) => names.find(text, (message) => refuse(["roots", text], message))?.component ?? [],
  );
}

function renaming(renames: ReadonlyMap<string, Renames>): BindingOptions {
  return {
    renameType: ({ module, name }) => renames.get(module.namespace.uri)?.classes.get(name),
    renameProperty: (binding) => renames.get(binding.owner.module.namespace.uri)?.properties.get(propertyKey(binding)),
  };
}

/** Turns the options, JAXB's customisations and the records of shared bindings into what the binder takes. */
export function customise(job: Customising, jaxb: JaxbCustomisations): Customised {
  const { schema, options, shared, reporter } = job;
  const namespaces = requestedNamespaces(job, jaxbPackages(jaxb, schema));
  const renames = new Map([...shared].map(([uri, namespace]) => [uri, namespace.renames]));
  const wishes = { namespaces, naming: options.naming };
  const names = { ...wishes, keptNames: job.keepNames?.({ ...wishes, ...renaming(renames) }) };
  const modules = bindModules(schema, names);
  const mappings = resolveMappings(job, modules);

  // Modules can use each other's type aliases only if they have the same mappings, which the binder tells by identity.
  const tables = new Map<string, ReadonlyMap<string, MappingChoice>>([[JSON.stringify([...mappings]), mappings]]);
  for (const [uri, { binding }] of shared) {
    const key = JSON.stringify([...binding.mappings]);
    if (!tables.has(key)) tables.set(key, binding.mappings);
    namespaces.set(uri, { ...binding, mappings: tables.get(key) });
  }

  if (options.classes || options.properties || jaxb.all.some(({ kind }) => kind !== "package")) {
    // Names are asked for by their defaults, so those are worked out first.
    const defaults = bindSchema(schema, { ...names, mappings, ...renaming(renames) }, reporter);
    const requests = jaxbRenames(jaxb, defaults, reporter);
    addOptionRenames(job, defaults, requests);
    for (const [uri, granted] of grant(defaults, requests)) if (!shared.has(uri)) renames.set(uri, granted);
  }
  return { binding: { ...names, mappings, roots: resolveRoots(job, modules), ...renaming(renames) }, renames };
}
