// The data that generated code holds. Users commit it, so its meaning is fixed for as long as `codegen-v1` and `codegen-v2` exist.
// Every name is a QName, read with the schema's `prefixes`; one without a prefix has no namespace.
import type { Mapping } from "../values/datatypes/mapping.js";
import type { Facets, ValueCheck, XsdVersion } from "../values/datatypes/simple-type.js";
import type { Test } from "./components.js";
import type { DocumentRules } from "./document-rules.js";
import type { Features } from "./features.js";

/** The components of one target namespace, by local name. */
export interface SchemaData {
  readonly namespace: string;
  /** The prefix to write it with. */
  readonly prefix: string;
  /** Whether a new document with its root in this namespace makes it the default one instead. */
  readonly unprefixed?: boolean;
  readonly prefixes: Readonly<Record<string, string>>;
  readonly version?: XsdVersion;
  /** The general entities of a DTD that hold only text, by name. */
  readonly entities?: Readonly<Record<string, string>>;
  /** The replacement text of those that hold markup. */
  readonly markupEntities?: Readonly<Record<string, string>>;
  /** The namespace declarations that a DTD fixes, and that a document may therefore leave out. */
  readonly impliedPrefixes?: Readonly<Record<string, string>>;
  /**
   * By an element's name key, the declarations to write on it because a DTD allows them on no element nearer their use.
   * The prefix `""` is the default namespace.
   */
  readonly declaredPrefixes?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Present where the namespace comes from a DTD. It lists only the elements of which there is something to say. */
  readonly dtdElements?: Readonly<Record<string, DtdElementDescriptor>>;
  readonly elements?: Readonly<Record<string, GlobalElementDescriptor>>;
  readonly attributes?: Readonly<Record<string, AttributeDeclarationDescriptor>>;
  readonly simpleTypes?: Readonly<Record<string, SimpleTypeDescriptor>>;
  /** An anonymous type is listed as `#` and the name of its class. */
  readonly complexTypes?: Readonly<Record<string, ComplexTypeDescriptor>>;
  /** Types have their groups spelled out. These are for schemas that are loaded at run time, and refer to them. */
  readonly groups?: Readonly<Record<string, GroupDescriptor>>;
  readonly attributeGroups?: Readonly<Record<string, Pick<ComplexTypeDescriptor, "attributes" | "anyAttribute">>>;
}

/** What a DTD says of an element, and XSD cannot. */
export interface DtdElementDescriptor {
  /** The prefix of its name in the DTD. */
  readonly prefix?: string;
  /** Whether the DTD has another prefix for its namespace, under which it does not know the element. */
  readonly needsItsPrefix?: boolean;
  /** Its `xmlns` attributes, by the prefix that each declares. Those that only repeat `impliedPrefixes` are left out. */
  readonly xmlns?: Readonly<Record<string, XmlnsDescriptor>>;
  /** Its `xsi:` attributes by local name, each with its default or null. */
  readonly xsi?: Readonly<Record<string, string | null>>;
}

export interface XmlnsDescriptor {
  readonly use: "fixed" | "default" | "implied" | "required";
  /** What the prefix means to the bindings. Absent where the default namespace is inherited, or the prefix is unbound. */
  readonly namespace?: string;
}

export interface SchemaDescriptor extends SchemaData {
  /** The module that exports the classes. Lazy, because it may import the schema. */
  readonly classes?: () => object;
  readonly features?: Features;
  /** Lazy, because schemas import each other. */
  readonly imports?: () => readonly SchemaModule[];
  /** How values of the named types, and of those derived from them, are held. `xs:integer` covers those held as bigint. */
  readonly mappings?: Readonly<Record<string, Mapping>>;
  readonly xpath?: ValueAssertions;
  /** Modules that share one object are checked by it once. */
  readonly rules?: DocumentRules;
  /** Whether it was loaded at run time on top of other bindings. Those neither learn of it nor keep it alive. */
  readonly isTransient?: boolean;
}

/** The bindings of one target namespace. */
export interface SchemaModule {
  readonly descriptor: SchemaDescriptor;
}

/** The part of XSD 1.1's XPath that simple types need. */
export interface ValueAssertions {
  valueCheck(test: Test): ValueCheck;
}

