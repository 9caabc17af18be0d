import { causeOf } from "../diagnostics/format.js";
import { pastLimit } from "../load/options.js";
import type { LoadContextLimits, LoadContextOptions } from "./options.js";

export type Download =
  | { readonly kind: "read"; readonly content: Uint8Array | string; /** After redirects. */ readonly url: string }
  /** The server says that there is no such file. `reason` is a clause. */
  | { readonly kind: "absent"; readonly reason: string }
  | { readonly kind: "failed"; readonly code: "limit" | "download"; readonly reason: string };

class PastLimit extends Error {}

/** The files of one call, within its limits on size and time. */
export class Downloads {
  readonly #fetch: LoadContextOptions["fetch"];
  readonly #limits: LoadContextLimits;
  readonly #stop = new AbortController();
  /** Rejects once a limit has been passed. A `fetch` of the caller's may ignore its signal. */
  readonly #stopped: Promise<never>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #totalSize = 0;

  constructor(fetch: LoadContextOptions["fetch"], limits: LoadContextLimits) {
    const { signal } = this.#stop;
    this.#fetch = fetch;
    this.#limits = limits;
    this.#stopped = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason as Error)));
    this.#stopped.catch(() => undefined);
  }

  /** For a file that the caller gave. */
  take(url: string, content: Uint8Array | string): Promise<Download> {
    return this.#attempt(() => {
      this.#count(content.length, content.length);
      return { kind: "read", content, url };
    });
  }

  async fetch(url: string): Promise<Download> {
    // A browser's `fetch` refuses to be called as a method of another object.
    const fetch = this.#fetch;
    if (!fetch) return { kind: "absent", reason: 'it is not among the given texts, and there is no option "fetch"' };
    const { downloadTime } = this.#limits;
    // A longer delay would make the timer fire at once.
    if (downloadTime < 2 ** 31)
      this.#timer ??= setTimeout(() => this.#stop.abort(this.#past("the time", "downloadTime")), downloadTime);
    return this.#attempt(async () => {
      const response = await fetch(url, { signal: this.#stop.signal });
      if (typeof response?.ok !== "boolean") throw new TypeError('the option "fetch" must return a Response');
      if (response.ok) return { kind: "read", content: await this.#bodyOf(response), url: response.url || url };
      void response.body?.cancel().catch(() => undefined);
      const reason = `the server answered ${response.status}`;
      return [404, 410].includes(response.status)
        ? { kind: "absent", reason }
        : { kind: "failed", code: "download", reason };
    });
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  async #attempt(get: () => Download | Promise<Download>): Promise<Download> {
    try {
      this.#stop.signal.throwIfAborted();
      return await Promise.race([get(), this.#stopped]);
    } catch (error) {
      const cause: unknown = this.#stop.signal.reason ?? error;
      if (cause instanceof PastLimit) this.#stop.abort(cause);
      return { kind: "failed", code: cause instanceof PastLimit ? "limit" : "download", reason: causeOf(cause) };
    }
  }

  /** Piece by piece, since a body may have no end. */
  async #bodyOf(response: Response): Promise<Uint8Array> {
    const reader = (response.body as ReadableStream<Uint8Array<ArrayBuffer>> | null)?.getReader?.();
    if (!reader) {
      const whole = new Uint8Array(await response.arrayBuffer());
      this.#count(whole.length, whole.length);
      return whole;
    }
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    try {
      for (let size = 0, piece; (piece = (await reader.read()).value); pieces.push(piece)) {
        this.#stop.signal.throwIfAborted();
        this.#count(piece.length, (size += piece.length));
      }
    } catch (error) {
      void reader.cancel().catch(() => undefined);
      throw error;
    }
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  }

  #count(added: number, fileSize: number): void {
    if (fileSize > this.#limits.fileSize) throw this.#past("its size", "fileSize");
    if ((this.#totalSize += added) > this.#limits.totalSize) throw this.#past("the size of all files", "totalSize");
  }

  #past(subject: string, limit: keyof LoadContextLimits): PastLimit {
    return new PastLimit(`${subject} ${pastLimit(limit, this.#limits)}`);
  }
}
