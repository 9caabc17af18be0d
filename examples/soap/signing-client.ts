import { type Client, createClient, type Service } from "xsdbind/soap";
import { sign } from "./sign.js";
import { verify } from "./verify.js";

/** `key` and `cert` are the client's own, and `serviceCert` is the service's. All three are PEM text. */
export function createSigningClient<Operations>(
  service: Service<Operations>,
  endpoint: string,
  { key, cert, serviceCert }: { key: string; cert: string; serviceCert: string },
): Client<Operations> {
  return createClient(service, {
    endpoint,
    security: { timestamp: true },
    // With MTOM, binary values would be outside the signed text.
    mtom: false,
    onRequest: (request) => sign(request.text, { key, cert }),
    onResponse: (response) => verify(response, serviceCert),
  });
}
