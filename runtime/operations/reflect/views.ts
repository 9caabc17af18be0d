// What reflection shows. Each view is frozen, is made when it is first asked for, and is the same object from then on.
import type { XmlObject } from "../../objects/xml-object.js";
import type { Facets, Representation } from "../../values/datatypes/simple-type.js";
import type { ExpandedName } from "../../xml/expanded-name.js";

export type { Facets };

/** A name with its namespace, as `elementOf` gives it. `key` is `{namespace}local`, or `local` alone. */
export type Name = ExpandedName;

/** A name as a caller gives it: an element constant, a `QName`, `{namespace}local`, `prefix:local` or a unique local name. */
export type NameLike = string | { readonly namespace: string; readonly local: string };

/** All the components of a context. */
export interface SchemaView {
  /** From each namespace to its usual prefix. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** The version of XSD whose rules apply. */
  readonly xsdVersion: "1.0" | "1.1";
  /** The complex types, anonymous ones included. There is one for each class. */
  readonly types: readonly ComplexTypeView[];
  /** The named simple types, without the built-in ones. */
  readonly simpleTypes: readonly SimpleTypeView[];
  /** The global elements. */
  readonly elements: readonly ElementView[];
  /** The global attributes. */
  readonly attributes: readonly AttributeView[];
  /** Finds a global element. Throws a `TypeError` for a local name that several have. */
  element(name: NameLike): ElementView | undefined;
  /** Finds a named type, such as `"xs:date"`. Throws a `TypeError` for a local name that several have. */
  type(name: NameLike): TypeView | undefined;
}

export type TypeView = ComplexTypeView | SimpleTypeView;

/** A complex type, and the class that stands for it. */
export interface ComplexTypeView {
  readonly kind: "complex";
  /** Undefined for an anonymous type. */
  readonly name: Name | undefined;
  /** Identifies the type, also an anonymous one. It is the `$type` of the JSON form. */
  readonly id: string;
  readonly class: new (init?: object) => XmlObject;
  /** The type that it extends or restricts. Undefined where that is `xs:anyType`. */
  readonly base: TypeView | undefined;
  readonly derivation: "extension" | "restriction";
  readonly isAbstract: boolean;
  /** Whether it is `xs:anyType`, whose class is `GenericElement`. */
  readonly isAnyType: boolean;
  /** The types that derive from it at any distance, abstract ones included. */
  readonly derivedTypes: readonly ComplexTypeView[];
  /** The global elements that have exactly this type. */
  readonly elements: readonly ElementView[];
  /** Its own and its inherited ones: the attributes, the simple content, and then the children in the order of writing. */
  readonly properties: readonly PropertyView[];
  /** The content model, with that of its base. Undefined for empty and for simple content. */
  readonly content: GroupView | undefined;
  /** Its XSD 1.1 open content: further children that may stand among those of `content`, or after them. */
  readonly openContent: { readonly mode: "interleave" | "suffix"; readonly wildcard: WildcardView } | undefined;
  /** The choices that keep properties from being set together. Each lists its branches, and each branch its properties. */
  readonly choices: readonly (readonly (readonly PropertyView[])[])[];
  /** The XPath tests of its XSD 1.1 assertions. */
  readonly assertions: readonly string[];
  /** Finds a property by its key. */
  property(key: string): PropertyView | undefined;
}

export interface SimpleTypeView {
  readonly kind: "simple";
  /** Undefined for an anonymous type. */
  readonly name: Name | undefined;
  /** Undefined for `xs:anySimpleType`. */
  readonly base: SimpleTypeView | undefined;
  readonly variety: "atomic" | "list" | "union";
  /** The local name of the nearest built-in type, such as `"ID"` or `"positiveInteger"`. */
  readonly builtin: string;
  /** For an atomic type, the local name of its primitive type, such as `"decimal"`. */
  readonly primitive: string | undefined;
  /** For an atomic type, the JavaScript type of its values unless a mapping changes that. */
  readonly representation: Representation | undefined;
  readonly itemType: SimpleTypeView | undefined;
  readonly memberTypes: readonly SimpleTypeView[];
  /** The facets in force, inherited ones included. Bounds and enumerated values are texts. `pattern` is the nearest one. */
  readonly facets: Facets;
  /** The patterns of each step of restriction, nearest first. A text must match one of each step's. */
  readonly patterns: readonly (readonly string[])[];
  /** The XPath tests of its XSD 1.1 assertions, inherited ones included. */
  readonly assertions: readonly string[];
  /** Whether a text is valid. A QName is written `{namespace}local`. */
  accepts(text: string): boolean;
}

/** What the schema gives an element or attribute that has no value. A QName is written `{namespace}local`. */
interface Defaults {
  readonly default: string | undefined;
  readonly fixed: string | undefined;
}

