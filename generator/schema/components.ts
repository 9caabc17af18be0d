import type { DtdElementDescriptor } from "../../runtime/model/descriptors.js";
import type { Facets, SimpleType, XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "../load/documents.js";

/** The components of a schema, as the XSD specification defines them. References are resolved, and may form cycles. */
export interface Schema {
  readonly version: XsdVersion;
  /** Each namespace with a schema document or a used `xml:` attribute, in the order in which it was reached. */
  readonly namespaces: readonly SchemaNamespace[];
}

/** The global components of one target namespace, in document order. Built-in types are not listed. */
export interface SchemaNamespace {
  readonly uri: string;
  /** Its `xs:schema` elements. */
  readonly sources: readonly SourceElement[];
  readonly types: readonly TypeDefinition[];
  readonly elements: readonly ElementDeclaration[];
  readonly attributes: readonly AttributeDeclaration[];
  readonly groups: readonly ModelGroup[];
  /** By local name. */
  readonly attributeGroups: ReadonlyMap<string, AttributeSet>;
  /** Local names. */
  readonly notations: readonly string[];
  /** The general entities of a DTD: the text of each, by name. */
  readonly entities: ReadonlyMap<string, string>;
  /** The replacement text of each general entity that holds markup. */
  readonly markupEntities: ReadonlyMap<string, string>;
  /** The namespaces that a DTD gives to prefixes, so that documents need not declare them. */
  readonly impliedPrefixes: ReadonlyMap<string, string>;
  /** By an element's name key, the prefixes to declare on it because the DTD allows that nowhere nearer their use. */
  readonly declaredPrefixes: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** By local name, what a DTD says of elements beyond their declarations. Undefined for the namespace of a schema. */
  readonly dtdElements: ReadonlyMap<string, DtdElementDescriptor> | undefined;
}

export type AttributeSet = Pick<ComplexTypeDefinition, "attributeUses" | "attributeWildcard">;

export interface Component {
  readonly position: SourcePosition;
  /** Undefined for what is built in. */
  readonly source: SourceElement | undefined;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
}

export type Derivation = "extension" | "restriction";
export type TypeDefinition = SimpleTypeDefinition | ComplexTypeDefinition;

interface TypeBase extends Component {
  /** Undefined for an anonymous type, and for the original of a redefined type. */
  readonly name: ExpandedName | undefined;
  /** For the original of a redefined type, the name that it had. */
  readonly redefinedName: ExpandedName | undefined;
  /** The target namespace, also of an anonymous type. */
  readonly namespace: string;
  readonly builtin: boolean;
  /** Set where it is restated from bindings that exist already. A complex one then has its descriptor's key as its name. */
  readonly isExisting?: true;
  /** The ways in which no type may be derived from it. */
  readonly final: readonly (Derivation | "list" | "union")[];
}

export interface SimpleTypeDefinition extends TypeBase {
  readonly kind: "simple";
  /** How this step is defined; undefined for a built-in type. */
  readonly definition:
    | {
        readonly kind: "restriction";
        readonly base: SimpleTypeDefinition;
        readonly facets: Facets;
        /** The facets of this step that derived types may not change. */
        readonly fixedFacets: readonly string[];
        readonly assertions: readonly XPathTest[];
      }
    | { readonly kind: "list"; readonly itemType: SimpleTypeDefinition }
    | { readonly kind: "union"; readonly memberTypes: readonly SimpleTypeDefinition[] }
    | undefined;
  /** The runtime's form of this type. */
  readonly datatype: SimpleType;
}

export interface ComplexTypeDefinition extends TypeBase {
  readonly kind: "complex";
  /** Undefined for `anyType` alone. */
  readonly base: TypeDefinition | undefined;
  readonly derivation: Derivation;
  readonly abstract: boolean;
  readonly block: readonly Derivation[];
  /** All of them. An inherited use is the same object as in the base; prohibited ones are left out. */
  readonly attributeUses: readonly AttributeUse[];
  /** The one in force, after union with the base's. */
  readonly attributeWildcard: Wildcard | undefined;
  readonly content: ContentType;
  /** Its own; those of its bases hold too. */
  readonly assertions: readonly XPathTest[];
}

export type ContentType =
  | { readonly kind: "empty" }
  | { readonly kind: "simple"; readonly type: SimpleTypeDefinition }
  | {
      readonly kind: "elements";
      readonly mixed: boolean;
      /** The whole model, the base's part included. May be an empty sequence. */
      readonly particle: Particle;
      /** What an extension adds, if anything; for a restriction, `particle`. */
      readonly ownParticle: Particle | undefined;
      /** The one in force. */
      readonly openContent: { readonly mode: "interleave" | "suffix"; readonly wildcard: Wildcard } | undefined;
    };

/** Particles with `maxOccurs="0"` are left out of their groups. */
export interface Particle extends Component {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
  readonly term: ElementDeclaration | Wildcard | ModelGroup;
}

export interface ModelGroup extends Component {
  readonly kind: "sequence" | "choice" | "all";
  /** The name of the `xs:group` that defines it. Every reference to a group shares one object. */
  readonly name: ExpandedName | undefined;
  readonly particles: readonly Particle[];
}

export interface Wildcard extends Component {
  readonly kind: "wildcard";
  /** Whether `namespaces` lists the allowed ones or the others. `##any` is `not` with an empty list. */
  readonly variety: "only" | "not";
  /** `""` stands for no namespace. */
  readonly namespaces: readonly string[];
  /** Name keys, `##defined` and `##definedSibling`. */
  readonly notNames: readonly string[];
  readonly process: "strict" | "lax" | "skip";
}

export interface ValueConstraint {
  readonly kind: "default" | "fixed";
  /** As the schema spells it. */
  readonly text: string;
  /** The prefixes in scope, for QName values. */
  readonly namespaces: ReadonlyMap<string, string>;
}

export interface ElementDeclaration extends Component {
  readonly kind: "element";
  readonly name: ExpandedName;
  readonly global: boolean;
  readonly type: TypeDefinition;
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly block: readonly (Derivation | "substitution")[];
  /** The ways in which the types of its members may not be derived from its own. */
  readonly final: readonly Derivation[];
  /** The heads that it names. */
  readonly heads: readonly ElementDeclaration[];
  /** The elements that name it as their head. */
  readonly members: readonly ElementDeclaration[];
  readonly identityConstraints: readonly IdentityConstraint[];
  /** In order; the last may have no test. */
  readonly alternatives: readonly { readonly test: XPathTest | undefined; readonly type: TypeDefinition }[];
}

export interface AttributeDeclaration extends Component {
  readonly kind: "attribute";
  readonly name: ExpandedName;
  readonly global: boolean;
  readonly type: SimpleTypeDefinition;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
}

export interface AttributeUse extends Component {
  readonly declaration: AttributeDeclaration;
  readonly required: boolean;
  /** The use's own, else the declaration's. */
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
}

export interface IdentityConstraint extends Component {
  readonly kind: "key" | "unique" | "keyref";
  readonly name: ExpandedName;
  /** Alternatives, joined by `|` in the schema. */
  readonly selector: readonly IdentityPath[];
  readonly fields: readonly (readonly IdentityPath[])[];
  readonly refer: IdentityConstraint | undefined;
}

/** A path without its `.` steps. A step is a name key, `{namespace}*` or `*`. */
export interface IdentityPath {
  /** Whether it starts with `.//`. */
  readonly anyDepth: boolean;
  readonly steps: readonly string[];
  readonly attribute: string | undefined;
}

/** An XPath 2.0 expression, with what it needs of its place in the schema. */
export interface XPathTest extends Component {
  readonly expression: string;
  /** The prefixes in scope, without the default namespace. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** From `xpathDefaultNamespace`. */
  readonly defaultNamespace: string;
}
