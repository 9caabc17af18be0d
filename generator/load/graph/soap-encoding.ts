import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import {
  type SchemaDocument,
  type SchemaDocuments,
  SOAP_ENCODING,
  type SourceElement,
  splitName,
  targetNamespaceOf,
} from "../documents.js";
import { withDefaultLoadLimits } from "../options.js";
import { parseXml } from "../parse-xml.js";
import { wsdlChildren } from "./wsdl.js";

// SOAP toolkits know the encoding of SOAP 1.1, section 5, so WSDL files use it without saying where its schema is.

const REFERENCES = ["type", "base", "ref"];

/** The encoding has an element and a type for each of these built-in types, which add `id` and `href` to it. */
const WRAPPED_TYPES = `string boolean float double decimal duration dateTime time date gYearMonth gYear gMonthDay gDay
  gMonth hexBinary base64Binary anyURI QName normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF
  IDREFS ENTITY ENTITIES integer nonPositiveInteger negativeInteger long int short byte nonNegativeInteger unsignedLong
  unsignedInt unsignedShort unsignedByte positiveInteger`.split(/\s+/);

function schemaText(wanted: ReadonlySet<string>): string {
  const common = '<xs:attributeGroup ref="soapenc:commonAttributes"/>';
  const members = (name: string): string =>
    `<xs:group name="${name}"><xs:sequence>
      <xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:group>`;
  const compound = (name: string, attributes = ""): string =>
    `${members(name)}<xs:element name="${name}" type="soapenc:${name}"/>
    <xs:complexType name="${name}"><xs:group ref="soapenc:${name}" minOccurs="0"/>${attributes}${common}</xs:complexType>`;
  const wrapper = (name: string): string =>
    `<xs:element name="${name}" type="soapenc:${name}" nillable="true"/>
    <xs:complexType name="${name}"><xs:simpleContent>
      <xs:extension base="xs:${name}">${common}</xs:extension>
    </xs:simpleContent></xs:complexType>`;
  // Messages name these in xsi:type, whether or not the schemas do.
  const usual = /^(string|boolean|float|double|decimal|dateTime|base64Binary|integer|long|int|short|byte)$/;
  return `<xs:schema xmlns:xs="${XSD_NAMESPACE}" xmlns:soapenc="${SOAP_ENCODING}" targetNamespace="${SOAP_ENCODING}">
    <xs:attribute name="root" type="xs:boolean"/>
    <xs:attribute name="arrayType" type="xs:string"/>
    <xs:attribute name="offset" type="soapenc:arrayCoordinate"/>
    <xs:attribute name="position" type="soapenc:arrayCoordinate"/>
    <xs:simpleType name="arrayCoordinate"><xs:restriction base="xs:string"/></xs:simpleType>
    <xs:simpleType name="base64"><xs:restriction base="xs:base64Binary"/></xs:simpleType>
    <xs:attributeGroup name="commonAttributes">
      <xs:attribute name="id" type="xs:ID"/>
      <xs:attribute name="href" type="xs:anyURI"/>
      <xs:anyAttribute namespace="##other" processContents="lax"/>
    </xs:attributeGroup>
    <xs:attributeGroup name="arrayAttributes">
      <xs:attribute ref="soapenc:arrayType"/>
      <xs:attribute ref="soapenc:offset"/>
    </xs:attributeGroup>
    <xs:attributeGroup name="arrayMemberAttributes"><xs:attribute ref="soapenc:position"/></xs:attributeGroup>
    ${compound("Array", '<xs:attributeGroup ref="soapenc:arrayAttributes"/>')}
    ${compound("Struct")}
    ${WRAPPED_TYPES.filter((name) => usual.test(name) || wanted.has(name))
      .map(wrapper)
      .join("\n")}
  </xs:schema>`;
}

/** Adds a schema for the SOAP encoding where its names are used and no file defines them. */
export function withSoapEncoding(loaded: SchemaDocuments, reporter: Reporter): SchemaDocuments {
  const { entries, documents } = loaded;
  if (documents.some(({ root }) => targetNamespaceOf(root) === SOAP_ENCODING)) return loaded;
  const wanted = namesUsedIn(documents);
  if (wanted.size === 0 && !loaded.wsdls?.some(hasCompoundPart)) return loaded;
  const root = parseXml(schemaText(wanted), SOAP_ENCODING, withDefaultLoadLimits(), reporter)!;
  const encoding: SchemaDocument = { file: SOAP_ENCODING, root, references: new Map() };
  for (const { root, references } of documents) {
    for (const child of root.children) {
      if (child.local === "import" && child.attributes.get("namespace")?.trim() === SOAP_ENCODING)
        references.set(child, { kind: "found", document: encoding });
    }
  }
  // As an entry, it also serves the files that fail to import it.
  return { ...loaded, entries: [...entries, encoding], documents: [...documents, encoding] };
}

/** A part of one of the encoding's simple types is bound as the built-in type, and needs no class. */
function hasCompoundPart(wsdl: SourceElement): boolean {
  return wsdlChildren(wsdl, "message").some(({ children }) =>
    children.some(({ attributes, namespaces }) => {
      const { prefix, local } = splitName(attributes.get("type")?.trim() ?? "");
      return namespaces.get(prefix) === SOAP_ENCODING && (local === "Array" || local === "Struct");
    }),
  );
}

/** The local names of the encoding that the schemas refer to. */
function namesUsedIn(documents: readonly SchemaDocument[]): Set<string> {
  const names = new Set<string>();
  const pending: SourceElement[] = documents.map(({ root }) => root);
  for (let element; (element = pending.pop());) {
    if (element.namespace !== XSD_NAMESPACE || element.local === "annotation") continue;
    for (const child of element.children) pending.push(child);
    for (const attribute of REFERENCES) {
      const name = element.attributes.get(attribute)?.trim();
      if (name === undefined) continue;
      const { prefix, local } = splitName(name);
      if (element.namespaces.get(prefix) === SOAP_ENCODING) names.add(local);
    }
  }
  return names;
}
