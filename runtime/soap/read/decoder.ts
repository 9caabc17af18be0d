// Restates a value in the SOAP encoding as the literal XML that its schema describes, for the usual reader to validate.
import type { ComplexType } from "../../model/complex-type.js";
import type { ElementDeclaration, Placement, Type } from "../../model/components.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { isBlank } from "../../xml/chars.js";
import type { XmlHandler, XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { heldItems, itemsOf } from "../model/arrays.js";
import { isAccessor, type Part } from "../model/linked-service.js";
import { ENCODINGS, ENVELOPES, versionIn } from "../model/namespaces.js";
import { arrayShape, typeToRead, withXsiType, xsiTypeOf } from "./encoded-types.js";
import type { Envelope } from "./envelope.js";
import { attributeOf, attributesWithout, childrenOf, type Locator, moveTo, type Node } from "./node.js";
import type { Reception } from "./reception.js";
import { References } from "./references.js";

/** What an accessor is to be read as. */
interface Expected {
  /** Undefined where its parent's type does not declare it. */
  readonly element: ElementDeclaration | undefined;
  /** Whether only an `xsi:type` can tell the reader its type, as under a wildcard. */
  readonly needsTypeName?: boolean;
  /** What its array says of the items that name no type. */
  readonly usualType?: ExpandedName | undefined;
}

const isAnyType = (type: Type): boolean => type.kind === "complex" && type.isAnyType;

/** The encoding's own types declare both `id` and `href`. A type with only one of them means something else by it. */
function ownsAttribute(type: Type, key: "id" | "href"): boolean {
  const attributes = type.kind === "complex" ? type.layout.attributes : undefined;
  return attributes?.has(key) === true && !(attributes.has("id") && attributes.has("href"));
}

function isOfEncoding({ namespace, key }: XmlName, type: Type): boolean {
  if (key === "id") return !ownsAttribute(type, key);
  if (key === "href") return !isAnyType(type) && !ownsAttribute(type, key);
  if (versionIn(ENCODINGS, namespace)) return !isAnyType(type) || /\}(root|id)$/.test(key);
  return versionIn(ENVELOPES, namespace) !== undefined;
}

/** Reads the parts of one message, literal or encoded. */
export class Decoder {
  readonly #reception: Reception;
  readonly #references: References;
  readonly #locator: Locator = { line: 0, column: 0 };

  constructor(reception: Reception, envelope: Envelope) {
    this.#reception = reception;
    this.#references = new References(reception, envelope);
  }

  /** The element that holds an accessor's value. Undefined after an issue. */
  resolve(accessor: Node): Node | undefined {
    return this.#references.resolve(accessor);
  }

  read(node: Node, part: Part, isDocument: boolean = false): unknown {
    const reception = this.#reception;
    const { service } = reception;
    if (!part.encoding) return reception.readLiteral(node, part, isDocument);
    const target = this.#references.resolve(node);
    if (!target) return undefined;
    const named = xsiTypeOf(reception, target);
    // Where the WSDL gives no type, one that it does not define either makes free markup.
    const isFree = isAnyType(part.element.type) && named && !service.registry.type(named);
    const element = isFree ? { ...part.element, type: service.registry.skipped } : part.element;
    const reader = reception.open(element, this.#locator, false);
    this.#play(node, reader.handler, { element: isFree ? undefined : element });
    const value = reception.finish(reader) as XmlObject | null | undefined;
    const item = value && isAccessor(part) ? service.itemOf(element.type) : undefined;
    if (!item) return value;
    return isAnyType(item.type) ? heldItems(value!) : itemsOf(value!);
  }

  #play(accessor: Node, handler: XmlHandler, { element, needsTypeName, usualType }: Expected): void {
    const reception = this.#reception;
    const node = this.#references.resolve(accessor);
    if (!node) return;
    const { registry } = reception.service;
    const declared = element?.type ?? registry.skipped;
    const named = xsiTypeOf(reception, node) ?? xsiTypeOf(reception, accessor) ?? usualType;
    const fitting = element && typeToRead(reception, declared, named);
    if (element && !fitting && needsTypeName && registry.type(named!))
      reception.report("wrong-type", `found the type ${named!.key}; expected ${registry.displayType(declared)}`, node);
    const type = fitting ?? registry.skipped;
    const outside = isAnyType(type) || ownsAttribute(type, "href") ? undefined : attributeOf(node, "href");
    if (outside !== undefined)
      reception.report("unknown-reference", `found a reference to "${outside}", which is outside the envelope`, node);
    const attributes = attributesWithout(
      node.attributes,
      (name) => isOfEncoding(name, type) || (fitting !== undefined && name.key === XSI_TYPE.key),
    );
    const typeName = fitting && !isAnyType(type) && (needsTypeName || type !== declared) ? type.name : undefined;
    const tag = typeName ? withXsiType(node, attributes, typeName, registry) : { attributes, scope: node.scope };
    const name =
      element && element.scope !== "global" ? { ...element.name, qualified: accessor.name.qualified } : accessor.name;
    this.#references.within(node, () => {
      moveTo(this.#locator, node);
      handler.startElement(name, tag.attributes, tag.scope);
      this.#playContent(node, type, handler);
      handler.endElement();
    });
  }

  #playContent(node: Node, type: Type, handler: XmlHandler): void {
    const isCompound = type.kind === "complex" && !type.layout.value && !type.layout.mixed;
    for (const item of node.content) {
      if (typeof item !== "string") {
        if (!isCompound) this.#play(item, handler, { element: undefined });
      } else if (!isCompound || !isBlank(item)) handler.text(item);
    }
    if (!isCompound) return;
    const item = this.#reception.service.itemOf(type);
    if (item) this.#playItems(node, type, item, handler);
    else this.#playMembers(node, type, handler);
  }

  /** The names of an array's items mean nothing. */
  #playItems(node: Node, { layout }: ComplexType, element: ElementDeclaration, handler: XmlHandler): void {
    const items = childrenOf(node);
    const { itemType: usualType, oddity } = arrayShape(this.#reception, node, items);
    if (oddity)
      this.#reception.report("unsupported-array", `the array ${oddity}; its items are read as one list`, node);
    const needsTypeName = layout.properties[0]?.shape === "any";
    for (const item of items) this.#play(item, handler, { element, needsTypeName, usualType });
  }

  /** The members of a struct are known by their local names, and come in any order. */
  #playMembers(node: Node, { layout }: ComplexType, handler: XmlHandler): void {
    const places = new Map<string, Placement>();
    for (const { placements } of layout.properties)
      for (const placement of placements.values()) places.set(placement.element.name.local, placement);
    const rankOf = ({ name }: Node): number => places.get(name.local)?.property.rank ?? layout.properties.length;
    const members = childrenOf(node).sort((a, b) => rankOf(a) - rankOf(b));
    for (const member of members) this.#play(member, handler, { element: places.get(member.name.local)?.element });
  }
}
