// What compact bindings say of a namespace. Its meaning is fixed for as long as `codegen-v2` exists.
import type { ComplexTypeDescriptor, SchemaDescriptor } from "../model/descriptors.js";
import type { Dictionary, Packed } from "./packed.js";

/** The tables of a schema that are unpacked as a whole. */
export const TABLES = ["elements", "attributes", "simpleTypes", "groups", "attributeGroups"] as const;

/** Gives the methods of one property, by their names. */
export type MakeAccessors = (stem: string, key: string, field: string) => object;

/** What all the modules of some bindings have in common. */
export interface CompactCommons extends Dictionary {
  readonly accessors: readonly MakeAccessors[];
}

/** A complex type's key, and its class's name if that is another. */
export type TypeName = string | readonly [key: string, className: string];

export type TypeRow = readonly [
  descriptor: ComplexTypeDescriptor,
  properties: readonly (readonly [stem: string, key: string, indexInAccessors: number])[],
  base?: readonly [className: string, indexInBases: number],
];

export interface CompactModule {
  /** The descriptor, without its tables and classes. */
  readonly head: SchemaDescriptor;
  readonly tables: { readonly [Name in (typeof TABLES)[number]]?: Packed };
  /** An array of `TypeName`. */
  readonly typeNames?: Packed;
  /** A `TypeRow` for each of those, with spaces between them. */
  readonly types?: string;
  /** The modules that export the base classes. */
  readonly bases?: () => readonly Readonly<Record<string, unknown>>[];
  /** What else the module exports. */
  readonly constants?: Readonly<Record<string, unknown>>;
}
