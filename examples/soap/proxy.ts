import { fetch, ProxyAgent } from "undici";
import { type Client, createClient, type Service } from "xsdbind/soap";

/** `proxy` is a URL, which may hold the proxy's user name and password. */
export function createProxiedClient<Operations>(
  service: Service<Operations>,
  endpoint: string,
  proxy: string,
): Client<Operations> {
  const dispatcher = new ProxyAgent(proxy);
  return createClient(service, { endpoint, fetch: (url, init) => fetch(url, { ...init, dispatcher }) });
}
