// Only what the client uses of fetch. The DOM's, Node's and undici's own types for it do not fit each other.
import type { HasBody } from "../http/body.js";

export interface FetchInit {
  readonly method: "POST";
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array<ArrayBuffer>;
  readonly signal: AbortSignal;
  readonly redirect: "manual";
}

export interface FetchResponse extends HasBody {
  readonly status: number;
  readonly type?: string;
  readonly headers: { get(name: string): string | null; forEach(visit: (value: string, name: string) => void): void };
}

export type Fetch = (url: string, init: FetchInit) => Promise<FetchResponse>;

/** Another library's fetch has a class of its own for headers. */
export function headersOf({ headers }: FetchResponse): Headers {
  if (headers instanceof Headers) return headers;
  const copy = new Headers();
  headers.forEach((value, name) => copy.append(name, value));
  return copy;
}
