import type { GenericElement } from "../../objects/generic.js";
import { keptOf } from "../../objects/occurrence.js";
import type { XmlObject } from "../../objects/xml-object.js";

/** What an imperfect document had in an element, and no property could hold. Both are live: empty them to drop it. */
export interface UnknownContent {
  /** Unknown elements, surplus ones, stray text, and elements or simple content whose value does not parse. */
  readonly children: (GenericElement | string)[];
  /** Unknown attributes and those whose value does not parse, by `local` or `{namespace}local`. */
  readonly attributes: Map<string, string>;
}

export function unknownContent(instance: XmlObject): UnknownContent {
  const kept = keptOf(instance);
  return { children: (kept.unknown ??= []), attributes: (kept.unknownAttributes ??= new Map()) };
}
