import { Agent, fetch } from "undici";
import { type Client, createClient, type Service } from "xsdbind/soap";

/** All three are PEM text. `ca` is the authority that issued the server's certificate. */
export function createMutualTlsClient<Operations>(
  service: Service<Operations>,
  endpoint: string,
  tls: { cert: string; key: string; ca: string },
): Client<Operations> {
  const dispatcher = new Agent({ connect: tls });
  return createClient(service, { endpoint, fetch: (url, init) => fetch(url, { ...init, dispatcher }) });
}