/** The name of a type, or an anonymous simple type. */
export type TypeReference = string | SimpleTypeDescriptor;

export type SimpleTypeDescriptor =
  | ({ readonly base: TypeReference; readonly assertions?: readonly TestDescriptor[] } & Facets)
  | { readonly list: TypeReference }
  | { readonly union: readonly TypeReference[] };

export interface TestDescriptor {
  readonly test: string;
  /** The prefixes that it uses; `""` holds the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly documentation?: string;
}

/** A QName in these texts is written `{namespace}local`. */
export interface ValueConstraintDescriptor {
  readonly default?: string;
  readonly fixed?: string;
}

export interface ElementDescriptor extends ValueConstraintDescriptor {
  readonly type: TypeReference;
  readonly nillable?: boolean;
  readonly block?: readonly string[];
  readonly constraints?: readonly IdentityConstraintDescriptor[];
  readonly alternatives?: readonly { readonly when?: TestDescriptor; readonly type: TypeReference }[];
}

export interface GlobalElementDescriptor extends ElementDescriptor {
  readonly abstract?: boolean;
  readonly substitutes?: readonly string[];
}

export interface IdentityConstraintDescriptor {
  readonly kind: "key" | "unique" | "keyref";
  readonly name: string;
  /** Paths of the form `.//a/b:*|c/@d`, without spaces, axes or inner `.` steps. */
  readonly selector: string;
  readonly fields: readonly string[];
  readonly refer?: string;
}

export interface AttributeDeclarationDescriptor extends ValueConstraintDescriptor {
  readonly type: TypeReference;
  readonly inheritable?: boolean;
}

export interface AttributeDescriptor extends AttributeDeclarationDescriptor {
  readonly name: string;
  readonly required?: boolean;
  /** By default the local name. */
  readonly property?: string;
}

export interface WildcardDescriptor {
  readonly only?: readonly string[];
  readonly not?: readonly string[];
  /** Name keys, `##defined` and `##definedSibling`. */
  readonly notNames?: readonly string[];
  readonly process: "strict" | "lax" | "skip";
}

export type ParticleDescriptor = ParticleOr<never>;

/** A particle that may also refer to a named group. */
export type GroupDescriptor = ParticleOr<{ readonly group: string }>;

type ParticleOr<Other> = {
  /** Both are 1 by default. */
  readonly min?: number;
  readonly max?: number;
  /** The property for the elements in here. By default the enclosing group's, else the local name. */
  readonly property?: string;
} & (
  | ({ readonly element: string } & ElementDescriptor)
  | { readonly ref: string }
  | { readonly any: WildcardDescriptor }
  | { readonly sequence: readonly ParticleOr<Other>[] }
  | { readonly choice: readonly ParticleOr<Other>[] }
  | { readonly all: readonly ParticleOr<Other>[] }
  | Other
);

/** What a property holds: bare values, `{ name, value }` entries, or wildcard items; one of them, or a list. */
export type PropertyKind = "value" | "value[]" | "entry" | "entry[]" | "any" | "any[]";

/** An extension lists what it adds. A restriction lists all of its content, and the attributes that it changes. */
export interface ComplexTypeDescriptor {
  /** By default the type's key, without `#`. */
  readonly class?: string;
  readonly extends?: string;
  readonly restricts?: string;
  readonly abstract?: boolean;
  readonly block?: readonly string[];
  /** Simple content. Its property is `value` by default. */
  readonly value?: { readonly type: TypeReference; readonly property?: string };
  /** The property that holds the text of mixed content. */
  readonly mixed?: string;
  readonly content?: ParticleDescriptor;
  readonly openContent?: WildcardDescriptor & { readonly mode: "interleave" | "suffix"; readonly property: string };
  /** The properties that hold child elements, in the order in which they are written. */
  readonly children?: Readonly<Record<string, PropertyKind>>;
  readonly attributes?: readonly AttributeDescriptor[];
  readonly prohibited?: readonly string[];
  /** Its property is `otherAttributes` by default. */
  readonly anyAttribute?: WildcardDescriptor & { readonly property?: string };
  readonly assertions?: readonly TestDescriptor[];
}
