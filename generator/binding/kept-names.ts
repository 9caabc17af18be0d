import { sortedBy } from "../common/ordering.js";
import type { Schema, TypeDefinition } from "../schema/components.js";
import { type ClassBinding, kindOf, type ModuleBinding, type PropertyBinding, type TypeBinding } from "./bindings.js";
import { type NameRecord, type NamespaceNames, namesHeldBy, type RecordedType } from "./name-record.js";
import type { BindingOptions } from "./options.js";
import { propertyIds } from "./property-ids.js";
import type { KeptStems } from "./property-names.js";
import { typeIds } from "./type-ids.js";

function ancestorsOf({ base }: ClassBinding): ClassBinding[] {
  return base ? [base, ...ancestorsOf(base)] : [];
}

/** Finds the names that a record has for the components of a schema, and records those that they get. */
export class KeptNames {
  readonly #ids: ReadonlyMap<TypeDefinition, string>;
  readonly #types: ReadonlyMap<string, ReadonlyMap<string, RecordedType>>;
  readonly #beforeRenames = new Map<TypeBinding | PropertyBinding, string>();

  constructor(schema: Schema, record: NameRecord) {
    this.#ids = typeIds(schema);
    this.#types = new Map([...record].map(([uri, { types }]) => [uri, new Map(types.map((one) => [one.id, one]))]));
  }

  of(type: TypeDefinition): RecordedType | undefined {
    return this.#types.get(type.namespace)?.get(this.#ids.get(type) ?? "");
  }

  /** A class shares its members' names with its bases and its derived classes, so their stems are closed to it too. */
  stems(classes: readonly ClassBinding[]): (owner: ClassBinding) => KeptStems {
    const heldBy = ({ type }: ClassBinding): string[] => this.of(type)?.properties.flatMap(namesHeldBy) ?? [];
    const below = new Map(classes.map((binding): [ClassBinding, string[]] => [binding, []]));
    for (const binding of classes) {
      const held = heldBy(binding);
      // Shared bindings were named without knowing who would extend them.
      for (const base of ancestorsOf(binding)) if (!base.module.sharedFrom) below.get(base)!.push(...held);
    }
    return (owner) => {
      const byId = new Map(this.of(owner.type)?.properties.map(({ id, name }) => [id, name]));
      const ids = byId.size ? propertyIds(owner) : [];
      return {
        own: new Map(ids.flatMap((id, index) => (byId.has(id) ? [[owner.properties[index]!, byId.get(id)!]] : []))),
        reserved: [owner, ...ancestorsOf(owner)].flatMap(heldBy).concat(below.get(owner)!),
      };
    };
  }

  /** Records the default names. Must be called before the renames are applied. */
  noteDefaults(types: readonly TypeBinding[]): void {
    for (const binding of types) {
      this.#beforeRenames.set(binding, binding.name);
      for (const property of "properties" in binding ? binding.properties : [])
        this.#beforeRenames.set(property, property.stem);
    }
  }

  /** The names of all modules that are not shared. @param types Bases first. */
  record(
    modules: Iterable<ModuleBinding>,
    types: readonly TypeBinding[],
    helpersOf: (module: ModuleBinding) => ReadonlyMap<string, string>,
    { namespaces }: BindingOptions,
  ): NameRecord {
    const namesOf = (binding: TypeBinding | PropertyBinding, inCode: string): { name: string; renamed?: string } => {
      const name = this.#beforeRenames.get(binding)!;
      return name === inCode ? { name } : { name, renamed: inCode };
    };
    const recorded = new Map<TypeBinding | undefined, RecordedType>();
    const typesIn = new Map([...modules].map((module): [ModuleBinding, RecordedType[]] => [module, []]));
    for (const binding of types) {
      const id = this.#ids.get(binding.type!);
      if (id === undefined || binding.module.sharedFrom) continue;
      const owner = "properties" in binding ? binding : undefined;
      const properties = (owner ? propertyIds(owner) : []).map((id, index) => {
        const property = owner!.properties[index]!;
        return { id, ...namesOf(property, property.stem), kind: kindOf(property) };
      });
      const base = recorded.get(owner?.base);
      const type = { id, ...namesOf(binding, binding.name), isClass: owner !== undefined, properties, base };
      recorded.set(binding, type);
      typesIn.get(binding.module)!.push(type);
    }
    const record = new Map<string, NamespaceNames>();
    for (const [module, types] of typesIn) {
      if (module.sharedFrom) continue;
      const wish = namespaces?.get(module.namespace.uri);
      record.set(module.namespace.uri, {
        naming: module.naming,
        module: { name: module.name, isConfigured: wish?.module !== undefined },
        prefix: { name: module.prefix, isConfigured: wish?.prefix !== undefined },
        types: sortedBy(types, ({ id }) => id),
        helpers: helpersOf(module),
      });
    }
    return record;
  }
}
