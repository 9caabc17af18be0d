import type { ComplexType } from "../../runtime/model/complex-type.js";
import { nameIn } from "../../runtime/model/linker.js";
import type { Registry } from "../../runtime/model/registry.js";
import type { MappingChoice } from "../binding/bindings.js";
import type { BindingOptions, NamespaceOptions } from "../binding/options.js";
import { firstFree } from "../binding/words.js";
import { adoptMembers } from "./adopt-members.js";
import type { RestatedSchema } from "./restated-schema.js";

/** What the binding stage must know of a context, to bind new schemas on top of it. */
export function existingBindings(registry: Registry, { namespaces, keys }: RestatedSchema): BindingOptions {
  const settled = new Map<string, NamespaceOptions>();
  const prefixes = new Set<string>();
  for (const { descriptor } of registry.modules) {
    const { namespace, mappings = {} } = descriptor;
    if (!namespaces.has(namespace)) continue;
    // The bindings of a combined context may have chosen the same prefix.
    const prefix = firstFree([descriptor.prefix], (one) => prefixes.has(one));
    prefixes.add(prefix);
    // An adapter is in its descriptor already. Only that there is one matters here.
    const choices = Object.entries(mappings).map(([type, how]): [string, MappingChoice] => [
      nameIn(descriptor, type).key,
      typeof how === "string" ? how : { from: namespace, name: type },
    ]);
    // No new module can want this name.
    settled.set(namespace, { module: `{${namespace}}`, prefix, sharedFrom: "extends", mappings: new Map(choices) });
  }
  return {
    namespaces: settled,
    adoptMembers: (binding, base) =>
      adoptMembers(binding, base, registry.type(binding.type.name!) as ComplexType, keys),
  };
}
