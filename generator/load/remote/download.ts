import { isUtf8 } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import type * as Undici from "undici";
import { causeOf } from "../../diagnostics/format.js";
import { isRemote } from "../urls.js";
import { pastLimit, type LoadLimits } from "../options.js";
import { backOff, requestedPause, setbackOf, statusMayPass } from "./retrying.js";

const MOST_REDIRECTS = 10;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const NOT_THERE = new Set([404, 410]);
/** A proxy that passes a file on may answer 203. */
const WHOLE_FILE = new Set([200, 203]);
// Servers that negotiate would otherwise send the page that describes a schema.
const HEADERS = { accept: "application/xml, text/xml, */*;q=0.1", "user-agent": "xsdbind" };
const PAST_CACHES = { "cache-control": "no-cache", pragma: "no-cache" };

/** A `reason` is a clause, such as "the server answered 404". */
export type Fetched =
  /** `url` is the address after redirects. */
  | { readonly kind: "fetched"; readonly url: string; readonly bytes: Uint8Array }
  | { readonly kind: "missing"; readonly reason: string }
  | {
      readonly kind: "failed";
      readonly code: string;
      readonly reason: string;
      readonly mayPass?: boolean;
      /** Milliseconds that the server asks us to wait. */
      readonly pause?: number;
    };

interface Client {
  readonly fetch: typeof Undici.fetch;
  readonly dispatcher: Undici.Dispatcher;
}

/** Makes the generator's requests, through the proxy that the environment names. */
export class Downloader {
  readonly #limits: LoadLimits;
  readonly #headers: Record<string, string>;
  #client: Promise<Client> | undefined;

  /** @param refresh Asks the caches on the way not to answer for the server. */
  constructor(limits: LoadLimits, refresh: boolean) {
    this.#headers = refresh ? { ...HEADERS, ...PAST_CACHES } : HEADERS;
    this.#limits = limits;
  }

  async download(url: string): Promise<Fetched> {
    for (let retry = 0; ; retry++) {
      const result = await this.#attempt(url);
      if (result.kind !== "failed" || !result.mayPass) return result;
      if (retry >= this.#limits.retries) {
        return retry === 0 ? result : { ...result, reason: `${result.reason} (tried ${retry + 1} times)` };
      }
      const { reason, pause = 0 } = result;
      if (pause > Math.min(this.#limits.downloadTime, LONGEST_TIMER_MS)) {
        const wait = `a wait of ${Math.ceil(pause / 1000)} s, which ${pastLimit("downloadTime", this.#limits)} ms`;
        return failed(`${reason}, and asks for ${wait}`);
      }
      await sleep(Math.max(pause, backOff(retry)));
    }
  }

  async close(): Promise<void> {
    const client = await this.#client?.catch(() => undefined);
    await client?.dispatcher.destroy();
  }

  async #attempt(url: string): Promise<Fetched> {
    let client: Client;
    try {
      client = await (this.#client ??= connect());
    } catch (error) {
      return failed(`the proxy named by HTTP_PROXY or HTTPS_PROXY is unusable: ${causeOf(error)}`);
    }
    const signal = AbortSignal.timeout(Math.min(Math.ceil(this.#limits.downloadTime), LONGEST_TIMER_MS));
    try {
      return await this.#follow(new URL(url), client, signal);
    } catch (error) {
      if (signal.aborted) return failed(`the download ${pastLimit("downloadTime", this.#limits)} ms`, true);
      const { reason, mayPass } = setbackOf(error, causeOf(error));
      return failed(reason, mayPass);
    }
  }

  async #follow(start: URL, { fetch, dispatcher }: Client, signal: AbortSignal): Promise<Fetched> {
    let url = start;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.username || url.password) return failed("a password in an address would end up in the lock file");
      const response = await fetch(url, { dispatcher, signal, headers: this.#headers, redirect: "manual" });
      if (WHOLE_FILE.has(response.status)) return this.#readBody(response, url.href);
      await response.body?.cancel();
      const location = locationOf(response);
      if (location === undefined) return refusal(response);
      const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
      if (!next || !isRemote(next.href)) return failed(`it redirects to ${location}, which is no http(s) address`);
      if (url.protocol === "https:" && next.protocol === "http:")
        return failed(`it redirects to the insecure ${next.href}`);
      url = next;
      url.hash = "";
    }
    return failed(`it redirects more than ${MOST_REDIRECTS} times`);
  }

  /** Counts bytes as they are unpacked, since a declared length may be absent, false, or that of the packed body. */
  async #readBody(response: Undici.Response, url: string): Promise<Fetched> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > this.#limits.fileSize) {
        return { kind: "failed", code: "limit", reason: `the download ${pastLimit("fileSize", this.#limits)}` };
      }
      chunks.push(chunk);
    }
    return { kind: "fetched", url, bytes: Buffer.concat(chunks) };
  }
}

function refusal({ status, statusText, headers }: Undici.Response): Fetched {
  const reason = `the server answered ${status} ${statusText}`.trimEnd();
  if (NOT_THERE.has(status)) return { kind: "missing", reason };
  return failed(reason, statusMayPass(status), requestedPause(headers.get("retry-after"), headers.get("date")));
}

/** A header comes as one character for each byte. As in browsers, those are UTF-8, or else are sent back as they are. */
function locationOf({ status, headers }: Undici.Response): string | undefined {
  const location = REDIRECTS.has(status) ? headers.get("location") : null;
  if (location === null) return undefined;
  const bytes = Buffer.from(location, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return location.replace(/[\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

function failed(reason: string, mayPass = false, pause = 0): Fetched {
  return { kind: "failed", code: "download-failed", reason, mayPass, pause };
}

async function connect(): Promise<Client> {
  // Imported here, since most runs download nothing.
  const { fetch, EnvHttpProxyAgent } = await import("undici");
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy: proxyFrom("http_proxy"),
    httpsProxy: proxyFrom("https_proxy"),
    // Many proxies tunnel only to port 443, so plain HTTP goes to them as ordinary requests.
    proxyTunnel: false,
  });
  return { fetch, dispatcher };
}

/** People write `host:port` as well as a URL. */
function proxyFrom(variable: string): string {
  const proxy = process.env[variable] || process.env[variable.toUpperCase()] || "";
  return proxy === "" || proxy.includes("://") ? proxy : `http://${proxy}`;
}
