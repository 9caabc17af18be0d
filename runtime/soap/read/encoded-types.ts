// The types that an encoded message names. Toolkits name them loosely: xs:string for an enumeration, or soapenc:Array for any array.
import type { Type } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import type { Registry } from "../../model/registry.js";
import type { XmlAttributes } from "../../xml/events.js";
import { type ExpandedName, expandedName, nameKey, qualify, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { childScope } from "../../xml/scope.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { ENCODINGS, versionIn } from "../model/namespaces.js";
import { attributeOf, type Node, resolveName } from "./node.js";
import type { Reception } from "./reception.js";

/** The encodings' simple types are read as the built-in ones, and the arrays of SOAP 1.2 as those of 1.1. */
function standardName(name: ExpandedName): ExpandedName {
  const { namespace, local } = name;
  if (!versionIn(ENCODINGS, namespace)) return name;
  if (local === "Array" || local === "Struct") return expandedName(ENCODINGS["1.1"], local);
  return expandedName(XSD_NAMESPACE, local === "base64" ? "base64Binary" : local);
}

function typeNamed(reception: Reception, node: Node, qualified: string | undefined): ExpandedName | undefined {
  if (qualified === undefined) return undefined;
  return standardName(reception.aliased(resolveName(node, qualified) ?? expandedName("", qualified)));
}

export const xsiTypeOf = (reception: Reception, node: Node): ExpandedName | undefined =>
  typeNamed(reception, node, attributeOf(node, XSI_TYPE.key));

const primitiveOf = (type: Type | undefined): string | undefined =>
  type?.kind === "complex" ? type.layout.value?.type.primitive : type?.primitive;

/** The type by which to read a value. Undefined where the message names one that does not fit. */
export function typeToRead({ service }: Reception, declared: Type, named: ExpandedName | undefined): Type | undefined {
  if (!named) return declared;
  const given = service.registry.type(named);
  if (given && declared.kind === "complex" && derivesFrom(given, declared)) return given;
  const isLoose =
    named.namespace === XSD_NAMESPACE ||
    named.namespace === ENCODINGS["1.1"] ||
    (given !== undefined && (derivesFrom(declared, given) || derivesFrom(given, declared)));
  // Some toolkits send any text that is not ASCII as Base64, which must not pass for the text itself.
  const hidesText = primitiveOf(given) === "base64Binary" && primitiveOf(declared) !== "base64Binary";
  return isLoose && !hidesText ? declared : undefined;
}

/** Adds an `xsi:type`, and a prefix for it if the node has none. */
export function withXsiType(
  { scope }: Node,
  { count, names, values }: XmlAttributes,
  { namespace, local }: ExpandedName,
  { prefixes }: Registry,
): Pick<Node, "attributes" | "scope"> {
  const usual = prefixes.get(namespace) ?? "";
  const prefix = usual && (scope.resolve(usual) ?? namespace) !== namespace ? `${usual}.type` : usual;
  return {
    attributes: {
      count: count + 1,
      names: [...names, { ...XSI_TYPE, qualified: "xsi:type" }],
      values: [...values, qualify(prefix, local)],
    },
    scope: scope.resolve(prefix) === namespace ? scope : childScope(scope, new Map([[prefix, namespace]])),
  };
}

export interface ArrayShape {
  readonly itemType: ExpandedName | undefined;
  /** What keeps the items from being a plain list. */
  readonly oddity: string | undefined;
}

/** SOAP 1.1, section 5.4.2, and SOAP 1.2 part 2, section 3.1.6. */
export function arrayShape(reception: Reception, node: Node, items: readonly Node[]): ArrayShape {
  const [older, newer] = [ENCODINGS["1.1"], ENCODINGS["1.2"]];
  const [, typeText, size] = /^(.*)\[([^[]*)\]$/.exec(attributeOf(node, nameKey(older, "arrayType")) ?? "") ?? [];
  const itemText = typeText ?? attributeOf(node, nameKey(newer, "itemType"));
  const isInPlace = (at: Node, attribute: string, index: number): boolean =>
    (attributeOf(at, nameKey(older, attribute)) ?? `[${index}]`) === `[${index}]`;
  const isSparse = !isInPlace(node, "offset", 0) || !items.every((item, index) => isInPlace(item, "position", index));
  const hasDimensions = size?.includes(",") || /\s/.test(attributeOf(node, nameKey(newer, "arraySize")) ?? "");
  return {
    itemType: itemText?.endsWith("]") ? expandedName(older, "Array") : typeNamed(reception, node, itemText),
    oddity: hasDimensions ? "has several dimensions" : isSparse ? "is sparse" : undefined,
  };
}
