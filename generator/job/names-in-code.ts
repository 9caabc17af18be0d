// An output of release 0.1 or 0.2 has no record of names. Its manifest and its code hold most of the same facts.
import { classNameOf } from "../../runtime/model/complex-type.js";
import type { SchemaData } from "../../runtime/model/descriptors.js";
import { type NameRecord, type NamespaceNames, numbering, type RecordedType } from "../binding/name-record.js";
import { keyFor } from "../binding/property-names.js";
import { pascalCase } from "../binding/words.js";
import { isObject } from "../common/records.js";
import type { SchemaOptions } from "../config/options.js";
import { propertyIdsIn, typeIdsIn } from "../names/descriptor-names.js";
import { UNKNOWN_PLACE } from "../names/match-types.js";
import { readDescriptor } from "../names/read-descriptor.js";
import { type Manifest, readWithin } from "../output/manifest.js";
import { isBindingsRecord } from "../shared/read-shared.js";
import { aliasHash, type NamespaceRecord } from "../shared/record.js";

/** By class, and then by key, the stems of the accessors that it declares. */
function stemsIn(code: string): Map<string, Map<string, string>> {
  const classes = new Map<string, Map<string, string>>();
  let stems: Map<string, string> | undefined;
  for (const [, name, stem] of code.matchAll(/^(?:export )?(?:abstract )?class (\S+) |^\s+isSet([^\s(]+)\(/gm)) {
    if (name) classes.set(name, (stems = new Map<string, string>()));
    else stems?.set(keyFor(stem!), stem!);
  }
  return classes;
}

function typesIn(data: SchemaData, classCode: string, record: NamespaceRecord): RecordedType[] {
  const defaults = new Map(Object.entries(record.classes ?? {}).map(([name, renamed]) => [renamed, name]));
  const namesOf = (inCode: string): { name: string; renamed?: string } =>
    defaults.has(inCode) ? { name: defaults.get(inCode)!, renamed: inCode } : { name: inCode };
  const defaultStems = new Map(
    Object.entries(record.properties ?? {}).map(([path, renamed]) => {
      const [owner, key] = path.split(".");
      return [`${owner}.${pascalCase(renamed)}`, pascalCase(key!)];
    }),
  );
  const [ids, stems] = [typeIdsIn(data), stemsIn(classCode)];
  const aliases = new Map(Object.entries(record.types));
  const classes = Object.entries(data.complexTypes ?? {}).map(([key, type]): RecordedType => {
    const inCode = classNameOf(key, type);
    const [names, numbered] = [namesOf(inCode), numbering()];
    aliases.delete(inCode);
    const properties = [...propertyIdsIn(type, data)].flatMap(([key, id]) => {
      const stem = stems.get(inCode)?.get(key);
      if (!stem) return [];
      const name = defaultStems.get(`${names.name}.${stem}`);
      const kind = new Map(Object.entries(type.children ?? {})).get(key) ?? "value";
      return [{ id: numbered(id), name: name ?? stem, renamed: name && stem, kind }];
    });
    return { id: ids.get(key) ?? UNKNOWN_PLACE + inCode, ...names, isClass: true, properties };
  });
  const locals = new Map(Object.keys(data.simpleTypes ?? {}).map((local) => [aliasHash(local), local]));
  return classes.concat(
    [...aliases].map(([inCode, hash]) => {
      return { id: locals.get(hash) ?? UNKNOWN_PLACE + inCode, ...namesOf(inCode), isClass: false, properties: [] };
    }),
  );
}

/** The names in an output's code, as far as that is still there. */
export function namesInCode(out: string, { files, record }: Manifest, options: SchemaOptions): NameRecord {
  const names = new Map<string, NamespaceNames>();
  const bindings = isObject(record) && record.bindings;
  for (const [uri, namespace] of isBindingsRecord(bindings) ? Object.entries(bindings.namespaces) : []) {
    const { module, prefix, naming = "jaxb", shared } = namespace;
    if (shared) continue;
    const sources = [...files.keys()].filter((file) => file.startsWith(`${module}/`) && !file.endsWith(".d.ts"));
    const code = (pattern: RegExp): string =>
      sources.flatMap((file) => (pattern.test(file) ? (readWithin(out, file)?.toString() ?? []) : [])).join("\n");
    const data = readDescriptor(code(/\/schema\.[jt]s$/));
    const wish = options.namespaces?.[uri];
    names.set(uri, {
      naming,
      module: { name: module, isConfigured: wish?.module === module },
      prefix: { name: prefix, isConfigured: wish?.prefix === prefix },
      types: data ? typesIn(data, code(/\/classes[^/]*$/), namespace) : [],
      helpers: new Map(),
    });
  }
  return names;
}
