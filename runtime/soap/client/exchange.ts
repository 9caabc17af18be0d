import { LimitError } from "../../xml/errors.js";
import { BodyCollector } from "../http/body.js";
import { type SoapResponse, SoapTransportError } from "../model/errors.js";
import { type FetchResponse, headersOf } from "./fetch.js";
import type { Call, Outgoing } from "./request.js";

const USUAL_TIMEOUT = 60_000;
const MOST_REDIRECTS = 5;

/** `setTimeout` fires at once for more. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Network errors keep their reason in `cause`. */
function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && error.errors.length) return reasonOf(error.errors[0]);
  return !(error instanceof Error)
    ? String(error)
    : error.cause instanceof Error
      ? reasonOf(error.cause)
      : error.message;
}

/** Sends one request, once, and collects its response. */
export class Exchange {
  readonly #call: Call;
  readonly #request: Outgoing;
  readonly #body = new BodyCollector();
  #response: FetchResponse | undefined;
  #redirects = 0;

  constructor(call: Call, request: Outgoing) {
    this.#call = call;
    this.#request = request;
  }

  /** For an error: the response as far as it has come, decoded as well as it can be. */
  get partial(): SoapResponse | undefined {
    if (!this.#response) return undefined;
    const [{ status }, headers] = [this.#response, headersOf(this.#response)];
    return { status, headers, text: new TextDecoder().decode(this.#body.bytes), attachments: new Map() };
  }

  /** Rejects with a `SoapTransportError`, a `LimitError`, or the reason of the caller's signal. */
  async run(limit: number): Promise<{ status: number; headers: Headers; bytes: Uint8Array }> {
    const {
      options: { signal, timeout = USUAL_TIMEOUT },
      endpoint,
    } = this.#call;
    signal?.throwIfAborted();
    const controller = new AbortController();
    let stop: (reason: unknown) => void;
    // A fetch of the caller's may not heed the signal.
    const stopped = new Promise<never>((_, reject) => {
      stop = (reason) => {
        reject(reason);
        controller.abort(reason);
        this.#body.cancel();
      };
    });
    const onAbort = (): void => stop(signal!.reason);
    const onTimeout = (): void =>
      stop(new SoapTransportError("timeout", `${endpoint.label} gave no whole response within ${timeout} ms`));
    const timer = timeout <= LONGEST_TIMER ? setTimeout(onTimeout, timeout) : undefined;
    signal?.addEventListener("abort", onAbort);
    try {
      await Promise.race([stopped, this.#receive(controller.signal, limit)]);
      return { status: this.#response!.status, headers: headersOf(this.#response!), bytes: this.#body.bytes };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    }
  }

  async #receive(signal: AbortSignal, limit: number): Promise<void> {
    const { label } = this.#call.endpoint;
    try {
      const response = await this.#follow(signal);
      await this.#body.read((this.#response = response), limit);
    } catch (cause) {
      if (cause instanceof LimitError) throw cause;
      const what = this.#response ? `the response of ${label} broke off` : `the request to ${label} failed`;
      throw new SoapTransportError("network", `${what}: ${reasonOf(cause)}`, { cause });
    }
    const { status, type, headers } = this.#response;
    if (type !== "opaqueredirect" && !(status >= 300 && status < 400 && headers.get("Location") !== null)) return;
    if (this.#redirects === MOST_REDIRECTS)
      throw new SoapTransportError("redirect", `${label} redirects more than ${MOST_REDIRECTS} times`);
    const target = this.#targetOf(this.#response, this.#request.url);
    const where = target ? ` to ${target.origin}${target.pathname}` : "";
    const advice =
      "only 307 and 308 within the same origin are followed, so pass the new address as endpoint if you trust it";
    throw new SoapTransportError(
      "redirect",
      `${label} redirects${where}${status ? ` with HTTP ${status}` : ""}; ${advice}`,
    );
  }

  /** The envelope itself may hold credentials, so it goes to no other origin. Other statuses would turn POST into GET. */
  async #follow(signal: AbortSignal): Promise<FetchResponse> {
    const { fetch: send = fetch } = this.#call.options;
    const { body } = this.#request;
    const headers = Object.fromEntries(this.#request.headers);
    for (let { url } = this.#request; ; this.#redirects++) {
      const response = await send(url, { method: "POST", headers, body, signal, redirect: "manual" });
      const target = response.status === 307 || response.status === 308 ? this.#targetOf(response, url) : undefined;
      const isSafe = target && target.origin === new URL(url).origin && !target.username && !target.password;
      if (!isSafe || this.#redirects === MOST_REDIRECTS) return response;
      await response.body?.cancel?.();
      signal.throwIfAborted();
      url = target.href;
    }
  }

  #targetOf({ headers }: FetchResponse, url: string): URL | undefined {
    const location = headers.get("Location");
    return location !== null && URL.canParse(location, url) ? new URL(location, url) : undefined;
  }
}
