import path from "node:path";
import { escapeAttribute } from "../../../runtime/xml/escape.js";
import { XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { displayPath, formatPosition, startOf } from "../../diagnostics/format.js";
import { addressesOf, baseUrlOf } from "../addresses.js";
import { noSuchFile, pathIgnoringCase } from "../nearby-files.js";
import { isRemote, resolveUrl } from "../urls.js";
import type { CatalogMatch, Catalogs } from "./catalogs.js";
import type { FileOpener, Opened, ParsedFile } from "./file-opener.js";

/** A file, and how it was reached. */
export interface Reached<Source extends ParsedFile = ParsedFile> {
  readonly kind: "found";
  readonly source: Source;
  /** The address that was opened, which may lead through a symbolic link. */
  readonly address: string;
  /** The URI that a catalog mapped to it. */
  readonly publishedAs?: string;
}

export type Located<Source extends ParsedFile> =
  Reached<Source> | { readonly kind: "missing"; readonly message: string } | { readonly kind: "broken" };

/** What an include, import, redefine or override says, or an external entity of a DTD. */
export interface Link {
  readonly location: string | undefined;
  /** Only for an import. */
  readonly namespace: string | undefined;
  /** Only for an entity. */
  readonly publicId?: string;
  readonly position: SourcePosition;
}

type Attempt<Source extends ParsedFile> = Reached<Source> | Exclude<Opened<Source>, { kind: "found" }>;

/** Decides which file a location or a namespace stands for. */
export class Locator<Source extends ParsedFile> {
  readonly #catalogs: Catalogs;
  readonly #opener: FileOpener<Source>;
  readonly #reporter: Reporter;

  constructor(catalogs: Catalogs, opener: FileOpener<Source>, reporter: Reporter) {
    this.#catalogs = catalogs;
    this.#opener = opener;
    this.#reporter = reporter;
  }

  /** An absolute path or a URI that the caller gave. */
  async entry(input: string): Promise<Located<Source>> {
    const at = startOf(input);
    if (path.isAbsolute(input)) {
      const opened = await this.#opener.open(input, at);
      if (opened.kind !== "missing") return opened;
      return { kind: "missing", message: noSuchFile(input) };
    }
    const base = baseUrlOf(process.cwd());
    const match = this.#catalogs.byLocation(input) ?? this.#catalogs.byNamespace(input, true);
    const attempt = await (match ? this.#openMatch(match, at, input) : this.#openFirst(addressesOf(input, base), at));
    return explain(attempt, input, resolveUrl(input, base));
  }

  /** Undefined for an import that needs no file: it names none and nothing maps it, or it is of the xml namespace. */
  async link(link: Link, from: Reached): Promise<Located<Source> | undefined> {
    const { location, namespace } = link;
    const located = await (location === undefined ? this.#byNamespace(link) : this.#byLocation(location, link, from));
    return namespace === XML_NAMESPACE && located?.kind === "missing" ? undefined : located;
  }

  async #byNamespace({ namespace, position }: Link): Promise<Located<Source> | undefined> {
    const match = namespace ? this.#catalogs.byNamespace(namespace, false) : undefined;
    // A rewrite to a server is no reason to download a namespace's name.
    if (!match || (match.addresses.some(isRemote) && (!match.exact || namespace === XML_NAMESPACE))) return undefined;
    const attempt = await this.#openMatch(match, position);
    if (attempt.kind !== "missing") return attempt;
    if (!match.exact) return undefined;
    return {
      kind: "missing",
      message: `Cannot find the schema for ${namespace}: ${attempt.reason}.${attempt.hint ?? ""}`,
    };
  }

  async #byLocation(location: string, link: Link, from: Reached): Promise<Located<Source>> {
    const url = resolveUrl(location, baseUrlOf(from.address));
    let firstMiss: Attempt<Source> | undefined;
    for await (const attempt of this.#attempts(location, url, link, from)) {
      if (attempt.kind !== "missing") return attempt;
      firstMiss ??= attempt;
    }
    if (isRemote(from.address) && url?.protocol === "file:" && link.namespace !== XML_NAMESPACE) {
      const message = `A remote schema may not refer to the local file "${location}". Map it in a catalog to allow this.`;
      this.#reporter.error("local-file-in-remote-schema", message, link.position);
      return { kind: "broken" };
    }
    return explain(firstMiss ?? UNOPENABLE, location, url);
  }

  /** The places where a location may lead, in order of precedence. Each is opened only when it is asked for. */
  async *#attempts(location: string, url: URL | undefined, link: Link, from: Reached): AsyncGenerator<Attempt<Source>> {
    const { namespace, position } = link;
    const mayDownload = namespace !== XML_NAMESPACE;
    const isUsable = (match: CatalogMatch | undefined): match is CatalogMatch =>
      match !== undefined && (mayDownload || !match.addresses.some(isRemote));

    const byLocation = (url && this.#catalogs.byLocation(url.href)) ?? this.#catalogs.byLocation(location);
    if (isUsable(byLocation)) yield this.#openMatch(byLocation, position, url?.href);

    const byPublicId = link.publicId === undefined ? undefined : this.#catalogs.byPublicId(link.publicId);
    if (isUsable(byPublicId)) yield this.#openMatch(byPublicId, position, url?.href);

    // Beside a link to the file, then beside the file itself.
    const addresses = [...new Set([from.address, from.source.file])].flatMap((base) =>
      addressesOf(location, baseUrlOf(base)),
    );
    const local = isRemote(from.address) ? [] : addresses.filter((address) => !isRemote(address));
    if (local.length > 0) yield this.#openFirst(local, position);

    // A catalogued copy may lack its neighbours, which the catalog knows by their published addresses.
    const published = from.publishedAs === undefined ? undefined : resolveUrl(location, from.publishedAs)?.href;
    const byPublished = published === undefined ? undefined : this.#catalogs.byLocation(published);
    if (isUsable(byPublished)) yield this.#openMatch(byPublished, position, published);

    const byNamespace = namespace ? this.#catalogs.byNamespace(namespace, true) : undefined;
    if (isUsable(byNamespace)) yield this.#openMatch(byNamespace, position);

    // Schemas written on Windows or macOS may misspell the case of a name, and nobody there notices.
    for (const file of local.flatMap((address) => pathIgnoringCase(address) ?? [])) {
      const opened = await this.#opener.open(file, position);
      if (opened.kind === "found") {
        const message = `"${location}" is taken to mean ${displayPath(file)}, which differs in case.`;
        this.#reporter.warn("location-case", message, position);
      }
      yield opened;
    }

    if (mayDownload && !byLocation && !byPublicId && addresses.some(isRemote))
      yield this.#openFirst(addresses.filter(isRemote), position);
  }

  async #openMatch(
    { addresses, entry }: CatalogMatch,
    at: SourcePosition,
    publishedAs?: string,
  ): Promise<Attempt<Source>> {
    const attempt = await this.#openFirst(addresses, at);
    if (attempt.kind === "found") return { ...attempt, publishedAs };
    if (attempt.kind === "broken") return attempt;
    return { ...attempt, reason: `the catalog entry at ${formatPosition(entry)} maps it, but ${attempt.reason}` };
  }

  async #openFirst(addresses: readonly string[], at: SourcePosition): Promise<Opened<Source>> {
    let firstMiss: Opened<Source> | undefined;
    for (const address of addresses) {
      const opened = await this.#opener.open(address, at);
      if (opened.kind !== "missing") return opened;
      firstMiss ??= opened;
    }
    return firstMiss ?? UNOPENABLE;
  }
}

const UNOPENABLE = {
  kind: "missing",
  reason: "only paths and file:, http: and https: addresses can be opened",
} as const;

function explain<Source extends ParsedFile>(
  attempt: Attempt<Source>,
  location: string,
  url: URL | undefined,
): Located<Source> {
  if (attempt.kind !== "missing") return attempt;
  const identifier = url && isRemote(url.href) ? url.href : location;
  const name = /[^/\\:=]*$/.exec(location.slice(-100))?.[0] || "schema.xsd";
  const entry = `<system systemId="${escapeAttribute(identifier) ?? identifier}" uri="path/to/${escapeAttribute(name) ?? name}"/>`;
  const advice = `To use a copy of your own, add ${entry} to a catalog.`;
  return { kind: "missing", message: `Cannot find "${identifier}": ${attempt.reason}.${attempt.hint ?? ""} ${advice}` };
}
