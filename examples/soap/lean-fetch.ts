import { request } from "undici";
import type { CallOptions } from "xsdbind/soap";

/** Stands in for `fetch` with undici's `request`, which makes no web streams. It does not ask for compression. */
export const leanFetch: CallOptions["fetch"] = async (url, { method, headers, body, signal }) => {
  const response = await request(url, { method, headers, body, signal });
  const received = new Headers();
  for (const [name, values = []] of Object.entries(response.headers))
    for (const value of [values].flat()) received.append(name, value);
  const chunks = response.body[Symbol.asyncIterator]();
  const cancel = async (): Promise<void> => void response.body.on("error", () => {}).destroy();
  return {
    status: response.statusCode,
    headers: received,
    body: { getReader: () => ({ read: () => chunks.next(), cancel }), cancel },
    arrayBuffer: () => response.body.arrayBuffer(),
  };
};
