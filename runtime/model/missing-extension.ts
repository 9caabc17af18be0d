// A context may be given objects that were read or made with an extension which it lacks. The extension's element must
// not then be written as the head of its group, or as another extension's element of the same local name.
import { homeOn } from "../objects/home.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Property } from "./components.js";
import { describeValue } from "./messages.js";
import type { Registry } from "./registry.js";

/** @param key The name of an element or a type. */
export function missingExtension(code: string, key: string): Invalid {
  return new Invalid(code, `${key} is of an extension that this context lacks; join the two with combineContexts`);
}

export function ofOtherBindings(instance: object): Invalid {
  const message = `found ${describeValue(instance)}, which belongs to other bindings; use a context that has its class`;
  return new Invalid("wrong-type", message);
}

/** Refuses an element that the registry lacks, and that would have a place in the property if it did not. */
export function checkExtension(
  registry: Registry,
  { placements }: Property,
  name: ExpandedName | undefined,
): Invalid | undefined {
  if (!name || placements.has(name.key) || registry.element(name)) return undefined;
  const home = homeOn(name)?.() as Registry | undefined;
  const substitutes = [...placements.values()].flatMap(({ element }) => {
    const head = element.scope === "global" && home?.element(element.name);
    return head ? home!.substitutionGroup(head) : [];
  });
  return substitutes.some((element) => element.name.key === name.key)
    ? missingExtension("unexpected-element", name.key)
    : undefined;
}
