import type { Bindings, PropertyBinding, TypeBinding } from "../binding/bindings.js";
import { foldStem, RESERVED_STEM } from "../binding/property-names.js";
import { inheritedProperties } from "../binding/property.js";
import { isIdentifier, pascalCase, RESERVED_WORDS } from "../binding/words.js";
import { didYouMean, suggestion } from "../diagnostics/suggest.js";
import type { Renames } from "../shared/record.js";
import { type Customising, IS_SHARED } from "./customising.js";

/** A new name that somebody asks for. */
export interface RenameRequest {
  readonly name: string;
  /** Reports why it cannot be granted. */
  readonly deny: (reason: string) => void;
}

/** Requests by the bindings that the rules give without them. */
export interface RenameRequests {
  readonly types: Map<TypeBinding, RenameRequest>;
  readonly properties: Map<PropertyBinding, RenameRequest>;
}

export const propertyKey = ({ owner, key }: PropertyBinding): string => `${owner.name}.${key}`;

/** The classes, and the aliases that stand for a simple type. */
export function typesOf({ modules }: Bindings): TypeBinding[] {
  return modules.flatMap(({ classes, aliases }) => [...classes, ...aliases.filter(({ type }) => type)]);
}

/** Adds the requests of the options `classes` and `properties`, which replace any from JAXB. */
export function addOptionRenames({ options, refuse }: Customising, defaults: Bindings, requests: RenameRequests): void {
  const types = new Map(typesOf(defaults).map((binding) => [`${binding.module.name}.${binding.name}`, binding]));
  const findType = (key: string, fail: (message: string) => void): TypeBinding | undefined => {
    const found = types.get(key);
    if (found && !found.module.sharedFrom) return found;
    const namesake = [...types].find(([, { name }]) => name === key.slice(key.indexOf(".") + 1))?.[0];
    const hint = namesake ? suggestion(namesake) : didYouMean(key, types.keys());
    fail(found ? `${key} ${IS_SHARED}` : `There is no class or type "${key}".${hint}`);
    return undefined;
  };

  for (const [key, name] of Object.entries(options.classes ?? {})) {
    const fail = (message: string): void => refuse(["classes", key], message);
    const binding = findType(key, fail);
    if (binding) requests.types.set(binding, { name, deny: (reason) => fail(`${key} cannot be renamed: ${reason}.`) });
  }
  // A property's key may also name its class as the generated code does.
  for (const [binding, { name }] of requests.types) {
    const key = `${binding.module.name}.${name}`;
    if (!types.has(key)) types.set(key, binding);
  }
  for (const [key, name] of Object.entries(options.properties ?? {})) {
    const fail = (message: string): void => refuse(["properties", key], message);
    const [, ownerKey, property] = /^([^.]+\.[^.]+)\.([^.]+)$/.exec(key) ?? [];
    if (!ownerKey) fail(`"${key}" is not of the form "module.Class.property".`);
    const owner = ownerKey && findType(ownerKey, fail);
    const binding = owner && findProperty(owner, property!, fail);
    if (binding)
      requests.properties.set(binding, { name, deny: (reason) => fail(`${key} cannot be renamed: ${reason}.`) });
  }
}

function findProperty(owner: TypeBinding, key: string, fail: (message: string) => void): PropertyBinding | undefined {
  const all = "properties" in owner ? [...owner.properties, ...inheritedProperties(owner)] : [];
  const found = all.find((property) => property.key === key);
  if (found?.owner === owner) return found;
  if (found) fail(`${owner.name} inherits "${key}".${suggestion(`${found.owner.module.name}.${propertyKey(found)}`)}`);
  else
    fail(
      `${owner.name} has no property "${key}".${didYouMean(
        key,
        all.map((property) => property.key),
      )}`,
    );
  return undefined;
}

/** Names that a module has a use for, or that CommonJS has. */
const NO_TYPE_NAMES = new Set([
  ...RESERVED_WORDS,
  "Object",
  "elements",
  "schema",
  "require",
  "exports",
  "module",
  "value",
  "init",
  "Infinity",
  "NaN",
]);

/** Denies the requests that would give two of a group one name; says whether there were any. */
function denyClashes<T>(
  group: readonly T[],
  requests: Map<T, RenameRequest>,
  nameOf: (item: T) => string,
  describe: (item: T) => string,
): boolean {
  const holders = new Map<string, T>();
  const before = requests.size;
  for (const item of group.toSorted((a, b) => Number(requests.has(a)) - Number(requests.has(b)))) {
    const rival = holders.get(nameOf(item));
    const request = requests.get(item);
    if (!rival) holders.set(nameOf(item), item);
    else if (request && requests.delete(item)) request.deny(`"${request.name}" is taken by ${describe(rival)}`);
  }
  return requests.size < before;
}

/** Denies the requests that cannot be granted, and gives the others by namespace. */
export function grant(defaults: Bindings, { types, properties }: RenameRequests): Map<string, Renames> {
  for (const [binding, { name, deny }] of types)
    if ((!isIdentifier(name) || NO_TYPE_NAMES.has(name)) && types.delete(binding))
      deny(`"${name}" is no possible name for a type`);
  for (const [binding, { name, deny }] of properties) {
    const isPossible = /[\p{L}\p{Nd}]/u.test(name) && foldStem(pascalCase(name)) !== RESERVED_STEM;
    if (!isPossible && properties.delete(binding)) deny(`"${name}" is no possible name for a property`);
  }
  const typeName = (binding: TypeBinding): string =>
    `${binding.module.name}.${types.get(binding)?.name ?? binding.name}`;
  const stem = (binding: PropertyBinding): string =>
    foldStem(properties.has(binding) ? pascalCase(properties.get(binding)!.name) : binding.stem);
  const families = defaults.modules
    .flatMap(({ classes }) => classes)
    .map((owner) => [...inheritedProperties(owner), ...owner.properties]);
  // What is denied keeps its default name, which another request may have counted on.
  while (denyClashes(typesOf(defaults), types, typeName, ({ name }) => name));
  while (families.filter((family) => denyClashes(family, properties, stem, propertyKey)).length);

  const renames = new Map<string, Renames>(
    defaults.modules.map(({ module }) => [module.namespace.uri, { classes: new Map(), properties: new Map() }]),
  );
  for (const [binding, { name }] of types) renames.get(binding.module.namespace.uri)!.classes.set(binding.name, name);
  for (const [binding, { name }] of properties)
    renames.get(binding.owner.module.namespace.uri)!.properties.set(propertyKey(binding), name);
  return renames;
}
