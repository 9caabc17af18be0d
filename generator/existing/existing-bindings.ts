import type { ComplexType } from "../../runtime/model/complex-type.js";
import { nameIn } from "../../runtime/model/linker.js";
import type { Registry } from "../../runtime/model/registry.js";
import type { Mapping } from "../../runtime/values/datatypes/mapping.js";
import type { AdapterImport, MappingChoice } from "../binding/bindings.js";
import type { BindingOptions, NamespaceOptions } from "../binding/options.js";
import { firstFree } from "../binding/words.js";
import { adoptMembers } from "./adopt-members.js";
import type { RestatedSchema } from "./restated-schema.js";

export interface ExistingBindings {
  readonly binding: BindingOptions;
  /** Gives the adapter that one of those options stands for. */
  readonly adapterOf: (choice: AdapterImport) => Mapping;
}

/** What the binding stage must know of a context, to bind new schemas on top of it. */
export function existingBindings(registry: Registry, { namespaces, keys }: RestatedSchema): ExistingBindings {
  const adapters: Mapping[] = [];
  const choiceFor = (how: Mapping): MappingChoice =>
    typeof how === "string" ? how : { from: "extends", name: String(adapters.push(how) - 1) };
  const settled = new Map<string, NamespaceOptions>();
  const prefixes = new Set<string>();
  for (const { descriptor } of registry.modules) {
    const { namespace, mappings = {} } = descriptor;
    if (!namespaces.has(namespace)) continue;
    // The bindings of a combined context may have chosen the same prefix.
    const prefix = firstFree([descriptor.prefix], (one) => prefixes.has(one));
    prefixes.add(prefix);
    const choices = Object.entries(mappings).map(
      ([type, how]) => [nameIn(descriptor, type).key, choiceFor(how)] as const,
    );
    // No new module can want this name.
    settled.set(namespace, { module: `{${namespace}}`, prefix, sharedFrom: "extends", mappings: new Map(choices) });
  }
  const binding: BindingOptions = {
    namespaces: settled,
    // The new schemas hold a type's values as the first module that maps it does.
    mappings: new Map([...settled.values()].reverse().flatMap(({ mappings }) => [...mappings!])),
    adoptMembers: (owner, base) => adoptMembers(owner, base, registry.type(owner.type.name!) as ComplexType, keys),
  };
  return { binding, adapterOf: ({ name }) => adapters[Number(name)]! };
}
