import { XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../../generator/diagnostics/diagnostic.js";
import { formatPosition } from "../../../generator/diagnostics/format.js";
import { parseSchemaXml, type SchemaFile } from "../../../generator/load/graph/schema-files.js";
import type { Link, Located } from "../../../generator/load/locate/locator.js";
import { DEFAULT_LIMITS } from "../../../generator/runtime-loading/options.js";
import type { MissingFile, SchemaSource } from "../protocol.js";

/** The last part of a path or an address. */
function fileNameIn(location: string): string {
  const name = location.replace(/#.*/s, "").split(/[\\/]/).findLast(Boolean) ?? location;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Finds schemas among the user's files. A browser tells only a file's name, so folders and hosts are ignored. */
export class FileLocator {
  /** The files that are wanted and absent, by the position of the import or include. */
  readonly missing = new Map<string, MissingFile>();
  readonly #files: ReadonlyMap<string, SchemaFile | undefined>;

  constructor(files: readonly SchemaSource[], reporter: Reporter) {
    this.#files = new Map(files.map(({ name, text }) => [name, parseSchemaXml(text, name, DEFAULT_LIMITS, reporter)]));
  }

  async entry(name: string): Promise<Located<SchemaFile>> {
    const source = this.#files.get(name);
    return source ? { kind: "found", source, address: name } : { kind: "broken" };
  }

  async link({ location, namespace, position }: Link): Promise<Located<SchemaFile> | undefined> {
    const name = location && fileNameIn(location);
    if (name && this.#files.has(name)) return this.entry(name);
    if (namespace === XML_NAMESPACE) return undefined;
    this.missing.set(formatPosition(position), { name });
    return location === undefined ? undefined : { kind: "missing", message: `Cannot find "${location}".` };
  }
}
