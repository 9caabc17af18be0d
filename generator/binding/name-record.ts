// The names that one run gave, by what they stand for. A later run is given them, and keeps them.
import type { PropertyKind } from "../../runtime/model/descriptors.js";
import type { Naming } from "./words.js";

export interface RecordedName {
  /** Identifies the component by its XML names. See `typeIds` and `propertyIds`. */
  readonly id: string;
  /** The name that the config knows it by. For a property, its stem. */
  readonly name: string;
  /** What the config or a JAXB binding has made of that. */
  readonly renamed?: string | undefined;
}

export interface RecordedProperty extends RecordedName {
  readonly kind: PropertyKind;
}

export interface RecordedType extends RecordedName {
  /** Empty for a new class that keeps only the names of properties that have moved to it. */
  readonly name: string;
  readonly isClass: boolean;
  /** Its own, in the order of its content. */
  readonly properties: readonly RecordedProperty[];
  /** Known only in the run that has the schema. */
  readonly base?: RecordedType | undefined;
}

/** A module's name or a prefix. One that is configured lasts only as long as the config asks for it. */
export interface RecordedChoice {
  readonly name: string;
  readonly isConfigured: boolean;
}

export interface NamespaceNames {
  readonly naming: Naming;
  readonly module: RecordedChoice;
  readonly prefix: RecordedChoice;
  readonly types: readonly RecordedType[];
  /** Names made from others, by `Order Init` or `Order TeaOrCoffee Entry`. Those in `usualHelpers` are left out. */
  readonly helpers: ReadonlyMap<string, string>;
}

/** By namespace. */
export type NameRecord = ReadonlyMap<string, NamespaceNames>;

/** The name in the generated code. */
export const nameInCode = ({ name, renamed }: RecordedName): string => renamed ?? name;

/** The default name and the name in the code. No other component may take either. */
export const namesHeldBy = (recorded: RecordedName): string[] => [recorded.name, nameInCode(recorded)];

export function usualHelpers(type: RecordedType): string[] {
  return (type.isClass ? ["Init", "Shape"] : ["Values"]).map((suffix) => nameInCode(type) + suffix);
}

/** Tells namesakes apart: `a`, `a#2`, `a#3`. */
export function numbering(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count > 1 ? `${id}#${count}` : id;
  };
}

export const withoutNumber = (id: string): string => id.replace(/#\d+$/, "");
