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

/** A complex or a simple type. Test `kind` to tell which. */
export type TypeView = ComplexTypeView | SimpleTypeView;

/** A complex type, and the class that stands for it. */
export interface ComplexTypeView {
  readonly kind: "complex";
  /** Undefined for an anonymous type. */
  readonly name: Name | undefined;
  /** Identifies the type, also an anonymous one. It is the `$type` of the JSON form. */
  readonly id: string;
  /** The class of its instances. */
  readonly class: new (init?: object) => XmlObject;
  /** The type that it extends or restricts. Undefined where that is `xs:anyType`. */
  readonly base: TypeView | undefined;
  /** How it derives from `base`. */
  readonly derivation: "extension" | "restriction";
  readonly isAbstract: boolean;
  /** Whether it is `xs:anyType`, whose class is `GenericElement`. */
  readonly isAnyType: boolean;
  /** The types that derive from it at any distance, abstract ones included. */
  readonly derivedTypes: readonly ComplexTypeView[];
  /** The global elements that have exactly this type. */
  readonly elements: readonly ElementView[];
  /**
   * Its own and inherited properties: the attributes, the simple content, and then the children in the order in which
   * they are written.
   */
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

/** A simple type: the type of an attribute, or of an element that has only text. */
export interface SimpleTypeView {
  readonly kind: "simple";
  /** Undefined for an anonymous type. */
  readonly name: Name | undefined;
  /** The type that it restricts. Undefined for `xs:anySimpleType`. */
  readonly base: SimpleTypeView | undefined;
  /** Whether it is a single value, an `xs:list` or an `xs:union`. */
  readonly variety: "atomic" | "list" | "union";
  /** The local name of the nearest built-in type, such as `"ID"` or `"positiveInteger"`. */
  readonly builtin: string;
  /** For an atomic type, the local name of its primitive type, such as `"decimal"`. */
  readonly primitive: string | undefined;
  /** For an atomic type, the JavaScript type of its values unless a mapping changes that. */
  readonly representation: Representation | undefined;
  /** For a list, the type of its items. */
  readonly itemType: SimpleTypeView | undefined;
  /** For a union, its member types. */
  readonly memberTypes: readonly SimpleTypeView[];
  /** The facets in force, inherited ones included. Bounds and enumerated values are texts. `pattern` is the nearest one. */
  readonly facets: Facets;
  /** The patterns of each step of restriction, nearest first. A text must match one of each step's. */
  readonly patterns: readonly (readonly string[])[];
  /** The XPath tests of its XSD 1.1 assertions, inherited ones included. */
  readonly assertions: readonly string[];
  /** Returns whether a text is valid for this type. Write a QName as `{namespace}local`. */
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
  /** Its `xs:key`, `xs:unique` and `xs:keyref` constraints. */
  readonly constraints: readonly ConstraintView[];
  /**
   * Converts a text to this element's value, with any mapping applied. `type` is the element's own simple type, or that
   * of one of its alternatives. Throws a `ValidationError` if the text is not valid.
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
  /** The XPath of `xs:selector`, in the form `.//a/b:*|c/@d`. A name without a prefix has no namespace. */
  readonly selector: string;
  /** The XPath of each `xs:field`, in the same form. */
  readonly fields: readonly string[];
  /** The namespaces of the prefixes in those paths. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** For a keyref, the constraint that it refers to. */
  readonly refer: Name | undefined;
}

/** An `xs:any` or an `xs:anyAttribute`. */
export interface WildcardView {
  /** Its `processContents`. */
  readonly process: "strict" | "lax" | "skip";
  /** The namespaces that it allows, or undefined if it allows all but `excluded`. `""` stands for no namespace. */
  readonly namespaces: readonly string[] | undefined;
  /** The namespaces that it does not allow. */
  readonly excluded: readonly string[];
  /** Its XSD 1.1 `notQName`: names as `{namespace}local`, `##defined` and `##definedSibling`. */
  readonly excludedNames: readonly string[];
  /** Returns whether it allows an element or attribute with this name. */
  allows(name: Omit<Name, "key">): boolean;
}

/** A property of a class: what it stores, and methods to read and change it in any instance. */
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
  /** The fewest items that a valid instance has. It is 0 for a branch of a choice. */
  readonly min: number;
  /** The most items that a valid instance has. It may be `Infinity`. */
  readonly max: number;
  /** Whether it holds an array of items. A restriction may allow only one item in it. */
  readonly isList: boolean;
  /** Whether it holds attributes. The wildcard for those is a `Map`. */
  readonly isAttribute: boolean;
  /** Whether it also holds the text of mixed content, as strings. */
  readonly isMixed: boolean;
  readonly nillable: boolean;
  /** The type of its values. Undefined for entries and wildcards, where each element has its own type. */
  readonly type: TypeView | undefined;
  /** The elements that `names` stand for. */
  readonly elements: readonly ElementView[];
  /** The wildcards whose matches it stores. */
  readonly wildcards: readonly WildcardView[];
  /** The type that first has the property. Others inherit it. */
  readonly declaredBy: ComplexTypeView;
  /**
   * Returns what the getter returns: the live list, the value or the default. Returns `undefined` if a required value
   * is unset.
   */
  get(instance: XmlObject): unknown;
  /** Calls the property's setter. */
  set(instance: XmlObject, value: unknown): void;
  /** Returns whether the instance has a value for the property. */
  isSet(instance: XmlObject): boolean;
  /** Removes the property's value from the instance. */
  unset(instance: XmlObject): void;
  /**
   * Returns the property's elements and texts in an instance, each with the element that it is written as. Empty for
   * attributes and simple content.
   */
  children(instance: XmlObject): ChildView[];
  /** Makes an item for the property: the value itself, or an entry, as its kind and the element require. */
  itemFor(element: ElementView, value: unknown): unknown;
  /**
   * Converts a text to a simple value, with any mapping applied. Throws a `ValidationError` if the text is not valid.
   */
  parse(text: string, element?: ElementView): unknown;
  /**
   * Converts a simple value to text, without validating it. Throws a `ValidationError` for a value of the wrong
   * JavaScript type.
   */
  print(value: unknown, element?: ElementView): string;
}

/** A child of an instance. */
export interface ChildView {
  /** The child's element. Undefined for a text. An element that has no declaration has the type `xs:anyType`. */
  readonly element: ElementView | undefined;
  /** The child's instance, simple value or text. For an entry, this is the entry's `value`. */
  readonly value: unknown;
}

/** A part of a content model: a group, an element or a wildcard. Test `kind` to tell which. */
export type ParticleView = GroupView | ElementParticleView | WildcardParticleView;

interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** An `xs:sequence`, `xs:choice` or `xs:all` in a content model. */
export interface GroupView extends Bounds {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly ParticleView[];
}

/** An element in a content model, with how often it may occur there. */
export interface ElementParticleView extends Bounds {
  readonly kind: "element";
  readonly element: ElementView;
  /** The property that holds the element and its substitutes. */
  readonly property: PropertyView;
}

/** An `xs:any` in a content model, with how often it may occur there. */
export interface WildcardParticleView extends Bounds {
  readonly kind: "wildcard";
  readonly wildcard: WildcardView;
  /** The property that stores the matching elements. */
  readonly property: PropertyView;
}
