import { setTimeout as sleep } from "node:timers/promises";
import type * as Undici from "undici";
import { causeOf } from "../../diagnostics/format.js";
import { isRemote } from "../addresses.js";
import { pastLimit, type LoadLimits } from "../options.js";

const MOST_REDIRECTS = 10;
const FIRST_PAUSE_MS = 250;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const NOT_THERE = new Set([404, 410]);
const MAY_PASS = new Set([408, 425, 429, 500, 502, 503, 504]);
// Servers that negotiate would otherwise send the page that describes a schema.
const HEADERS = { accept: "application/xml, text/xml, */*;q=0.1", "user-agent": "xsdbind" };

/** A `reason` is a clause, such as "the server answered 404". */
export type Fetched =
  /** `url` is the address after redirects. */
  | { readonly kind: "fetched"; readonly url: string; readonly bytes: Uint8Array }
  | { readonly kind: "missing"; readonly reason: string }
  | { readonly kind: "failed"; readonly code: string; readonly reason: string; readonly mayPass?: boolean };

interface Client {
  readonly fetch: typeof Undici.fetch;
  readonly dispatcher: Undici.Dispatcher;
}

/** Makes the generator's requests, through the proxy that the environment names. */
export class Downloader {
  readonly #limits: LoadLimits;
  #client: Promise<Client> | undefined;

  constructor(limits: LoadLimits) {
    this.#limits = limits;
  }

  async download(url: string): Promise<Fetched> {
    for (let retry = 0; ; retry++) {
      const result = await this.#attempt(url);
      if (result.kind !== "failed" || !result.mayPass) return result;
      if (retry >= this.#limits.retries) {
        return retry === 0 ? result : { ...result, reason: `${result.reason} (tried ${retry + 1} times)` };
      }
      await sleep(FIRST_PAUSE_MS * 2 ** Math.min(retry, 5));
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
      const reason = signal.aborted ? `the download ${pastLimit("downloadTime", this.#limits)} ms` : causeOf(error);
      return failed(reason, true);
    }
  }

  async #follow(start: URL, { fetch, dispatcher }: Client, signal: AbortSignal): Promise<Fetched> {
    let url = start;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.username || url.password) return failed("a password in an address would end up in the lock file");
      const response = await fetch(url, { dispatcher, signal, headers: HEADERS, redirect: "manual" });
      if (response.status === 200) return this.#readBody(response, url.href);
      await response.body?.cancel();
      const location = REDIRECTS.has(response.status) ? response.headers.get("location") : null;
      if (location === null) {
        const reason = `the server answered ${response.status} ${response.statusText}`.trimEnd();
        return NOT_THERE.has(response.status)
          ? { kind: "missing", reason }
          : failed(reason, MAY_PASS.has(response.status));
      }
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

function failed(reason: string, mayPass = false): Fetched {
  return { kind: "failed", code: "download-failed", reason, mayPass };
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
