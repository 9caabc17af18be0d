import { expandedName, nameKey } from "../../runtime/xml/expanded-name.js";
import { SOAP_ENCODING, type SourceElement, WSDL_NAMESPACE } from "../load/documents.js";
import { ANY_TYPE } from "../schema/builtins.js";
import type { ComplexTypeDefinition, Schema, TypeDefinition } from "../schema/components.js";
import { readQName } from "../schema/names.js";
import { attributeOf } from "./definitions.js";
import type { PartComponents } from "./part-components.js";

const ARRAY = expandedName(SOAP_ENCODING, "Array");
const ARRAY_TYPE = nameKey(WSDL_NAMESPACE, "arrayType");

function isEncodedArray(type: TypeDefinition | undefined): type is ComplexTypeDefinition {
  return type?.kind === "complex" && (type.name?.key === ARRAY.key || isEncodedArray(type.base));
}

function itemTypeOf(type: ComplexTypeDefinition, components: PartComponents): TypeDefinition {
  const pending = type.content.kind === "elements" ? [type.content.particle] : [];
  for (const { term } of pending) {
    if (term.kind === "element") return term.type;
    if (term.kind !== "wildcard") pending.push(...term.particles);
  }
  const sources = type.attributeUses.flatMap(({ source }): SourceElement[] => (source ? [source] : []));
  const source = sources.find(({ attributes }) => attributes.has(ARRAY_TYPE));
  const [, text = "", ranks = ""] = /^([^[]*)(.*)$/s.exec(attributeOf(source, ARRAY_TYPE) ?? "")!;
  const name = ranks.includes("][") ? ARRAY : source && readQName(text, source.namespaces);
  return (typeof name === "object" && components.type(name)) || ANY_TYPE;
}

/** The encoded arrays of a schema, with the types of their items: as declared, or by `wsdl:arrayType` (WSDL 1.1, section 2.2). */
export function encodedArrays(
  { namespaces }: Schema,
  components: PartComponents,
): Map<ComplexTypeDefinition, TypeDefinition> {
  const arrays = namespaces.flatMap(({ types }) => types.filter(isEncodedArray));
  return new Map(arrays.map((type) => [type, itemTypeOf(type, components)]));
}
