import type { AttributeView, ElementView, Name, SchemaView, TypeView, WildcardView } from "../../../runtime/reflect.js";
import { expandedName, XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { type Inventory, inventoryOf } from "./inventory.js";

/** OLD or NEW. Its names are given out in *shared* form, in which a namespace that has moved is the same in both. */
export class Version {
  readonly schema: SchemaView;
  /** By shared name key. */
  readonly elements: ReadonlyMap<string, ElementView>;
  readonly attributes: ReadonlyMap<string, AttributeView>;
  readonly #toShared: ReadonlyMap<string, string>;
  readonly #toOwn: ReadonlyMap<string, string>;
  #inventory: Inventory | undefined;

  constructor(schema: SchemaView, toShared: ReadonlyMap<string, string>) {
    this.schema = schema;
    this.#toShared = toShared;
    this.#toOwn = new Map([...toShared].map(([own, shared]) => [shared, own]));
    this.elements = new Map(schema.elements.map((element) => [this.shared(element.name).key, element]));
    this.attributes = new Map(schema.attributes.map((attribute) => [this.shared(attribute.name).key, attribute]));
  }

  /** It visits every type, so it is made only when a change calls for it. */
  get inventory(): Inventory {
    return (this.#inventory ??= inventoryOf(this.schema));
  }

  builtin(local: "anyType" | "anySimpleType"): TypeView {
    return this.schema.type({ namespace: XSD_NAMESPACE, local })!;
  }

  sharedNamespace(namespace: string): string {
    return this.#toShared.get(namespace) ?? namespace;
  }

  shared(name: Name): Name {
    return this.#toShared.has(name.namespace) ? expandedName(this.sharedNamespace(name.namespace), name.local) : name;
  }

  #own({ namespace, local }: Name): Omit<Name, "key"> {
    return { namespace: this.#toOwn.get(namespace) ?? namespace, local };
  }

  allows(wildcard: WildcardView, shared: Name): boolean {
    return wildcard.allows(this.#own(shared));
  }

  hasType(shared: Name): boolean {
    return this.schema.type(this.#own(shared)) !== undefined;
  }

  /** Whether an XPath of the schema may read a node of this local name; without one, any node. */
  observes(local: string | undefined): boolean {
    const { xpathWords } = this.inventory;
    return local === undefined ? xpathWords.size > 0 : xpathWords.has(local) || xpathWords.has("*");
  }

  /** Whether a document can be refused because a value no longer counts as an ID. */
  get needsIds(): boolean {
    return this.inventory.builtins.has("IDREF");
  }
}

export function isBuiltin({ name }: TypeView): boolean {
  return name?.namespace === XSD_NAMESPACE;
}
