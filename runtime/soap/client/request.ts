import { isPlainObject } from "../../operations/data/plain-object.js";
import { ValidationError } from "../../xml/errors.js";
import { asUri, quoted } from "../http/content-type.js";
import { pack } from "../http/payload.js";
import type { LinkedService, Operation } from "../model/linked-service.js";
import { addressingHeaders, ANONYMOUS, newMessageId } from "../write/addressing.js";
import { Dispatch } from "../write/dispatch.js";
import { securityHeader } from "../write/security.js";
import type { Endpoint } from "./endpoint.js";
import type { CallOptions, SoapRequest } from "./options.js";
import { withoutSecretValue } from "./secrets.js";

/** One call of an operation. */
export interface Call {
  readonly service: LinkedService;
  readonly operation: Operation;
  readonly endpoint: Endpoint;
  /** The client's and the call's own, joined. */
  readonly options: CallOptions;
  readonly clientOptions: CallOptions;
  readonly ownOptions: CallOptions;
}

export interface Outgoing extends SoapRequest {
  readonly body: string | Uint8Array<ArrayBuffer>;
  /** With WS-Addressing. */
  readonly messageId: string | undefined;
}

/** The client's SOAP headers go only to the operations that declare them. */
function soapHeaders({ operation, clientOptions, ownOptions: { headers } }: Call): unknown {
  if (!clientOptions.headers || (headers != null && !isPlainObject(headers))) return headers;
  const declared = Object.entries(clientOptions.headers).filter(([key]) =>
    operation.input.headers.some((part) => part.key === key),
  );
  return { ...Object.fromEntries(declared), ...headers };
}

function httpHeaders({ service, endpoint, clientOptions, ownOptions }: Call, action: string): Headers {
  const headers = new Headers();
  if (service.descriptor.version === "1.1") headers.set("SOAPAction", quoted(asUri(action)));
  if (endpoint.authorization) headers.set("Authorization", endpoint.authorization);
  for (const given of [clientOptions.httpHeaders, ownOptions.httpHeaders]) {
    for (const [name, value] of given && Symbol.iterator in given ? given : Object.entries(given ?? {})) {
      try {
        if (typeof value !== "string") throw new TypeError();
        headers.set(name, value);
      } catch {
        // The platform's own message quotes the value.
        throw new TypeError(`httpHeaders has a name or a value that HTTP cannot carry, at ${JSON.stringify(name)}`);
      }
    }
  }
  return headers;
}

/** Validates the input, and writes the request. Throws a `ValidationError`. */
export async function writeRequest(call: Call, input: unknown): Promise<Outgoing> {
  const { service, operation, endpoint, options } = call;
  const { version } = service.descriptor;
  const {
    addressing = service.descriptor.addressing,
    mtom = service.descriptor.mtom,
    security,
    otherHeaders,
  } = options;
  const dispatch = new Dispatch(service, options, mtom === true);
  const {
    to = endpoint.url,
    action = operation.input.action,
    messageId = addressing ? newMessageId() : undefined,
  } = typeof addressing === "object" ? addressing : {};
  const ReplyTo = operation.output && ANONYMOUS;
  const blocks =
    (security ? await securityHeader(security, dispatch.prefix) : "") +
    (addressing ? addressingHeaders({ Action: action, MessageID: messageId, ReplyTo, To: to }) : "") +
    dispatch.headers(operation.input.headers, soapHeaders(call), "headers") +
    (otherHeaders ? dispatch.roots(otherHeaders, "otherHeaders") : "");
  const content = dispatch.body(operation.input, input, false);
  if (dispatch.issues.length) throw new ValidationError(dispatch.issues.map(withoutSecretValue));

  // With WS-Addressing, HTTP must not name another action than the header does.
  const httpAction = addressing ? action : operation.soapAction;
  const headers = httpHeaders(call, httpAction);
  const request = { operation: operation.name, url: endpoint.url, headers, text: dispatch.envelope(blocks, content) };
  const replaced = options.onRequest && (await options.onRequest(request));
  const text = typeof replaced === "string" ? replaced : request.text;
  const { contentType, body } = pack(text, version, httpAction, dispatch.attachments);
  if (dispatch.attachments || !headers.has("Content-Type")) headers.set("Content-Type", contentType);
  return { ...request, text, body, messageId };
}
