// SOAP clients and servers for the services in `soap-services.ts`.
import { type Context, registryOf } from "./context.js";
import { type Client, clientFor, type ClientOptions } from "./soap/client/client.js";
import type { CallOptions } from "./soap/client/options.js";
import type { ServiceOf } from "./soap/model/descriptors.js";
import type { Implementation } from "./soap/model/implementation.js";
import { linkService } from "./soap/model/linked-service.js";
import type { UntypedOperations } from "./soap/model/types.js";
import { type Handler, handlerFor } from "./soap/server/handler.js";
import type { HandlerOptions } from "./soap/server/options.js";

export type { Client, ClientOptions, CallOptions, Handler, HandlerOptions, Implementation };
export type { SoapRequest } from "./soap/client/options.js";
export type { Answer } from "./soap/client/response.js";
export { itemsOf } from "./soap/model/arrays.js";
export {
  responseOf,
  SoapFault,
  type SoapFaultInit,
  type SoapResponse,
  SoapTransportError,
} from "./soap/model/errors.js";
export { WS_SECURITY } from "./soap/model/namespaces.js";
export type { EncodedArray, EncodedParts, Parts } from "./soap/model/types.js";
export type { Invocation } from "./soap/model/implementation.js";
export type { AddressingOptions } from "./soap/write/addressing.js";
export type { SecurityOptions } from "./soap/write/security.js";

/** One SOAP binding of a WSDL: a constant of `soap-services.ts`, or one of the `services` of `loadContext`. */
export type Service<Operations = UntypedOperations> = ServiceOf<Operations, Context>;

/**
 * Returns a SOAP client with an async method for each operation of a service. Requests and responses are validated.
 *
 * A call rejects with a `SoapFault` if the service answers with a fault, a `SoapTransportError` if no SOAP response
 * arrives, a `ValidationError` if a message is not valid, or a `LimitError` if it exceeds one of the `limits`. The
 * client never retries.
 *
 * @example
 * ```ts
 * import { createClient, createHandler } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const server = createHandler(Ferry, { book: () => ({ reference: "AB1234", price: "12.50" }), cancel() {} });
 * const client = createClient(Ferry, {
 *   endpoint: "http://127.0.0.1:8080/ferry",
 *   fetch: (url, init) => server(new Request(url, init)), // leave this out to use the network
 * });
 * const booking = await client.book({ day: "2026-05-01", passenger: ["Ada"] });
 * console.log(booking.getReference()); // => AB1234
 * ```
 */
export function createClient<Operations>(
  service: Service<Operations>,
  options: NoInfer<ClientOptions<Operations>> = {},
): Client<Operations> {
  return clientFor(linkService(service, registryOf), options as CallOptions) as Client<Operations>;
}

/**
 * Returns a SOAP server for a service, as a function from a Fetch API `Request` to a `Response`. The handler validates
 * each request, calls your implementation of the operation, and validates the result.
 *
 * To answer with a fault, throw a `SoapFault`. Any other error goes to `onError`, and its details are not sent to the
 * caller.
 *
 * @example
 * ```ts
 * import { createClient, createHandler } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const handler = createHandler(Ferry, {
 *   book: (request) => ({ reference: "AB1234", price: request.getPassenger().length * 12 }),
 *   cancel() {},
 * });
 * const client = createClient(Ferry, { fetch: (url, init) => handler(new Request(url, init)) });
 * const booking = await client.book({ day: "2026-05-01", passenger: ["Ada", "Grace"] });
 * console.log(booking.getPrice().toNumber()); // => 24
 * ```
 */
export function createHandler<Operations>(
  service: Service<Operations>,
  implementation: NoInfer<Implementation<Operations>>,
  options: HandlerOptions = {},
): Handler {
  return handlerFor(linkService(service, registryOf), implementation as Implementation, options);
}