/** A global or local element. */
export interface ElementView extends Defaults {
  readonly name: Name;
  readonly type: TypeView;
  readonly isGlobal: boolean;
  readonly isAbstract: boolean;
  readonly nillable: boolean;
  /** What its `block` forbids: `"extension"`, `"restriction"` or `"substitution"`. */
  readonly block: readonly string[];
  /** The elements that may stand in its place, at any distance. */
  readonly substitutes: readonly ElementView[];
  /** The derived types that an `xsi:type` may give it. */
  readonly derivedTypes: readonly ComplexTypeView[];
  /** Its XSD 1.1 type alternatives. One without a test applies if no other does. */
  readonly alternatives: readonly { readonly test: string | undefined; readonly type: TypeView }[];
  readonly constraints: readonly ConstraintView[];
  /**
   * The value that a text stands for in this element, with any mapping applied. `type` is its own simple type, or that of
   * one of its alternatives. Throws a `ValidationError` if the text is not valid.
   */
  parse(text: string, type?: SimpleTypeView): unknown;
}

/** A global attribute. */
export interface AttributeView extends Defaults {
  readonly name: Name;
  readonly type: SimpleTypeView;
}

/** An `xs:key`, `xs:unique` or `xs:keyref`. */
export interface ConstraintView {
  readonly kind: "key" | "unique" | "keyref";
  readonly name: Name;
  /** Paths of the form `.//a/b:*|c/@d`. A name without a prefix has no namespace. */
  readonly selector: string;
  readonly fields: readonly string[];
  /** The namespaces of the prefixes in those paths. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** For a keyref, the constraint that it refers to. */
  readonly refer: Name | undefined;
}

export interface WildcardView {
  readonly process: "strict" | "lax" | "skip";
  /** The namespaces that it admits; undefined if it admits all but `excluded`. `""` stands for no namespace. */
  readonly namespaces: readonly string[] | undefined;
  readonly excluded: readonly string[];
  /** Its XSD 1.1 `notQName`: names as `{namespace}local`, `##defined` and `##definedSibling`. */
  readonly excludedNames: readonly string[];
  /** Whether it admits a name. */
  allows(name: Omit<Name, "key">): boolean;
}

export interface PropertyView extends Defaults {
  /** Its name in plain data and in JSON. */
  readonly key: string;
  /**
   * `element`: the values of one element and its substitutes. `attribute`. `value`: the simple content. `entries`:
   * `{ name, value }` objects, and the text of mixed content. `wildcard`: what an `xs:any` or `xs:anyAttribute` admits.
   */
  readonly kind: "element" | "attribute" | "value" | "entries" | "wildcard";
  /** The names of the attribute, or of the elements that it can hold. A head comes before its substitutes. */
  readonly names: readonly Name[];
  /** How many items a valid instance has. `min` is 0 for a branch of a choice, and `max` may be `Infinity`. */
  readonly min: number;
  readonly max: number;
  /** Whether it holds an array of items. A restriction may allow only one item in it. */
  readonly isList: boolean;
  /** Whether it holds attributes. The wildcard for those is a `Map`. */
  readonly isAttribute: boolean;
  /** Whether it also holds the text of mixed content, as strings. */
  readonly isMixed: boolean;
  readonly nillable: boolean;
  /** Undefined for entries and wildcards, where each element has its own. */
  readonly type: TypeView | undefined;
  /** The elements that `names` stand for. */
  readonly elements: readonly ElementView[];
  readonly wildcards: readonly WildcardView[];
  /** The type that first has the property. Others inherit it. */
  readonly declaredBy: ComplexTypeView;
  /** What its getter gives: the live list, or the value or default. Undefined where a required value is unset. */
  get(instance: XmlObject): unknown;
  /** Calls its setter. */
  set(instance: XmlObject, value: unknown): void;
  isSet(instance: XmlObject): boolean;
  unset(instance: XmlObject): void;
  /** Its elements and texts in an instance, each with the element that it is written as. Empty for the other kinds. */
  children(instance: XmlObject): ChildView[];
  /** Makes an item for the property: the value itself, or an entry, as its kind and the element require. */
  itemFor(element: ElementView, value: unknown): unknown;
  /** The simple value that a text stands for, with any mapping applied. Throws a `ValidationError` if it is not valid. */
  parse(text: string, element?: ElementView): unknown;
  /** The text of a simple value, valid or not. Throws a `ValidationError` for a value of another JavaScript type. */
  print(value: unknown, element?: ElementView): string;
}

/** A child of an instance. */
export interface ChildView {
  /** Undefined for a text. For an element that has no declaration, its type is `xs:anyType`. */
  readonly element: ElementView | undefined;
  /** Taken out of its entry, if it has one. */
  readonly value: unknown;
}

export type ParticleView = GroupView | ElementParticleView | WildcardParticleView;

interface Bounds {
  readonly min: number;
  readonly max: number;
}

export interface GroupView extends Bounds {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ParticleView[];
}

export interface ElementParticleView extends Bounds {
  readonly kind: "element";
  readonly element: ElementView;
  /** The property that holds the element and its substitutes. */
  readonly property: PropertyView;
}

export interface WildcardParticleView extends Bounds {
  readonly kind: "wildcard";
  readonly wildcard: WildcardView;
  readonly property: PropertyView;
}
