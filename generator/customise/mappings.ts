import fs from "node:fs";
import path from "node:path";
import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import type { MappingChoice, ModuleBinding } from "../binding/bindings.js";
import { isIdentifier } from "../binding/words.js";
import { filesForImport } from "../config/resolve-paths.js";
import { displayPath } from "../diagnostics/format.js";
import { suggestFile } from "../load/nearby-files.js";
import type { Customising } from "./customising.js";
import { SchemaNames } from "./schema-names.js";

/** The built-in types to suggest for a misspelt name. */
const OFTEN_MAPPED = `decimal integer long unsignedLong positiveInteger nonNegativeInteger double float boolean string
  dateTime date time duration gYear anyURI QName base64Binary hexBinary`.split(/\s+/);

function adapterFile(from: string): string | undefined {
  return filesForImport(from).find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** The `mappings` option, by the name key of each type. */
export function resolveMappings(
  { schema, options, refuse }: Customising,
  modules: ReadonlyMap<string, ModuleBinding>,
): Map<string, MappingChoice> {
  const mappings = new Map<string, MappingChoice>();
  const given = Object.entries(options.mappings ?? {});
  if (!given.length) return mappings;
  const locals = new Set([...OFTEN_MAPPED, ...given.map(([text]) => text.replace(/.*[:}]/, ""))]);
  const types = [
    ...[...locals]
      .flatMap((local) => builtinType(local, schema.version) ?? [])
      .map((type) => [type.name!, type] as const),
    ...schema.namespaces
      .flatMap(({ types }) => types.filter((type) => type.kind === "simple"))
      .map(({ name, datatype }) => [name!, datatype] as const),
  ];
  const names = new SchemaNames("simple type", types, modules);

  for (const [text, how] of given) {
    const fail = (message: string, ...inner: string[]): void => refuse(["mappings", text, ...inner], message);
    const found = names.find(text, fail);
    if (!found) continue;
    if (mappings.has(found.name.key)) fail(`"${text}" is mapped twice.`);
    if (how === "number" && (found.component.variety !== "atomic" || found.component.primitive !== "decimal"))
      fail(`Only decimals and integers can be held as "number"; give "${text}" an adapter.`);
    if (typeof how === "string") {
      mappings.set(found.name.key, how);
      continue;
    }
    const { name = "default" } = how;
    const from = path.isAbsolute(how.from) ? adapterFile(how.from) : how.from;
    if (!isIdentifier(name)) fail(`"${name}" cannot be the name of an export.`, "name");
    if (from) mappings.set(found.name.key, { from, name });
    else fail(`There is no file ${displayPath(how.from)}.${suggestFile(how.from)}`, "from");
  }
  return mappings;
}
