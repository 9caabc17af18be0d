import fs from "node:fs";
import path from "node:path";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { startOf } from "../../diagnostics/format.js";
import { addressesOf, baseUrlOf } from "../addresses.js";
import { isRemote, resolveUrl } from "../urls.js";
import {
  catalogEntries,
  isPublicUrn,
  normalizeIdentifier,
  type CatalogEntry,
  type IdentifierKind,
} from "./catalog-file.js";
import type { InputFiles } from "../input-files.js";
import { readSourceFile } from "../source-file.js";

/** Where a catalog sends an identifier. */
export interface CatalogMatch {
  /** As `addressesOf` gives them. */
  readonly addresses: readonly string[];
  /** Whether the entry names this very identifier, not just its start or end. */
  readonly exact: boolean;
  readonly entry: SourcePosition;
}

interface Query {
  readonly kind: IdentifierKind;
  readonly identifier: string;
  /** Whether to heed an entry. */
  readonly accepts: (entry: CatalogEntry) => boolean;
}

/** Resolution by OASIS XML Catalogs 1.1, section 7. Further catalogs are read when a question first reaches them. */
export class Catalogs {
  readonly #inputs: InputFiles;
  readonly #reporter: Reporter;
  readonly #entriesByFile = new Map<string, readonly CatalogEntry[]>();
  readonly #filesByEntry = new Map<CatalogEntry, readonly string[]>();
  readonly #files: readonly string[];

  constructor(catalogs: readonly string[], inputs: InputFiles, reporter: Reporter) {
    this.#inputs = inputs;
    this.#reporter = reporter;
    this.#files = catalogs.flatMap((catalog) => {
      if (isRemote(catalog)) {
        reporter.error("invalid-catalog", "A catalog must be a local file.", startOf(catalog));
        return [];
      }
      const fromUrl = /^file:/i.test(catalog) ? addressesOf(catalog, baseUrlOf(process.cwd()))[0] : undefined;
      return [this.#read(fromUrl ?? path.resolve(catalog), reporter)];
    });
  }

  /** Catalogs in use file schema locations under system identifiers and under URIs alike. */
  byLocation(location: string): CatalogMatch | undefined {
    return this.#ask(isPublicUrn(location) ? ["public", "system", "uri"] : ["system", "uri"], location, () => true);
  }

  /** For an external entity, which has a system identifier too. */
  byPublicId(publicId: string): CatalogMatch | undefined {
    return this.#ask(["public"], publicId, ({ prefersPublic }) => prefersPublic);
  }

  /** Where the import has a location too, only an entry for this very namespace may stand in for it. */
  byNamespace(namespace: string, hasLocation: boolean): CatalogMatch | undefined {
    const isSpecific = ({ action }: CatalogEntry): boolean => action === "exact" || action === "delegate";
    const mayStandIn = (entry: CatalogEntry): boolean =>
      isSpecific(entry) && (entry.answers !== "public" || entry.prefersPublic);
    const kinds = ["uri", "public", "system"] as const;
    if (hasLocation) return this.#ask(kinds, namespace, mayStandIn);
    // A rewrite that is meant for locations often covers namespaces too, and must not hide an entry for one.
    return this.#ask(kinds, namespace, isSpecific) ?? this.#ask(kinds, namespace, () => true);
  }

  #ask(kinds: readonly IdentifierKind[], identifier: string, accepts: Query["accepts"]): CatalogMatch | undefined {
    for (const kind of kinds) {
      const match = this.#resolve({ kind, identifier: normalizeIdentifier(identifier, kind), accepts });
      if (match) return match;
    }
    return undefined;
  }

  #resolve(query: Query): CatalogMatch | undefined {
    const asked = new Set<string>();
    let waiting = [...this.#files];
    for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
      if (asked.has(file)) continue;
      asked.add(file);
      const entries = this.#entriesByFile.get(file) ?? [];
      const matching = entries
        .filter((entry) => entry.answers === query.kind && matches(entry, query.identifier) && query.accepts(entry))
        .sort((a, b) => PRECEDENCE.indexOf(a.action) - PRECEDENCE.indexOf(b.action) || b.match.length - a.match.length);
      const best = matching[0];
      if (best && best.action !== "delegate") return apply(best, query.identifier);
      // Delegation replaces the catalogs that are left; nextCatalog comes before them.
      const further = best ? matching : entries.filter(({ action }) => action === "next");
      waiting = [...further.flatMap((entry) => this.#follow(entry)), ...(best ? [] : waiting)];
    }
    return undefined;
  }

  /** The catalog that an entry names. One that is not there, or cannot be read, is skipped (section 8). */
  #follow(entry: CatalogEntry): readonly string[] {
    let files = this.#filesByEntry.get(entry);
    if (files) return files;
    const local = addressesOf(entry.target, entry.base).filter((address) => !isRemote(address));
    const file = local.find((address) => this.#inputs.read(address).kind !== "absent");
    if (file === undefined) {
      const message = `The catalog "${entry.target}" is skipped: there is no such local file.`;
      this.#reporter.warn("missing-catalog", message, entry.position);
    }
    files = file === undefined ? [] : [this.#read(file, asWarnings(this.#reporter))];
    this.#filesByEntry.set(entry, files);
    return files;
  }

  /** Returns the key of the file's entries: its real folder and its name, so that a loop of links ends. */
  #read(file: string, reporter: Reporter): string {
    const folder = path.dirname(file);
    const key = fs.existsSync(folder) ? path.join(fs.realpathSync(folder), path.basename(file)) : file;
    if (!this.#entriesByFile.has(key)) {
      const root = readSourceFile(file, reporter, this.#inputs);
      this.#entriesByFile.set(key, root ? catalogEntries(root, reporter) : []);
    }
    return key;
  }
}

function asWarnings(reporter: Reporter): Reporter {
  const warn: Reporter["warn"] = (code, message, at) => reporter.warn(code, message, at);
  const skip: Reporter["warn"] = (_, message, at) => warn("invalid-catalog", `${message} It is skipped.`, at);
  return { error: skip, tolerate: warn, warn, addSource: (file, text) => reporter.addSource?.(file, text) };
}

const PRECEDENCE: readonly CatalogEntry["action"][] = ["exact", "rewrite", "suffix", "delegate"];

/** `..` as a whole step, in any spelling. */
const STEP_UP = /(^|[/?#])(\.|%2E){2}($|[/?#])/;

function matches({ action, match }: CatalogEntry, identifier: string): boolean {
  switch (action) {
    case "exact":
      return identifier === match;
    case "rewrite":
      // A rewrite opens one folder to remote schemas, not the ones above it.
      return identifier.startsWith(match) && !STEP_UP.test(identifier.slice(match.length));
    case "suffix":
      return identifier.endsWith(match);
    case "delegate":
      return identifier.startsWith(match);
    case "next":
      return false;
  }
}

function apply({ action, match, target, base, position }: CatalogEntry, identifier: string): CatalogMatch {
  const rewrite = (): string =>
    (resolveUrl(target.replaceAll("#", "%23"), base)?.href ?? target) + identifier.slice(match.length);
  const addresses = addressesOf(action === "rewrite" ? rewrite() : target, base);
  return { addresses, exact: action === "exact", entry: position };
}
