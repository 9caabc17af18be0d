import { type ExpandedName, parseNameKey } from "../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../common/maps.js";
import type { ElementDeclaration, TypeDefinition } from "../schema/components.js";
import { Successions } from "./successions.js";
import { Values } from "./values.js";

// What the samples have shown. It grows with their vocabulary, not with their size, and adds up the same in any order.
// Names are name keys.

/** The attributes and content of some elements. */
export class Shape {
  count = 0;
  /** How many of the elements had each attribute. The values of a qualified one are those of its global declaration. */
  readonly attributes = new Map<string, { count: number; readonly values: Values }>();
  readonly children = new Map<string, Place>();
  readonly order = new Successions();
  /** The texts of the elements that had no children. */
  readonly values: Values;
  /** Whether any had more than white space. */
  hasText = false;
  /** Whether any had white space and nothing else. */
  hasBlank = false;
  readonly #mostCodes: number;

  constructor(mostCodes: number) {
    this.#mostCodes = mostCodes;
    this.values = new Values(mostCodes);
  }

  attribute(name: string): { count: number; readonly values: Values } {
    return getOrAdd(this.attributes, name, () => ({ count: 0, values: new Values(this.#mostCodes) }));
  }

  merge(other: Shape): void {
    this.count += other.count;
    for (const [name, { count, values }] of other.attributes) {
      this.attribute(name).count += count;
      this.attribute(name).values.merge(values);
    }
    for (const [name, place] of other.children) this.children.set(name, place);
    for (const [before, after] of other.order.pairs()) this.order.add(before, after);
    this.values.merge(other.values);
    this.hasText ||= other.hasText;
    this.hasBlank ||= other.hasBlank;
  }
}

/** The elements of one name within parents of one name or type; or those that need a global declaration. */
export interface Place {
  readonly name: ExpandedName;
  /** Undefined for the global place. */
  readonly owner: Owner | undefined;
  /** Of those without xsi:type. */
  readonly shape: Shape;
  /** The types that xsi:type named, and that are to be inferred. */
  readonly types: Set<NamedType>;
  /** Whether xsi:type named a built-in type, or one of a known schema. */
  hasKnownType: boolean;
  nillable: boolean;
  /** The elements of known schemas that they stood in for. */
  readonly heads: Set<ElementDeclaration>;
}

/** An element's name, or a type's, as what holds children. */
export interface Owner {
  readonly name: ExpandedName;
  /** Differs between an element and a type of one name. */
  readonly id: string;
  readonly places: Map<string, Place>;
}

export interface NamedType extends Owner {
  readonly shape: Shape;
  /** The declared types of the known elements that named it. */
  readonly knownBases: Set<TypeDefinition>;
}

export class Observations {
  readonly globalPlaces = new Map<string, Place>();
  readonly elements = new Map<string, Owner>();
  readonly types = new Map<string, NamedType>();
  readonly globalAttributes = new Map<string, Values>();
  /** The namespaces of the samples' roots. */
  readonly rootNamespaces = new Set<string>();
  /** For each namespace, how often each prefix was declared for it; `""` as the default namespace. */
  readonly prefixes = new Map<string, Map<string, number>>();
  readonly #mostCodes: number;

  constructor(mostCodes: number) {
    this.#mostCodes = mostCodes;
  }

  get places(): Place[] {
    const owners = [...this.elements.values(), ...this.types.values()];
    return [...this.globalPlaces.values(), ...owners.flatMap(({ places }) => [...places.values()])];
  }

  place(key: string, owner: Owner | undefined): Place {
    return getOrAdd(owner?.places ?? this.globalPlaces, key, () => ({
      name: parseNameKey(key),
      owner,
      shape: new Shape(this.#mostCodes),
      types: new Set(),
      hasKnownType: false,
      nillable: false,
      heads: new Set(),
    }));
  }

  element(key: string): Owner {
    return getOrAdd(this.elements, key, () => ({ name: parseNameKey(key), id: `element ${key}`, places: new Map() }));
  }

  type(key: string): NamedType {
    return getOrAdd(this.types, key, () => ({
      name: parseNameKey(key),
      id: `type ${key}`,
      places: new Map(),
      shape: new Shape(this.#mostCodes),
      knownBases: new Set(),
    }));
  }

  globalAttribute(key: string): Values {
    return getOrAdd(this.globalAttributes, key, () => new Values(this.#mostCodes));
  }

  merged(shapes: Iterable<Shape>): Shape {
    const sum = new Shape(this.#mostCodes);
    for (const shape of shapes) sum.merge(shape);
    return sum;
  }
}
