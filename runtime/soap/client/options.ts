import { describeValue } from "../../model/messages.js";
import type { Root } from "../../objects/generic.js";
import type { SoapResponse } from "../model/errors.js";
import { checkKeys, MESSAGE_KEYS, type MessageOptions } from "../model/options.js";
import type { AddressingOptions } from "../write/addressing.js";
import { checkSecurity, type SecurityOptions } from "../write/security.js";
import type { Fetch } from "./fetch.js";

/** A request that is about to be sent. */
export interface SoapRequest {
  /** The operation's name in the WSDL. */
  readonly operation: string;
  /** The address that the request is sent to. */
  readonly url: string;
  /** The HTTP headers, which a hook may change. */
  readonly headers: Headers;
  /** The SOAP envelope, as XML text. */
  readonly text: string;
}

/** A string that it returns takes the place of the envelope. */
type Hook<Arguments extends unknown[]> = (...given: Arguments) => unknown;

/** The options of a SOAP call. Pass them to `createClient` for all calls, or to a method for one call. */
export interface CallOptions<SoapHeaders = Record<string, unknown>> extends MessageOptions {
  /**
   * The service's address; by default, the one in the WSDL. A user name and password in it are sent by HTTP Basic
   * authentication.
   */
  readonly endpoint?: string | URL | undefined;
  /** The function that sends requests. The default is the global `fetch`. */
  readonly fetch?: Fetch | undefined;
  /**
   * The SOAP headers that the WSDL declares, by part name. A client's headers are sent with each operation that
   * declares them.
   */
  readonly headers?: SoapHeaders | undefined;
  /** SOAP headers that the WSDL does not declare: instances of global elements, or free markup. */
  readonly otherHeaders?: readonly Root[] | undefined;
  /** Additional HTTP headers for the request. */
  readonly httpHeaders?: Headers | Readonly<Record<string, string>> | undefined;
  /** Milliseconds for the request and the whole response. The default is 60,000. */
  readonly timeout?: number | undefined;
  /** Aborts the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Adds the headers of WS-Addressing 1.0. By default, as the WSDL says. */
  readonly addressing?: boolean | AddressingOptions | undefined;
  /** Adds a WS-Security header. In a call, `false` leaves out the header that the client would add. */
  readonly security?: SecurityOptions | false | undefined;
  /**
   * Called with each valid request before it is sent. If it returns a string, that is sent instead of `request.text`.
   */
  readonly onRequest?: Hook<[request: SoapRequest]> | undefined;
  /**
   * Called with each response before it is parsed. If it returns a string, that is parsed instead of `response.text`.
   */
  readonly onResponse?: Hook<[response: SoapResponse, request: SoapRequest]> | undefined;
}

const KEYS = [
  ..."endpoint fetch headers otherHeaders httpHeaders timeout signal addressing security onRequest onResponse".split(
    " ",
  ),
  ...MESSAGE_KEYS,
];

export function checkCallOptions(options: CallOptions, owner: string): void {
  checkKeys(options, KEYS, owner);
  const { timeout, security, addressing } = options;
  if (timeout !== undefined && !(typeof timeout === "number" && timeout > 0))
    throw new TypeError(`timeout is ${describeValue(timeout)}; expected a number of milliseconds, or Infinity`);
  if (security !== undefined && security !== false) checkSecurity(security);
  if (addressing !== undefined && typeof addressing !== "boolean")
    checkKeys(addressing, ["to", "action", "messageId"], "addressing");
}

/** A call's options replace the client's, except that its `limits` add to them. The request joins the headers of both. */
export function mergeOptions(client: CallOptions, call: CallOptions): CallOptions {
  const given = Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined));
  return { ...client, ...given, ...(call.limits && { limits: { ...client.limits, ...call.limits } }) };
}
