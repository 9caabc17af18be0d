import type { GenericElement } from "../../objects/generic.js";
import type { Issue } from "../../xml/errors.js";

/** An HTTP response, as it was received. */
export interface SoapResponse {
  /** The HTTP status code. */
  readonly status: number;
  /** The HTTP headers. */
  readonly headers: Headers;
  /** The body, or the envelope of a multipart response. If the response broke off, this is the part that arrived. */
  readonly text: string;
  /** The other parts of a multipart response, by Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
}

/** What the constructor of `SoapFault` takes. */
export interface SoapFaultInit<Detail = unknown> {
  /** The explanation for people to read. */
  readonly reason: string;
  /** `Client`, `Server` (the default), their SOAP 1.2 names `Sender` and `Receiver`, or `{namespace}local`. */
  readonly code?: string | undefined;
  /**
   * More specific codes, each as `{namespace}local`. SOAP 1.1 has only one code, so the last subcode is sent as that
   * code.
   */
  readonly subcodes?: readonly string[] | undefined;
  /** The fault's detail: an instance or a string. With `faultName`, it may also be plain data. */
  readonly detail?: Detail;
  /** The name of one of the operation's declared faults. */
  readonly faultName?: string | undefined;
  /** The address of the node that failed. */
  readonly actor?: string | undefined;
}

/**
 * A SOAP fault. A client's call rejects with it when the service answers with a fault. In a handler, throw it to answer
 * with a fault.
 *
 * @example
 * ```ts
 * import { createClient, createHandler, SoapFault } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const handler = createHandler(Ferry, {
 *   book() {
 *     throw new SoapFault({ reason: "The ferry is full", faultName: "Full", detail: { seatsLeft: 0 } });
 *   },
 *   cancel() {},
 * });
 * const client = createClient(Ferry, { fetch: (url, init) => handler(new Request(url, init)) });
 * try {
 *   await client.book({ day: "2026-05-01", passenger: ["Ada"] });
 * } catch (error) {
 *   if (client.book.isFault(error, "Full")) console.log(error.detail.getSeatsLeft()); // => 0
 * }
 * ```
 */
export class SoapFault<Detail = unknown> extends Error {
  override readonly name = "SoapFault";
  /** The explanation for people to read. */
  readonly reason: string;
  /** The fault code: a local name such as `Server` for SOAP's own codes, and `{namespace}local` for others. */
  readonly code: string;
  /** The more specific codes of SOAP 1.2. */
  readonly subcodes: readonly string[];
  /** The detail of the declared fault, or else the first item of `details`. */
  readonly detail: Detail;
  /** The fault's name in the WSDL, if the operation declares it. */
  readonly faultName: string | undefined;
  /** The address of the node that failed. */
  readonly actor: string | undefined;
  /** All the elements and texts in the detail. */
  readonly details: readonly unknown[];
  /** The validation issues of a received detail. A fault with an invalid detail is still thrown as a `SoapFault`. */
  readonly issues: readonly Issue[] = [];
  /** The SOAP headers that came with it, as free markup. */
  readonly otherHeaders: readonly GenericElement[] = [];
  /** The HTTP response, if the fault was received by a client. */
  declare readonly response?: SoapResponse;

  constructor({ reason, code = "Server", subcodes = [], detail, faultName, actor }: SoapFaultInit<Detail>) {
    super(reason);
    if (typeof reason !== "string") throw new TypeError("a SoapFault needs a string as its reason");
    this.reason = reason;
    this.code = code;
    this.subcodes = subcodes;
    this.detail = detail as Detail;
    this.faultName = faultName;
    this.actor = actor;
    this.details = detail === undefined ? [] : [detail];
  }
}

/**
 * The error of a call that received no SOAP response. The service may still have carried out the call.
 *
 * @example
 * ```ts
 * import { createClient, SoapTransportError } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const client = createClient(Ferry, { fetch: async () => new Response("Bad gateway", { status: 502 }) });
 * try {
 *   await client.cancel({ reference: "AB1234" });
 * } catch (error) {
 *   if (error instanceof SoapTransportError) console.log(error.code); // => not-soap
 * }
 * ```
 */
export class SoapTransportError extends Error {
  override readonly name = "SoapTransportError";
  /** What went wrong: the connection failed, the call timed out, or the response was a redirect or not SOAP. */
  readonly code: "network" | "timeout" | "redirect" | "not-soap";
  /** The HTTP response, if one had started to arrive. */
  declare readonly response?: SoapResponse;

  constructor(code: SoapTransportError["code"], message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/**
 * Returns the HTTP response that belongs to the error of a failed call, or `undefined` if no response arrived. For a
 * `ValidationError`, this tells an invalid response from an invalid request, which was never sent.
 *
 * @example
 * ```ts
 * import { createClient, responseOf } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const client = createClient(Ferry, { fetch: async () => new Response("Try later", { status: 503 }) });
 * try {
 *   await client.cancel({ reference: "AB1234" });
 * } catch (error) {
 *   console.log(responseOf(error)?.status, responseOf(error)?.text); // => 503 Try later
 * }
 * ```
 */
export function responseOf(error: unknown): SoapResponse | undefined {
  return error instanceof Error ? (error as SoapFault).response : undefined;
}

/** A body is no SOAP message. The message continues a sentence such as "the response …". */
export class NotSoap extends Error {}
