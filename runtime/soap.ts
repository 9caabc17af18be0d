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
 * Makes an object with a method for each operation of a service.
 *
 * @example
 * const ferry = createClient(Ferry, { endpoint: "https://example.org/ferry" });
 * const booking = await ferry.book({ seats: 2 });
 */
export function createClient<Operations>(
  service: Service<Operations>,
  options: NoInfer<ClientOptions<Operations>> = {},
): Client<Operations> {
  return clientFor(linkService(service, registryOf), options as CallOptions) as Client<Operations>;
}

/**
 * Makes a function from a `Request` to a `Response`, which serves an implementation of a service.
 *
 * @example
 * const handler = createHandler(Ferry, { book: (request) => ({ price: request.getSeats() * 5 }) });
 */
export function createHandler<Operations>(
  service: Service<Operations>,
  implementation: NoInfer<Implementation<Operations>>,
  options: HandlerOptions = {},
): Handler {
  return handlerFor(linkService(service, registryOf), implementation as Implementation, options);
}
