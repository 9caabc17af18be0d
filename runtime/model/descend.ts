import { fieldsOf } from "../objects/fields.js";
import { type Entry, isEntry } from "../objects/generic.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import type { Child } from "./children.js";
import { childrenInOrder } from "./document-order.js";
import type { Layout } from "./layout.js";
import type { Registry } from "./registry.js";
import { rootChild } from "./root.js";
import { homeOfObject } from "./tree-home.js";

/** An instance, with what its bindings say of it. */
export interface Described {
  readonly object: XmlObject;
  readonly registry: Registry;
  readonly layout: Layout;
  /** In document order. */
  readonly children: readonly Child[];
}

export function describe(object: XmlObject, outer?: Registry): Described {
  const registry = homeOfObject(object, outer);
  const { layout } = registry.typeOf(object.constructor)!;
  return { object, registry, layout, children: childrenInOrder(registry, layout, fieldsOf(object)) };
}

export interface Descendant extends Described {
  readonly path: string;
  readonly parent: Descendant | undefined;
}

/** The root and the instances below it, in document order. An object inside itself is not entered again. */
export function* descend(root: XmlObject | Entry): Generator<Descendant, void, undefined> {
  if (isEntry(root)) return;
  const home = homeOfObject(root);
  const stack: (readonly [Child, Descendant | undefined, string] | XmlObject)[] = [
    [rootChild(home, root, {}, true), undefined, ""],
  ];
  const open = new Set<XmlObject>();
  for (let next; (next = stack.pop());) {
    if (next instanceof XmlObject) {
      open.delete(next);
      continue;
    }
    const [child, parent, position] = next;
    const object = child.value as XmlObject;
    if (open.has(object)) continue;
    const described = describe(object, parent?.registry ?? home);
    const path = `${parent?.path ?? ""}/${labelOf(child, described.registry)}${position}`;
    const node = { ...described, path, parent };
    yield node;
    open.add(object);
    stack.push(object);
    const counts = new Map<string, number>();
    const below = node.children.flatMap((inner) => {
      const label = labelOf(inner, node.registry);
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      return inner.value instanceof XmlObject ? [[inner, node, count > 1 ? `[${count}]` : ""] as const] : [];
    });
    for (const entry of below.reverse()) stack.push(entry);
  }
}

/** A child's name in a path. Empty for a text, which has the path of its element. */
export function labelOf({ placement, property }: Child, registry: Registry): string {
  return !placement ? "" : placement instanceof Invalid ? property.key : registry.display(placement.element.name);
}
