import type { GenericElement } from "../../objects/generic.js";
import type { Issue } from "../../xml/errors.js";

/** An HTTP response as it came. */
export interface SoapResponse {
  readonly status: number;
  readonly headers: Headers;
  /** Of a multipart response, the envelope. Where the response broke off, as much as had come. */
  readonly text: string;
  /** The other parts of a multipart response, by Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
}

export interface SoapFaultInit<Detail = unknown> {
  readonly reason: string;
  /** `Client`, `Server` (the default), their SOAP 1.2 names `Sender` and `Receiver`, or `{namespace}local`. */
  readonly code?: string | undefined;
  /** Each is `{namespace}local`. SOAP 1.1 has only one code, and writes the last of these as that. */
  readonly subcodes?: readonly string[] | undefined;
  /** An instance, or a text. With `faultName`, also plain data. */
  readonly detail?: Detail;
  /** The name of one of the operation's declared faults. */
  readonly faultName?: string | undefined;
  /** The address of the node that failed. */
  readonly actor?: string | undefined;
}

/**
 * A fault that a service has answered with, or that a handler is to answer with.
 *
 * @example
 * throw new SoapFault({ reason: "The ferry is full", detail: new ferry.Full({ left: 3 }) });
 */
export class SoapFault<Detail = unknown> extends Error {
  override readonly name = "SoapFault";
  readonly reason: string;
  /** The local name for SOAP's own codes, and `{namespace}local` for others. */
  readonly code: string;
  readonly subcodes: readonly string[];
  /** That of the declared fault, or else the first of `details`. */
  readonly detail: Detail;
  readonly faultName: string | undefined;
  readonly actor: string | undefined;
  /** All the elements and texts in the detail. */
  readonly details: readonly unknown[];
  /** The ways in which a received detail breaks its schema. They do not hide the fault. */
  readonly issues: readonly Issue[] = [];
  /** The SOAP headers that came with it, as free markup. */
  readonly otherHeaders: readonly GenericElement[] = [];
  /** For a fault that was received. */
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

/** No SOAP answer came. The service may still have carried out the call. */
export class SoapTransportError extends Error {
  override readonly name = "SoapTransportError";
  readonly code: "network" | "timeout" | "redirect" | "not-soap";
  /** Where a response had begun. */
  declare readonly response?: SoapResponse;

  constructor(code: SoapTransportError["code"], message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The response that an error of a call is about. A `ValidationError` has one only if it refuses a response. */
export function responseOf(error: unknown): SoapResponse | undefined {
  return error instanceof Error ? (error as SoapFault).response : undefined;
}

/** A body is no SOAP message. The message continues a sentence such as "the response …". */
export class NotSoap extends Error {}
