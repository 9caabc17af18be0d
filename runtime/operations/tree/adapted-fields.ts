import { childFor, itemsOf } from "../../model/children.js";
import { homeOfClass } from "../../model/homes.js";
import type { Registry } from "../../model/registry.js";
import { fieldsOf } from "../../objects/fields.js";
import { XmlObject } from "../../objects/xml-object.js";
import type { Adapters } from "../../values/datatypes/adapted-values.js";
import { Invalid } from "../../values/datatypes/simple-type.js";

const usesAdapters = new WeakMap<Registry, boolean>();

function hasAdapters(registry: Registry): boolean {
  let has = usesAdapters.get(registry);
  if (has === undefined) {
    const mappings = [...registry.modules].flatMap(({ descriptor }) => Object.values(descriptor.mappings ?? {}));
    usesAdapters.set(registry, (has = mappings.some((mapping) => typeof mapping === "object")));
  }
  return has;
}

/**
 * Visits the values of an instance whose types have adapters, those in its entries too.
 * @returns The instance's registry, which is the `outer` one of those below it.
 */
export function visitAdapted(
  object: XmlObject,
  outer: Registry | undefined,
  visit: (value: unknown, adapters: Adapters) => void,
): Registry {
  const registry = outer?.typeOf(object.constructor) ? outer : homeOfClass(object.constructor);
  if (!hasAdapters(registry)) return registry;
  const { layout } = registry.typeOf(object.constructor)!;
  for (const [field, held] of Object.entries(object)) {
    const member = layout.members.get(field);
    if (!member || member.kind === "otherAttributes" || typeof held !== "object") continue;
    if (member.kind !== "child") {
      if (member.holder.codec.adapters) visit(held, member.holder.codec.adapters);
      continue;
    }
    const items = itemsOf(fieldsOf(object), member);
    for (const item of items instanceof Invalid ? [] : items) {
      if (typeof item !== "object" || item instanceof XmlObject) continue;
      const { placement, value } = childFor(registry, layout, member, item, 0);
      const adapters = placement instanceof Invalid ? undefined : placement?.holder.codec?.adapters;
      if (adapters) visit(value, adapters);
    }
  }
  return registry;
}
