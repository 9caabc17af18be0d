import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { isRemote } from "../load/urls.js";
import { isDeviceName } from "../load/device-names.js";
import type { SourceElement } from "../load/documents.js";
import type { Schema, SchemaNamespace } from "../schema/components.js";
import type { ModuleBinding } from "./bindings.js";
import type { NameRecord } from "./name-record.js";
import type { BindingOptions } from "./options.js";
import { camelCase, firstFree, isIdentifier, type Naming, RESERVED_WORDS, stemFor } from "./words.js";

export const FIXED_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XML_NAMESPACE, "xml"],
  [XSD_NAMESPACE, "xs"],
  [XSI_NAMESPACE, "xsi"],
]);

/** Names that the output has a use for, and those that Windows allows no file to have. */
export function isReservedModuleName(name: string): boolean {
  return (
    RESERVED_WORDS.has(name) || /^(context|index|runtime|then|__proto__|__esModule)$/i.test(name) || isDeviceName(name)
  );
}

type Prefixes = Iterable<readonly [prefix: string, namespace: string]>;

/** For each namespace, the first prefix that `find` has for it in its own schemas, else the first in any other. */
function firstPrefixes(
  { namespaces }: Schema,
  find: (sources: readonly SourceElement[]) => Prefixes,
): Map<string, string> {
  const own = new Map<string, string>();
  const foreign = new Map<string, string>();
  for (const { uri, sources } of namespaces) {
    for (const [prefix, namespace] of find(sources)) {
      const found = namespace === uri ? own : foreign;
      if (prefix && !found.has(namespace)) found.set(namespace, prefix);
    }
  }
  return new Map([...foreign, ...own, ...FIXED_PREFIXES]);
}

function declaredPrefixes(sources: readonly SourceElement[]): Prefixes {
  return sources.flatMap(({ namespaces }) => [...namespaces]);
}

/** The attributes of a schema in which a prefix stands for its namespace. */
const HOLDS_NAMES = /^(?:base|ref|refer|type|itemType|memberTypes|substitutionGroup|notQName|xpath|test)$/;

function* usedPrefixes(sources: readonly SourceElement[]): Prefixes {
  const elements = new Set(sources);
  for (const { attributes, namespaces, children } of elements) {
    for (const child of children) if (child.local !== "annotation") elements.add(child);
    for (const [name, value] of attributes) {
      for (const [prefix] of HOLDS_NAMES.test(name) ? value.matchAll(/[\p{ID_Continue}.-]+(?=:[^:])/gu) : []) {
        const namespace = namespaces.get(prefix);
        if (namespace !== undefined) yield [prefix, namespace];
      }
    }
  }
}

function fileStem({ sources }: SchemaNamespace, naming: Naming): string {
  const file = sources[0]?.position.file ?? "schema";
  const stem = file.replace(isRemote(file) ? /[?#].*|\.\w+$/g : /\.\w+$/, "").replace(/.*[\\/]/, "");
  return camelCase(naming === "camel" ? stemFor(stem, naming) : stem);
}

function nameAfter(prefix: string | undefined, fallback: string): string {
  return prefix === undefined ? fallback : isIdentifier(prefix) ? prefix : camelCase(prefix);
}

/** Chooses the modules' names, or the prefixes: the kept one if it is still free, else the first that nobody has or had. */
function chooser(
  kept: NameRecord | undefined,
  which: "module" | "prefix",
  isTaken: (name: string) => boolean,
): (uri: string, candidates: readonly string[]) => string {
  const fold = (name: string): string => (which === "module" ? name.toLowerCase() : name);
  const holders = new Map([...(kept ?? [])].map(([uri, names]) => [fold(names[which].name), uri]));
  return (uri, candidates) => {
    const earlier = kept?.get(uri)?.[which];
    if (earlier && !earlier.isConfigured && !isTaken(earlier.name)) return earlier.name;
    return firstFree(candidates, (name) => isTaken(name) || (holders.get(fold(name)) ?? uri) !== uri);
  };
}

/** Names the module and the prefix of each namespace. */
export function bindModules(schema: Schema, options: BindingOptions): Map<string, ModuleBinding> {
  const { naming = "jaxb", keptNames } = options;
  const given = firstPrefixes(schema, declaredPrefixes);
  const forModules = naming === "camel" ? firstPrefixes(schema, usedPrefixes) : given;
  const wishes = [...(options.namespaces?.values() ?? [])];
  // File systems may ignore case.
  const names = new Set(wishes.flatMap(({ module }) => module?.toLowerCase() ?? []));
  const prefixes = new Set([...FIXED_PREFIXES.values(), "xmlns", ...wishes.flatMap(({ prefix }) => prefix ?? [])]);
  const chooseName = chooser(keptNames, "module", (one) => names.has(one.toLowerCase()) || isReservedModuleName(one));
  const choosePrefix = chooser(keptNames, "prefix", (one) => prefixes.has(one));
  const modules = new Map<string, ModuleBinding>();
  // A prefix has a better claim to a name than a file has.
  const byClaim = schema.namespaces.toSorted((a, b) => Number(forModules.has(b.uri)) - Number(forModules.has(a.uri)));
  for (const namespace of byClaim) {
    const { uri, sources } = namespace;
    const wish = options.namespaces?.get(uri);
    const prefix = given.get(uri);
    const stem = fileStem(namespace, naming);
    const plain = nameAfter(forModules.get(uri), stem);
    const first = isReservedModuleName(plain) ? `${plain}Schema` : plain;
    const version = /\d[\d.]*(?=\/?$)/.exec(uri)?.[0].replaceAll(".", "") ?? "";
    const name = wish?.module ?? chooseName(uri, [first, first + version, stem]);
    names.add(name.toLowerCase());
    const written = !uri ? "" : (FIXED_PREFIXES.get(uri) ?? wish?.prefix ?? choosePrefix(uri, [prefix ?? plain, name]));
    prefixes.add(written);
    const qualified = sources.every(({ attributes }) => attributes.get("elementFormDefault")?.trim() === "qualified");
    modules.set(uri, {
      namespace,
      name,
      wantedName: wish?.module ?? first,
      prefix: written,
      naming: wish?.naming ?? naming,
      unprefixed: uri !== "" && qualified && (wish?.prefix ?? prefix) === undefined,
      sharedFrom: wish?.sharedFrom,
      mappings: wish?.mappings ?? options.mappings ?? new Map(),
    });
  }
  return new Map(schema.namespaces.map(({ uri }) => [uri, modules.get(uri)!]));
}
