import type { Child } from "../model/children.js";
import type { Placement, Type } from "../model/components.js";
import { describe, type Described } from "../model/descend.js";
import type { Registry } from "../model/registry.js";
import { fieldsOf } from "../objects/fields.js";
import { TypedValue } from "../objects/generic.js";
import { hasValue } from "../objects/list-values.js";
import { XmlObject } from "../objects/xml-object.js";
import { comparableChildren, identify } from "../operations/tree/equals.js";
import { parseStored, valueKey } from "../values/datatypes/compare.js";
import { textOf } from "../values/datatypes/convert.js";
import { type Codec, Invalid } from "../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../values/datatypes/stored-scope.js";

function keyOfValue(value: unknown, type?: Type, codec?: Codec): string {
  if (value instanceof TypedValue) return keyOfValue(value.value);
  if (value instanceof Map) return JSON.stringify([...value].sort());
  if (typeof value !== "object" || !value || !codec || type?.kind !== "simple" || type.hasQNames) return String(value);
  const text = textOf(codec, value, STORED_SCOPE);
  if (text instanceof Invalid) return "";
  // By its value, so that 1.0 and 1.00 are alike.
  const atoms = Array.isArray(value) ? undefined : parseStored(type, text);
  return !atoms || atoms instanceof Invalid ? text : valueKey(atoms);
}

/** Short keys that are alike for children which look alike. They only suggest what to compare with what. */
export class Fingerprints {
  readonly #ofInstances = new Map<XmlObject, number>();
  readonly #numbers = new Map<string, number>();

  of(child: Child, registry: Registry): string {
    if (child.value instanceof XmlObject) this.#number(child.value, registry);
    return this.#keyOf(child);
  }

  #keyOf(child: Child): string {
    const { value } = child;
    const { element, codec } = (child.placement ?? {}) as Partial<Placement>;
    const content = value instanceof XmlObject ? this.#ofInstances.get(value) : keyOfValue(value, element?.type, codec);
    return `${identify(child)}${content}`;
  }

  /** Numbers an instance and all below it, from the leaves up, and each only once. */
  #number(root: XmlObject, registry: Registry): void {
    const stack: (XmlObject | Described)[] = [root];
    for (let next; (next = stack.pop());) {
      if (!(next instanceof XmlObject)) this.#ofInstances.set(next.object, this.#numberFor(next));
      else if (!this.#ofInstances.has(next)) {
        // What a cycle finds when it comes back here.
        this.#ofInstances.set(next, -1);
        const described = describe(next, registry);
        stack.push(described);
        for (const { value } of described.children) if (value instanceof XmlObject) stack.push(value);
      }
    }
  }

  #numberFor(described: Described): number {
    const { object, layout } = described;
    const own = Object.entries(fieldsOf(object)).flatMap(([field, value]) => {
      const member = layout.members.get(field);
      if (!member || member.kind === "child" || !hasValue(value)) return [];
      if (member.kind !== "otherAttributes") return `${field}=${keyOfValue(value, member.type, member.codec)}`;
      return (value as Map<string, string>).size ? keyOfValue(value) : [];
    });
    const children = comparableChildren(described).map((child) => this.#keyOf(child));
    const key = [layout.parts.at(-1)!.id.key, object.isNil(), own.sort(), children].join("\n");
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.get(key)!;
  }
}
