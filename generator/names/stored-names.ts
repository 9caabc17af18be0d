// The names of a namespace as `xsdbind.names.json` and manifests hold them. Users store them, so the form may only grow.
import type { PropertyKind } from "../../runtime/model/descriptors.js";
import { isNCName } from "../../runtime/xml/chars.js";
import { isReservedModuleName } from "../binding/modules.js";
import type {
  NamespaceNames,
  RecordedChoice,
  RecordedName,
  RecordedProperty,
  RecordedType,
} from "../binding/name-record.js";
import { foldStem } from "../binding/property-names.js";
import { isIdentifier, RESERVED_WORDS } from "../binding/words.js";
import { sortedRecord } from "../common/ordering.js";
import { isObject } from "../common/records.js";

export interface StoredNames {
  /** `shop`, or `as shop` where the config says so. */
  readonly module: string;
  readonly prefix: string;
  readonly naming?: "camel" | undefined;
  /** `"Order": "class Order as Purchase"`, and then for each of its properties `"Order item": "Item: value[]"`. */
  readonly names: Readonly<Record<string, string>>;
  readonly helpers?: Readonly<Record<string, string>> | undefined;
}

/** Stored names cannot be used. */
export class DamagedNames extends Error {
  /** The keys that lead to the fault. */
  readonly keys: readonly string[];

  constructor(keys: readonly string[], problem: string) {
    super(problem);
    this.keys = keys;
  }
}

type Respell = (propertyId: string) => string;
const TYPE = /^(class|type) (\S+)(?: as (\S+))?$/;
const PROPERTY =
  /^(?!\p{Changes_When_Uppercased})(\p{ID_Continue}+)(?: as (\p{ID_Continue}+))?(?:: ((?:value|entry|any)(?:\[\])?))?$/u;

export function storeNames(given: NamespaceNames, respell: Respell = (id) => id): StoredNames {
  const choice = ({ name, isConfigured }: RecordedChoice): string => (isConfigured ? `as ${name}` : name);
  const both = ({ name, renamed }: RecordedName): string => (renamed ? `${name} as ${renamed}` : name);
  const lines = given.types.flatMap((type) => [
    [type.id, `${type.isClass ? "class" : "type"} ${both(type)}`] as const,
    ...type.properties.map(
      (one) => [`${type.id} ${respell(one.id)}`, both(one) + (one.kind === "value" ? "" : `: ${one.kind}`)] as const,
    ),
  ]);
  return {
    module: choice(given.module),
    prefix: choice(given.prefix),
    naming: given.naming === "camel" ? "camel" : undefined,
    names: Object.fromEntries(lines),
    helpers: given.helpers.size ? sortedRecord(given.helpers) : undefined,
  };
}

/** The entries of an object whose values must be strings. */
export function stringsOf(table: unknown, keys: readonly string[]): [string, string][] {
  if (!isObject(table)) throw new DamagedNames(keys, `"${keys.at(-1)}" must be an object`);
  const stranger = Object.keys(table).find((key) => typeof table[key] !== "string");
  if (stranger !== undefined) throw new DamagedNames([...keys, stranger], `"${stranger}" must be a string`);
  return Object.entries(table as Record<string, string>);
}

/** Throws `DamagedNames`. */
export function restoreNames(uri: string, stored: unknown, respell: Respell = (id) => id): NamespaceNames {
  if (!isObject(stored)) throw new DamagedNames([uri], `"${uri}" must be an object`);
  const impossible = (key: string, text: unknown): DamagedNames =>
    new DamagedNames([uri, key], `${JSON.stringify(text)} is not possible for "${key}"`);
  const choice = (key: string, isPossible: (name: string) => boolean): RecordedChoice => {
    const text = stored[key];
    const name = typeof text === "string" ? text.replace(/^as /, "") : undefined;
    if (name === undefined || !isPossible(name)) throw impossible(key, text);
    return { name, isConfigured: name !== text };
  };
  const isTypeName = (name: string): boolean => isIdentifier(name) && !RESERVED_WORDS.has(name);
  // Two branches may each have given a name to a newcomer of their own.
  const holders = new Map<string, string>();
  const hold = (name: string, key: string): void => {
    if (holders.has(name)) throw new DamagedNames([uri, key], `"${key}" has the same name as "${holders.get(name)}"`);
    holders.set(name, key);
  };

  const lines = stringsOf(stored.names, [uri, "names"]);
  const types = new Map<string, RecordedType & { properties: RecordedProperty[] }>();
  for (const [id, text] of lines.filter(([key]) => !key.includes(" "))) {
    const [, keyword, name = "", renamed] = TYPE.exec(text) ?? [];
    if (!isTypeName(name)) throw impossible(id, text);
    hold(name, id);
    types.set(id, { id, name, renamed, isClass: keyword === "class", properties: [] });
  }
  for (const [key, text] of lines.filter(([key]) => key.includes(" "))) {
    const typeId = key.slice(0, key.indexOf(" "));
    const [, name, renamed, kind = "value"] = PROPERTY.exec(text) ?? [];
    if (!name) throw impossible(key, text);
    const type = types.get(typeId);
    if (!type) throw new DamagedNames([uri, key], `there is no line for the class of "${key}"`);
    hold(`${typeId} ${foldStem(name)}`, key);
    type.properties.push({ id: respell(key.slice(typeId.length + 1)), name, renamed, kind: kind as PropertyKind });
  }
  const helpers = new Map(stringsOf(stored.helpers ?? {}, [uri, "helpers"]));
  for (const [key, name] of helpers) if (!isTypeName(name)) throw impossible(key, name);
  if (stored.naming !== undefined && stored.naming !== "camel") throw impossible("naming", stored.naming);
  return {
    naming: stored.naming ?? "jaxb",
    module: choice("module", (name) => isIdentifier(name) && !isReservedModuleName(name)),
    prefix: choice("prefix", (name) => (uri ? isNCName(name) : !name)),
    types: [...types.values()],
    helpers,
  };
}
