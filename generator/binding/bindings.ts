import type { PropertyKind, SchemaData } from "../../runtime/model/descriptors.js";
import type { Representation } from "../../runtime/values/datatypes/simple-type.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type {
  AttributeUse,
  ComplexTypeDefinition,
  Component,
  ElementDeclaration,
  SchemaNamespace,
  SimpleTypeDefinition,
  Wildcard,
} from "../schema/components.js";
import type { NameRecord } from "./name-record.js";
import type { BoundServices } from "./services.js";
import type { Naming } from "./words.js";

/** What a schema becomes: modules of classes, and the descriptors that tie them to XML. */
export interface Bindings {
  readonly modules: readonly BoundModule[];
  /** For the next run, with those of pruned components. Only where the options have `keptNames`. */
  readonly names?: NameRecord | undefined;
  /** Where there are SOAP bindings. */
  readonly soap?: BoundServices | undefined;
}

/** An export of the user's that converts a simple type's values. */
export interface AdapterImport {
  /** A package's name, or an absolute path. */
  readonly from: string;
  readonly name: string;
}

export type MappingChoice = "number" | "string" | AdapterImport;

/** A target namespace. */
export interface ModuleBinding {
  readonly namespace: SchemaNamespace;
  /** Its file's name, and its name in the index. */
  readonly name: string;
  /** The name that it would have if no other namespace had it. */
  readonly wantedName: string;
  readonly prefix: string;
  readonly naming: Naming;
  /** Whether documents are best written with it as the default namespace. */
  readonly unprefixed: boolean;
  /** Where it has been generated already: a package's name, or the absolute path of an index. */
  readonly sharedFrom: string | undefined;
  /** By the name key of a simple type. */
  readonly mappings: ReadonlyMap<string, MappingChoice>;
}

export interface BoundModule {
  readonly module: ModuleBinding;
  /** Bases first. */
  readonly classes: readonly ClassBinding[];
  readonly aliases: readonly AliasBinding[];
  readonly elements: readonly { readonly declaration: ElementDeclaration; readonly valueType: ValueType }[];
  readonly data: SchemaData;
  /** `module.mappings`, by the names that `data` knows. */
  readonly mappings: ReadonlyMap<string, MappingChoice>;
  /** The modules that `data` refers to. */
  readonly imports: readonly ModuleBinding[];
  readonly usesXPath: boolean;
}

export interface ClassBinding {
  readonly module: ModuleBinding;
  readonly type: ComplexTypeDefinition;
  /** The element that an anonymous type belongs to. */
  readonly element: ElementDeclaration | undefined;
  name: string;
  /** The interface of its initial values; undefined where it adds no property. */
  initName: string | undefined;
  /** The interface that describes it to the compiler; undefined where its base's serves. */
  shape: { readonly name: string; readonly members: readonly ShapeMember[] } | undefined;
  base: ClassBinding | undefined;
  /** Which of its module's files holds it. There are several only where classes extend across an import cycle. */
  part: number;
  /** Without the inherited ones. */
  readonly properties: PropertyBinding[];
  /** Inherited properties as its restriction has them, where that changes the getter: required, or with another default. */
  readonly narrowed: PropertyBinding[];
}

export interface ShapeMember {
  readonly key: string;
  readonly optional: boolean;
  readonly type: ValueType;
}

/** A name for a type that is no class. */
export interface AliasBinding {
  readonly module: ModuleBinding;
  /** Undefined for the entries of a property. */
  readonly type: SimpleTypeDefinition | undefined;
  name: string;
  valueType: ValueType;
  /** For an enumeration: the constant that lists its values. */
  values: { readonly name: string; readonly literals: readonly string[] } | undefined;
}

export type TypeBinding = ClassBinding | AliasBinding;

/** `computed` where the default cannot be written as a literal, so that the getter calls `defaultOf`. */
export type DefaultValue = { readonly literal: string | number | bigint | boolean } | "computed";

export interface PropertyBinding {
  readonly owner: ClassBinding;
  readonly role: "child" | "attribute" | "value" | "otherAttributes";
  /** The `X` of `getX`. */
  stem: string;
  /** Its name in initial values and in JSON. */
  key: string;
  readonly shape: "value" | "entry" | "any";
  /** How often it occurs. */
  min: number;
  max: number;
  /** Of one item. */
  valueType: ValueType;
  /** Whether the value is an `xs:list`. */
  listValued: boolean;
  default: DefaultValue | undefined;
  /** Whether text is among its items. */
  readonly mixed: boolean;
  /** The elements and wildcards that it holds, in its own type and in those derived from it. */
  readonly terms: (ElementDeclaration | Wildcard)[];
  /** By name key, those of its elements that can be in another property of the same object too. */
  readonly splitElements: Map<string, ExpandedName>;
  readonly attribute: AttributeUse | undefined;
  /** For an attribute or simple content. */
  readonly simpleType: SimpleTypeDefinition | undefined;
  /** The parts of the schema that it stands for, the most specific first. */
  readonly sources: Component[];
}

export function kindOf({ shape, max }: PropertyBinding): PropertyKind {
  return max > 1 ? `${shape}[]` : shape;
}

type RuntimeType = "AnyValue" | "Entry" | "JsonDouble" | "TaggedValue" | "WildcardEntry" | "WildcardItem";

/** A type in the generated code. */
export type ValueType =
  | {
      readonly kind: "builtin";
      readonly name: Representation | "null" | `${boolean}` | "Attributes" | RuntimeType;
    }
  | { readonly kind: "literal"; readonly value: string }
  | { readonly kind: "named"; readonly target: ClassBinding | AliasBinding }
  | { readonly kind: "adapted"; readonly adapter: AdapterImport }
  | { readonly kind: "array"; readonly item: ValueType }
  | { readonly kind: "entry"; readonly name: string; readonly namespace: string; readonly value: ValueType }
  | {
      readonly kind: "generic";
      readonly name: "AddedEntries" | "BareHead" | "Branch" | "Child" | "Head" | "InJson";
      readonly arguments: readonly ValueType[];
    }
  | { readonly kind: "union"; readonly members: readonly ValueType[] };
