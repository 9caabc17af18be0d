import path from "node:path";
import { isRemote } from "../load/urls.js";
import { isDeviceName } from "../load/device-names.js";
import { designSchemas } from "./design.js";
import type { InferredSchema } from "./inferred-schema.js";
import type { KnownSchemas } from "./known-schemas.js";
import { choosePrefixes, FreeNames } from "./naming.js";
import type { Observations } from "./observations.js";
import { type Import, printSchema } from "./print-schema.js";

const LONGEST_STEM = 60;

/**
 * The text of each schema that the observations call for, by its file's name. The first imports all the rest.
 * @param folder Where they will be, for the paths to known schemas.
 */
export function schemaFilesOf(seen: Observations, known: KnownSchemas, folder: string): Map<string, string> {
  const isEntry = ({ namespace }: InferredSchema): boolean => seen.rootNamespaces.has(namespace);
  const rank = (schema: InferredSchema): number => (isEntry(schema) ? 0 : schema.elements.length > 0 ? 1 : 2);
  const schemas = designSchemas(seen, known).sort((a, b) => rank(a) - rank(b));
  const namespaces = [...schemas, ...known.files].map(({ namespace }) => namespace);
  const prefixes = choosePrefixes(new Set(namespaces), seen.prefixes);
  const names = new FreeNames();
  const files = schemas.map((schema) => {
    const wanted =
      prefixes.get(schema.namespace) ?? (schema.elements.length === 1 ? schema.elements[0]!.name.local : "schema");
    const safe = wanted.replace(/[^\w-]/g, "_").slice(0, LONGEST_STEM);
    const stem = isDeviceName(safe) ? `${safe}_` : safe;
    return {
      schema,
      namespace: schema.namespace,
      location: names.claim((number) => `${stem}${number}.xsd`),
      isEntry: true,
    };
  });
  const importable = [
    ...known.files.map((file) => ({ ...file, location: locationOf(file.address, folder) })),
    ...files,
  ];

  return new Map(
    files.map(({ schema, location }, index) => {
      // Validators that take one file then find every namespace from the file of a sample's root.
      const importsAll = index === 0 || isEntry(schema);
      const importsFor = (used: ReadonlySet<string>): Import[] =>
        importable.filter(
          ({ namespace, isEntry }) =>
            namespace !== schema.namespace && (used.has(namespace) || (importsAll && isEntry)),
        );
      const declared = seen.prefixes.get(schema.namespace);
      const isUnprefixed = schema.namespace !== "" && declared?.size === 1 && declared.has("");
      return [location, printSchema(schema, { prefixes, isUnprefixed, importsFor })];
    }),
  );
}

function locationOf(address: string, folder: string): string {
  if (isRemote(address) || !path.isAbsolute(address)) return address;
  return path.relative(folder, address).split(path.sep).map(encodeURIComponent).join("/");
}
