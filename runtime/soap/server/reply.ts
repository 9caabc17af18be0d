import type { ExpandedName } from "../../xml/expanded-name.js";
import { pack } from "../http/payload.js";
import type { SoapVersion } from "../model/descriptors.js";
import type { SoapFault } from "../model/errors.js";
import type { Invocation } from "../model/implementation.js";
import type { LinkedService, Operation } from "../model/linked-service.js";
import { addressingHeaders, FAULT_ACTION, newMessageId } from "../write/addressing.js";
import { Dispatch } from "../write/dispatch.js";
import { declaredFault, statusFor, writeFault } from "../write/fault.js";
import { element } from "../write/markup.js";
import type { HandlerOptions } from "./options.js";

type Extras = Invocation["response"];

export const noExtras = (): Extras => ({ headers: {}, otherHeaders: [], httpHeaders: new Headers() });

/** The answer to one request. Reading the request fills in how it is to be given. */
export class Reply {
  version: SoapVersion;
  /** For a fault that HTTP has a status of its own for. */
  status: number | undefined;
  wasAskedInMtom: boolean = false;
  /** Set where the request used WS-Addressing. */
  addressing: { readonly relatesTo: string | undefined } | undefined;
  notUnderstood: readonly ExpandedName[] = [];
  readonly #service: LinkedService;
  readonly #options: HandlerOptions;

  constructor(service: LinkedService, options: HandlerOptions) {
    this.#service = service;
    this.#options = options;
    this.version = service.descriptor.version;
  }

  /** Throws a `ValidationError` for an output that is not valid. */
  success({ output }: Operation, given: unknown, extras: Extras): Response {
    if (!output) return new Response(null, { status: 202, headers: extras.httpHeaders });
    const usesMtom = this.#options.mtom ?? (this.wasAskedInMtom || this.#service.descriptor.mtom === true);
    const dispatch = new Dispatch(this.#service, this.#options, usesMtom, this.version);
    const headers = dispatch.headers(output.headers, extras.headers, "headers");
    return this.#respond(dispatch, 200, output.action, headers, dispatch.body(output, given, true), extras);
  }

  fault(fault: SoapFault, operation: Operation | undefined, extras: Extras): Response {
    const dispatch = new Dispatch(this.#service, this.#options, false, this.version);
    const declared = declaredFault(this.#service, fault, operation?.faults ?? []);
    const refusals = (this.version === "1.2" ? this.notUnderstood : []).map(({ namespace, local }) =>
      element(
        `${dispatch.prefix}:NotUnderstood`,
        "",
        namespace ? { "xmlns:header": namespace, qname: `header:${local}` } : { qname: local },
      ),
    );
    const headers = refusals.join("") + dispatch.headers(operation?.output?.headers ?? [], extras.headers, "headers");
    const status = this.status ?? statusFor(this.version, fault);
    return this.#respond(
      dispatch,
      status,
      declared?.action ?? FAULT_ACTION,
      headers,
      writeFault(dispatch, fault, declared),
      extras,
    );
  }

  #respond(
    dispatch: Dispatch,
    status: number,
    Action: string,
    declared: string,
    content: string,
    extras: Extras,
  ): Response {
    const addressing = this.addressing && { Action, MessageID: newMessageId(), RelatesTo: this.addressing.relatesTo };
    const blocks = addressingHeaders(addressing ?? {}) + declared + dispatch.roots(extras.otherHeaders, "otherHeaders");
    const { contentType, body } = pack(dispatch.envelope(blocks, content), this.version, "", dispatch.attachments);
    const headers = new Headers(extras.httpHeaders);
    headers.set("Content-Type", contentType);
    return new Response(body, { status, headers });
  }
}
