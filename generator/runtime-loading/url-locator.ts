import { XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";
import { startOf } from "../diagnostics/format.js";
import { isDtdName, parseSchemaXml, type SchemaFile } from "../load/graph/schema-files.js";
import { refusesHtml } from "../load/html-page.js";
import type { Link, Located, Reached } from "../load/locate/locator.js";
import { pastLimit } from "../load/options.js";
import { isRemote, resolveUrl } from "../load/urls.js";
import type { Downloads } from "./downloads.js";
import type { LoadContextLimits, SchemaText } from "./options.js";

/** The base of relative addresses where there is no page. Files under it can only be given as text. */
const NOWHERE = "given:/";
const BROKEN = { kind: "broken" } as const;

export interface LocatorSetting {
  readonly texts: readonly SchemaText[];
  /** Those that need no file. */
  readonly namespaces: ReadonlySet<string>;
  readonly downloads: Downloads;
  readonly limits: LoadContextLimits;
  readonly reporter: Reporter;
}

function absolute(reference: string, base: string): string | undefined {
  return resolveUrl(reference, base)?.href.replace(/#.*/s, "");
}

/** An address that the caller gave, as a page would read it. */
function ownAddress(given: string): string {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  return (page && absolute(given, page)) ?? absolute(given, NOWHERE) ?? given;
}

/** For messages, which may be logged: without a password. */
const shown = (url: string): string => url.replace(NOWHERE, "").replace(/^(\w+:\/\/)[^/@]*@/, "$1");

/** Finds schemas among the given texts, or else through `fetch`. */
export class UrlLocator {
  readonly #setting: LocatorSetting;
  readonly #texts = new Map<string, SchemaText["text"]>();
  readonly #byAddress = new Map<string, Promise<Located<SchemaFile>>>();
  /** By the address after redirects. */
  readonly #files = new Map<string, SchemaFile | undefined>();
  #isPastLimit = false;

  constructor(setting: LocatorSetting) {
    this.#setting = setting;
    for (const { url, text } of setting.texts) {
      const address = ownAddress(String(url));
      if (this.#texts.has(address))
        throw new TypeError(`two schemas have the url "${shown(address)}"; give each its own`);
      this.#texts.set(address, text);
    }
  }

  entry(input: string): Promise<Located<SchemaFile>> {
    const address = ownAddress(input);
    return this.#open(address, !address.startsWith(NOWHERE), startOf(shown(address)));
  }

  async link({ location, namespace, position }: Link, from: Reached): Promise<Located<SchemaFile> | undefined> {
    const needsNoFile =
      namespace !== undefined && (namespace === XML_NAMESPACE || this.#setting.namespaces.has(namespace));
    if (location === undefined || needsNoFile) return undefined;
    const address = absolute(location, from.address) ?? location;
    // In Deno and Bun, `fetch` also reads local files. A schema may lead to such an address only if it came from one.
    const isAlike = !this.#texts.has(from.address) && address.split(":")[0] === from.address.split(":")[0];
    return this.#open(address, isRemote(address) || isAlike, position);
  }

  async #open(address: string, mayFetch: boolean, at: SourcePosition): Promise<Located<SchemaFile>> {
    const { limits } = this.#setting;
    if (!mayFetch && !this.#texts.has(address))
      return missing(address, "it is not among the given texts, and is no http: or https: address");
    if (!this.#byAddress.has(address)) {
      if (this.#byAddress.size >= limits.documents)
        return this.#refuse("limit", `The number of files ${pastLimit("documents", limits)}.`, at);
      this.#byAddress.set(address, this.#read(address, at));
    }
    return this.#byAddress.get(address)!;
  }

  async #read(address: string, at: SourcePosition): Promise<Located<SchemaFile>> {
    const { downloads, limits, reporter } = this.#setting;
    if (isDtdName(address))
      return this.#refuse(
        "not-a-schema",
        `${shown(address)} is a DTD. Load it with loadContext from xsdbind/generator.`,
        at,
      );
    const text = this.#texts.get(address);
    const got = await (text === undefined ? downloads.fetch(address) : downloads.take(address, text));
    if (got.kind === "absent") return missing(address, got.reason);
    if (got.kind === "failed") return this.#refuse(got.code, `Cannot use ${shown(address)}: ${got.reason}.`, at);
    const { url, content } = got;
    if (!this.#files.has(url)) {
      const isPage = refusesHtml(content, shown(url), at, reporter);
      this.#files.set(url, isPage ? undefined : parseSchemaXml(content, shown(url), limits, reporter));
    }
    const source = this.#files.get(url);
    return source ? { kind: "found", source, address: url } : BROKEN;
  }

  /** Once a limit has been passed, every further file would say so again. */
  #refuse(code: string, message: string, at: SourcePosition): Located<SchemaFile> {
    if (!this.#isPastLimit) this.#setting.reporter.error(code, message, at);
    this.#isPastLimit ||= code === "limit";
    return BROKEN;
  }
}

function missing(address: string, reason: string): Located<SchemaFile> {
  return { kind: "missing", message: `Cannot find "${shown(address)}": ${reason}.` };
}
