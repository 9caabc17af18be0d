import type { Codec, Invalid, SimpleType } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { ComplexType } from "./complex-type.js";
import type {
  DtdElementDescriptor,
  IdentityConstraintDescriptor,
  TestDescriptor,
  WildcardDescriptor,
} from "./descriptors.js";
import type { LeafLoader } from "./leaf-loader.js";
import type { Linker } from "./linker.js";
import type { ElementPlan } from "./write-plans.js";

export type Type = SimpleType | ComplexType;

/** The type by which a property holds its values, which a restriction or an `xsi:type` does not change. */
export interface Holder {
  readonly type: Type;
  /** For a simple type. */
  readonly codec: Codec | undefined;
}

export interface ValueConstraint {
  readonly fixed: boolean;
  readonly text: string;
}

/** An XPath test, with the schema whose types it may name. */
export interface Test {
  readonly descriptor: TestDescriptor;
  readonly linker: Linker;
}

/** The identity constraints of an element, with the schema whose prefixes their paths use. */
export interface Constraints {
  readonly descriptors: readonly IdentityConstraintDescriptor[];
  readonly linker: Linker;
}

export interface ElementDeclaration extends Holder {
  readonly name: ExpandedName;
  /** `none` for an element that only a wildcard admits. */
  readonly scope: "global" | "local" | "none";
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly block: readonly string[];
  readonly constraints: Constraints | undefined;
  /** The prefixes that its DTD wants declared on it, since the elements below it that use them may not declare them. */
  readonly declaredPrefixes: Readonly<Record<string, string>> | undefined;
  readonly dtd: DtdElementDescriptor | undefined;
  readonly alternatives: readonly { readonly when: Test | undefined; readonly type: Type }[] | undefined;
}

export interface AttributeDeclaration {
  readonly name: ExpandedName;
  readonly type: SimpleType;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
}

interface Member {
  /** Its name in initial values and in JSON. */
  readonly key: string;
  readonly field: string;
}

interface SimpleMember extends Member {
  /** Checks by the type in force, and gives and takes what the accessors promise. */
  readonly codec: Codec;
  /** The type that the accessors were made for, which a restriction does not change. */
  readonly holder: { readonly type: SimpleType; readonly codec: Codec };
}

export interface AttributeUse extends AttributeDeclaration, SimpleMember {
  readonly kind: "attribute";
  readonly required: boolean;
}

export interface SimpleContent extends SimpleMember {
  readonly kind: "value";
  readonly type: SimpleType;
}

export interface AttributeWildcard extends Member {
  readonly kind: "otherAttributes";
  readonly wildcard: WildcardDescriptor;
}

/** A property that holds child elements. */
export interface Property extends Member {
  readonly kind: "child";
  readonly shape: "value" | "entry" | "any";
  readonly list: boolean;
  /** Its place in the order of writing. */
  readonly rank: number;
  /** The declared elements that it can hold, by name key. */
  readonly placements: Map<string, Placement>;
  /** The placement, if the property holds bare values of exactly one element. */
  only: Placement | undefined;
  readonly wildcards: WildcardDescriptor[];
  /** The elements for items that are to be written, worked out once. */
  byClass: Map<ComplexType, Placement | Invalid> | undefined;
  byEntryName: Map<string, Placement> | undefined;
}

export type TypeMember = AttributeUse | SimpleContent | AttributeWildcard | Property;

/** An element at a place in a content model, and how the object holds it. */
export interface Placement {
  readonly element: ElementDeclaration;
  readonly property: Property;
  readonly holder: Holder;
  /** From the element's simple type to what the property holds. */
  readonly codec: Codec | undefined;
  /** The wildcard that admits it, if no declaration does. */
  readonly wildcard: WildcardDescriptor | undefined;
  /** The `name` of its entries. */
  entryName: string;
  /** Whether it substitutes for an element of another namespace, which therefore need not know of it. */
  isForeign: boolean;
  /** For the short cuts of the reader and of the writer, once they have been needed. */
  loader: LeafLoader | undefined;
  plan: ElementPlan | undefined;
}
