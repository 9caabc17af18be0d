import { describeValue } from "../../model/messages.js";
import { SoapFault } from "../model/errors.js";
import type { Implementation } from "../model/implementation.js";
import type { LinkedService, Operation } from "../model/linked-service.js";
import { checkKeys } from "../model/options.js";
import { HANDLER_KEYS, type HandlerOptions } from "./options.js";
import { noExtras, Reply } from "./reply.js";
import { RequestReader } from "./request.js";
import { Router } from "./router.js";

/** What `createHandler` returns: a function that answers a Fetch API `Request`. */
export type Handler = (request: Request) => Promise<Response>;

function answerOtherMethod({ method, url }: Request, wsdl: HandlerOptions["wsdl"]): Response {
  const wantsWsdl = wsdl !== undefined && /^(GET|HEAD)$/.test(method) && /[?&]wsdl=?(&|$)/i.test(url);
  if (!wantsWsdl)
    return new Response("This is a SOAP endpoint, which takes POST.", { status: 405, headers: { Allow: "POST" } });
  // Bytes are in the encoding that they declare.
  const headers = { "Content-Type": typeof wsdl === "string" ? "text/xml; charset=utf-8" : "text/xml" };
  return new Response(method === "GET" ? (wsdl as string | Uint8Array<ArrayBuffer>) : null, { headers });
}

export function handlerFor(service: LinkedService, implementation: Implementation, options: HandlerOptions): Handler {
  checkKeys(options, HANDLER_KEYS, "createHandler");
  if (typeof implementation !== "object" || implementation === null)
    throw new TypeError(
      `found ${describeValue(implementation)}; expected an object with a function for each operation`,
    );
  const { onError = (error) => console.error(error), wsdl } = options;
  const router = new Router(service);

  return async (request) => {
    if (request.method !== "POST") return answerOtherMethod(request, wsdl);
    const reply = new Reply(service, options);
    const response = noExtras();
    let operation: Operation | undefined;

    async function answer(): Promise<Response> {
      try {
        const {
          operation: found,
          input,
          ...call
        } = await new RequestReader(service, router, options, reply).read(request);
        const { method, name } = (operation = found);
        if (typeof implementation[method] !== "function")
          throw new TypeError(`the operation ${name} has no function ${method} in the implementation`);
        return reply.success(operation, await implementation[method](input, { ...call, request, response }), response);
      } catch (error) {
        // A fault that another service has given to the implementation is not meant for our caller.
        if (!(error instanceof SoapFault) || error.response) throw error;
        return reply.fault(error, operation, response);
      }
    }

    try {
      return await answer();
    } catch (error) {
      try {
        await onError(error, { request, operation: operation?.name });
      } catch (failure) {
        console.error(error, failure);
      }
      return reply.fault(new SoapFault({ reason: "Internal server error" }), undefined, noExtras());
    }
  };
}
