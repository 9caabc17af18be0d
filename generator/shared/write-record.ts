import { XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { lacksClass } from "../binding/components.js";
import type { Bindings, MappingChoice } from "../binding/bindings.js";
import { recordUnlessEmpty } from "../common/records.js";
import type { GenerateOptions } from "../config/options.js";
import { storedPath } from "../config/resolve-paths.js";
import { type NameHistory, unlikeFresh } from "../names/notes.js";
import { storeNames } from "../names/stored-names.js";
import type { Schema } from "../schema/components.js";
import type { SharedBindings } from "./read-shared.js";
import { documentHash, type NamespaceRecord, type Renames, typeHashes } from "./record.js";

/** The bindings of a job, and what they were made from. */
export interface BoundJob {
  readonly schema: Schema;
  readonly bindings: Bindings;
  readonly renames: ReadonlyMap<string, Renames>;
  /** Undefined for a first run. */
  readonly history: NameHistory | undefined;
  readonly shared: SharedBindings;
}

/** What it takes to bind the namespaces of the bindings in `out` the same way again. */
export function recordNamespaces(
  { schema, bindings, renames, history, shared }: BoundJob,
  { out, naming }: GenerateOptions,
): Record<string, NamespaceRecord> {
  const stored = (mappings: ReadonlyMap<string, MappingChoice>): NamespaceRecord["mappings"] =>
    recordUnlessEmpty(
      [...mappings].map(([type, how]) => [
        type,
        typeof how === "string" ? how : { ...how, from: storedPath(out, how.from) },
      ]),
    );
  const heads = new Set<object>(
    schema.namespaces
      .flatMap(({ elements }) => elements)
      .filter(({ type, abstract, members }) => !abstract && members.length && lacksClass(type)),
  );

  // A name in one namespace can decide one in another, so all are stored or none.
  const kept = history && unlikeFresh(history, bindings.names!).length ? bindings.names : undefined;

  const records = new Map<string, NamespaceRecord>();
  for (const bound of bindings.modules) {
    const { module, elements, classes } = bound;
    const { uri, sources } = module.namespace;
    if (module.sharedFrom) continue;
    const terms = classes.flatMap(({ properties }) => properties.flatMap(({ terms }) => terms));
    const entryHeads = new Set(
      terms.flatMap((term) => (term.kind === "element" && heads.has(term) ? term.name.key : [])),
    );
    const isPruned = elements.length < module.namespace.elements.length;
    records.set(uri, {
      module: module.name,
      prefix: module.prefix,
      documents: [...new Set(sources.map(documentHash))].sort(),
      naming: naming === "camel" ? naming : undefined,
      kept: kept && storeNames(kept.get(uri)!),
      classes: recordUnlessEmpty(renames.get(uri)?.classes),
      properties: recordUnlessEmpty(renames.get(uri)?.properties),
      mappings: stored(module.mappings),
      entryHeads: entryHeads.size ? [...entryHeads] : undefined,
      elements: isPruned ? elements.map(({ declaration }) => declaration.name.local) : undefined,
      attributes: uri === XML_NAMESPACE ? module.namespace.attributes.map(({ name }) => name.local) : undefined,
      types: typeHashes(bound),
    });
  }
  for (const [uri, { record, binding }] of shared.namespaces)
    records.set(uri, { ...record, mappings: stored(binding.mappings), shared: true });
  return Object.fromEntries(records);
}
