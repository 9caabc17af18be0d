import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { keysToValue } from "../../model/data-path.js";
import { childrenInOrder } from "../../model/document-order.js";
import type { WrittenObjects } from "../../model/document-rules.js";
import type { Layout } from "../../model/layout.js";
import { type Fields, fieldsOf } from "../../objects/fields.js";
import { XmlObject } from "../../objects/xml-object.js";
import { addTo } from "../../xml/add-to.js";
import type { DataPath } from "../../xml/errors.js";
import { parseNameKey } from "../../xml/expanded-name.js";
import type { DocumentNode, ElementNode } from "../../xpath/core/model.js";
import type { Positions } from "./issues.js";
import type { Spot } from "./spots.js";

/** What stands for a spot in the data. */
interface Datum {
  readonly path: DataPath;
  /** Where a form has its input: for simple content the `value`, and for an absent item of a list the list. */
  readonly field: DataPath;
  readonly layout?: Layout | undefined;
  readonly object?: Fields;
  /** By the keys of their names, once they have been needed. */
  children?: Map<string, Child[]>;
}

function datumAt(path: DataPath, layout?: Layout): Datum {
  return { path, field: layout?.value ? [...path, layout.value.key] : path, layout };
}

function attributeOf({ path, layout }: Datum, key: string, isPresent: boolean): Datum | undefined {
  const use = layout?.attributes.get(key);
  if (use) return datumAt([...path, use.key]);
  return isPresent && layout?.otherAttributes ? datumAt([...path, layout.otherAttributes.key, key]) : undefined;
}

/** In a list, an absent element is taken for the next item. Undefined where the type has no place for it. */
function absentChildOf({ path, layout, object }: Datum, key: string): Datum | undefined {
  const placement = layout?.model?.declaring(parseNameKey(key))?.placements.get(key);
  if (!placement) return undefined;
  const { property, element } = placement;
  const inner = element.type.kind === "complex" ? element.type.layout : undefined;
  const index = property.list ? ((object?.[property.field] as unknown[] | undefined)?.length ?? 0) : 0;
  const datum = datumAt([...path, ...keysToValue(property, index, inner !== undefined)], inner);
  return property.list ? { ...datum, field: [...path, property.key] } : datum;
}

/** Leads from the nodes of a written document back to the objects. Nothing is noted while they are written. */
export class DataMap {
  readonly #objects: WrittenObjects;
  readonly #positions: Positions;
  readonly #document: DocumentNode;
  readonly #known = new Map<Spot, Datum | undefined>();

  constructor(objects: WrittenObjects, document: DocumentNode, positions: Positions) {
    this.#objects = objects;
    this.#document = document;
    this.#positions = positions;
  }

  /** Of the spot, or else of the nearest one around it that is in the data. */
  pathOf(spot: Spot): DataPath {
    for (let at: Spot | undefined = spot; at; at = at.parent) {
      const datum = this.#find(at);
      if (datum) return datum.path;
    }
    return [];
  }

  /** Each once, and none that only leads to another. */
  fieldsOf(spots: Iterable<Spot>): DataPath[] {
    const fields = new Map<string, DataPath>();
    const ancestors = new Set([""]);
    for (const spot of spots) {
      const field = this.#find(spot)?.field ?? [];
      let id = "";
      for (const key of field) {
        ancestors.add(id);
        id += `\0${key}`;
      }
      fields.set(id, field);
    }
    return [...fields].filter(([id]) => !ancestors.has(id)).map(([, field]) => field);
  }

  /** A loop, not recursion: documents can be deeper than the call stack. */
  #find(spot: Spot): Datum | undefined {
    const unknown: Spot[] = [];
    for (let at: Spot | undefined = spot; at && !this.#known.has(at); at = at.parent) unknown.push(at);
    for (const next of unknown.reverse()) this.#known.set(next, this.#belowParent(next));
    return this.#known.get(spot);
  }

  #belowParent(spot: Spot): Datum | undefined {
    if (spot.kind === "element" && spot.parent === this.#document) return this.#holding([], this.#objects.root.value);
    const parent = spot.parent && this.#known.get(spot.parent);
    if (!parent) return undefined;
    if (spot.kind === "element") return this.#childOf(parent, spot);
    if (spot.kind === "attribute") return attributeOf(parent, spot.name.key, true);
    if (spot.kind !== "absent") return datumAt(parent.field);
    return spot.isAttribute ? attributeOf(parent, spot.key, false) : absentChildOf(parent, spot.key);
  }

  #holding(path: DataPath, value: unknown): Datum {
    if (!(value instanceof XmlObject)) return datumAt(path);
    return { ...datumAt(path, this.#objects.registry.typeOf(value.constructor)?.layout), object: fieldsOf(value) };
  }

  #childOf(parent: Datum, element: ElementNode): Datum | undefined {
    const { path, layout, object } = parent;
    if (!layout || !object) return undefined;
    if (!parent.children) {
      parent.children = new Map();
      for (const child of childrenInOrder(this.#objects.registry, layout, object))
        if (child.placement) addTo(parent.children, (child.placement as Placement).element.name.key, child);
    }
    const child = parent.children.get(element.name.key)?.[this.#positions.of(element) - 1];
    if (!child) return undefined;
    const { property, index, value } = child;
    return this.#holding([...path, ...keysToValue(property, index, value instanceof XmlObject)], value);
  }
}
