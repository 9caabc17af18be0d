import {
  type CompactCommons,
  type CompactModule,
  TABLES,
  type TypeName,
  type TypeRow,
} from "./compact/compact-module.js";
import { unpack } from "./compact/packed.js";
import { bindClass, bindFreeMarkup, defineElements } from "./define-schema.js";
import type { SchemaModule } from "./model/descriptors.js";
import { fieldName } from "./objects/fields.js";
import { makeClass } from "./objects/make-class.js";
import { XmlObject } from "./objects/xml-object.js";

/** Adds a property whose value is made when it is first read. */
function defineLazily(target: object, key: string, make: () => unknown): void {
  let value: unknown;
  Object.defineProperty(target, key, { enumerable: true, get: () => (value ??= make()) });
}

/** Gives all that a namespace's plain module exports. Each class and each descriptor is made when it is first needed. */
export function defineCompactModule(commons: CompactCommons, module: CompactModule): object {
  const { head, tables, typeNames, types, bases, constants } = module;
  const exported = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } }) as object;
  const descriptor = { ...head, ...(typeNames && { classes: () => exported }) };
  const schema: SchemaModule = { descriptor };
  const names = typeNames ? (unpack(typeNames, commons) as TypeName[]) : [];
  let packedRows: string[] | undefined;
  const rows: (TypeRow | undefined)[] = new Array<undefined>(names.length);
  const rowAt = (index: number): TypeRow =>
    (rows[index] ??= unpack((packedRows ??= types!.split(" "))[index]!, commons) as TypeRow);
  const keyAt = (index: number): string => (typeof names[index] === "string" ? names[index] : names[index]![0]);

  function classAt(index: number, name: string): object {
    const [, properties, base] = rowAt(index);
    const methods = properties.map(([stem, key, rule]) => commons.accessors[rule]!(stem, key, fieldName(key)));
    const made = makeClass(name, base ? (bases!()[base[1]]![base[0]] as typeof XmlObject) : XmlObject, methods);
    bindClass(made, schema, keyAt(index));
    return made;
  }

  function complexTypes(): object {
    const table = Object.create(null) as object;
    names.forEach((_, index) => defineLazily(table, keyAt(index), () => rowAt(index)[0]));
    return table;
  }

  bindFreeMarkup();
  for (const name of TABLES) if (tables[name]) defineLazily(descriptor, name, () => unpack(tables[name]!, commons));
  if (typeNames) defineLazily(descriptor, "complexTypes", complexTypes);
  const makers = new Map<string, () => unknown>([["schema", () => schema]]);
  names.forEach((given, index) => {
    const name = typeof given === "string" ? given : given[1];
    makers.set(name, () => classAt(index, name));
  });
  if (tables.elements) makers.set("elements", () => defineElements(schema));
  for (const name in constants) makers.set(name, () => constants[name]);
  // In the order that a module's exports have.
  for (const name of [...makers.keys()].sort()) defineLazily(exported, name, makers.get(name)!);
  return Object.preventExtensions(exported);
}
