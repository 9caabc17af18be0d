import { writeBase64 } from "../../values/datatypes/binary.js";
import { percentDecoded } from "../../xml/percent-decoded.js";

export interface Endpoint {
  /** Without a user name or a password. */
  readonly url: string;
  /** For messages: without the query too, which may hold a key. */
  readonly label: string;
  readonly password: string;
  readonly authorization: string | undefined;
}

/** In a page, an address may be relative. No error shows the address, since it may hold a password. */
export function parseEndpoint(address: string | URL | undefined, service: string): Endpoint {
  if (!address) throw new TypeError(`the WSDL has no address for ${service}; pass the option endpoint`);
  const base = (globalThis as { location?: { href: string } }).location?.href;
  if (!URL.canParse(String(address), base))
    throw new TypeError(`the address of ${service} is no URL; pass one as the option endpoint`);
  const url = new URL(address, base);
  const [username, password] = [percentDecoded(url.username), percentDecoded(url.password)];
  const authorization =
    username || password ? `Basic ${writeBase64(new TextEncoder().encode(`${username}:${password}`))}` : undefined;
  url.username = url.password = url.hash = "";
  return { url: url.href, label: url.href.split("?", 1)[0]!, password, authorization };
}
