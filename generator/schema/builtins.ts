import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import { listType, restrictType, unionType } from "../../runtime/values/datatypes/derive.js";
import type { SimpleType, XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import {
  expandedName,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  type ExpandedName,
} from "../../runtime/xml/expanded-name.js";
import type {
  AttributeDeclaration,
  ComplexTypeDefinition,
  Component,
  Particle,
  SimpleTypeDefinition,
  TypeDefinition,
  Wildcard,
} from "./components.js";
import { isBuiltinTypeName } from "./names.js";

const BUILT_IN: Component = {
  position: { file: XSD_NAMESPACE, line: 1, column: 1 },
  source: undefined,
  documentation: undefined,
};
const TYPE = { ...BUILT_IN, redefinedName: undefined, namespace: XSD_NAMESPACE, builtin: true, final: [] };

const ANYTHING: Wildcard = {
  ...BUILT_IN,
  kind: "wildcard",
  variety: "not",
  namespaces: [],
  notNames: [],
  process: "lax",
};
const ANY_CONTENT: Particle = {
  ...BUILT_IN,
  min: 1,
  max: 1,
  term: {
    ...BUILT_IN,
    kind: "sequence",
    name: undefined,
    particles: [{ ...BUILT_IN, min: 0, max: Infinity, term: ANYTHING }],
  },
};

export const ANY_TYPE: ComplexTypeDefinition = {
  ...TYPE,
  kind: "complex",
  name: expandedName(XSD_NAMESPACE, "anyType"),
  base: undefined,
  derivation: "restriction",
  abstract: false,
  block: [],
  attributeUses: [],
  attributeWildcard: ANYTHING,
  content: { kind: "elements", mixed: true, particle: ANY_CONTENT, ownParticle: ANY_CONTENT, openContent: undefined },
  assertions: [],
};

const definitions = new Map<SimpleType, SimpleTypeDefinition>();

/** The one definition of a built-in datatype. */
export function definitionOfBuiltin(datatype: SimpleType): SimpleTypeDefinition {
  let definition = definitions.get(datatype);
  if (!definition) {
    definition = { ...TYPE, kind: "simple", name: datatype.name, definition: undefined, datatype };
    definitions.set(datatype, definition);
  }
  return definition;
}

/** For a name that is known to be built in. */
export function builtinSimpleType(local: string, version: XsdVersion): SimpleTypeDefinition {
  return definitionOfBuiltin(builtinType(local, version)!);
}

/** The definition of `xs:anyType` or of a built-in simple type; undefined for any other name. */
export function builtinDefinition(name: ExpandedName, version: XsdVersion): TypeDefinition | undefined {
  if (!isBuiltinTypeName(name, version)) return undefined;
  return name.local === "anyType" ? ANY_TYPE : builtinSimpleType(name.local, version);
}

/** An attribute of the `xml:` or `xsi:` namespace. */
export function builtinAttribute(name: ExpandedName, version: XsdVersion): AttributeDeclaration | undefined {
  const type = builtinAttributeType(name, version);
  if (!type) return undefined;
  return { ...BUILT_IN, kind: "attribute", name, global: true, type, valueConstraint: undefined, inheritable: false };
}

function builtinAttributeType({ namespace, key }: ExpandedName, version: XsdVersion): SimpleTypeDefinition | undefined {
  const named = (local: string): SimpleTypeDefinition => builtinSimpleType(local, version);
  const anonymous = { ...TYPE, kind: "simple", name: undefined, namespace, builtin: false } as const;
  const enumerated = (base: SimpleTypeDefinition, ...enumeration: string[]): SimpleTypeDefinition => ({
    ...anonymous,
    definition: { kind: "restriction", base, facets: { enumeration }, fixedFacets: [], assertions: [] },
    datatype: restrictType(base.datatype, { enumeration }),
  });
  switch (key) {
    case `{${XML_NAMESPACE}}lang`: {
      const memberTypes = [named("language"), enumerated(named("string"), "")];
      const datatype = unionType(memberTypes.map((member) => member.datatype));
      return { ...anonymous, definition: { kind: "union", memberTypes }, datatype };
    }
    case `{${XML_NAMESPACE}}space`:
      return enumerated(named("NCName"), "default", "preserve");
    case `{${XML_NAMESPACE}}id`:
      return named("ID");
    case `{${XML_NAMESPACE}}base`:
    case `{${XSI_NAMESPACE}}noNamespaceSchemaLocation`:
      return named("anyURI");
    case `{${XSI_NAMESPACE}}type`:
      return named("QName");
    case `{${XSI_NAMESPACE}}nil`:
      return named("boolean");
    case `{${XSI_NAMESPACE}}schemaLocation`: {
      const itemType = named("anyURI");
      return { ...anonymous, definition: { kind: "list", itemType }, datatype: listType(itemType.datatype) };
    }
    default:
      return undefined;
  }
}
