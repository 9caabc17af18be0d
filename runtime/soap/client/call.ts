import { LimitError, ValidationError } from "../../xml/errors.js";
import { overrideLimits } from "../../xml/limits.js";
import { includesOf, unpack } from "../http/payload.js";
import { NotSoap, SoapFault, type SoapResponse, SoapTransportError } from "../model/errors.js";
import { Exchange } from "./exchange.js";
import { type Call, type Outgoing, writeRequest } from "./request.js";
import { type Answer, readResponse } from "./response.js";
import { Secrets } from "./secrets.js";

const RESPONSE_LIMITS = { messageSize: 50_000_000 };

function secretsOf({ options: { security }, endpoint }: Call, { headers, text }: Outgoing): Secrets {
  const credentials = headers.get("Authorization")?.replace(/^\w+ /, "");
  return new Secrets([security ? security.password : undefined, endpoint.password, credentials], text);
}

/** Errors of the caller's own, as from a hook or a signal, are passed on as they are. */
const isOurs = (error: unknown): error is Error =>
  [SoapFault, SoapTransportError, ValidationError, LimitError].some((kind) => error instanceof kind);

export async function perform(call: Call, input: unknown): Promise<Answer> {
  const { options, endpoint } = call;
  const request = await writeRequest(call, input);
  const { messageSize } = overrideLimits<"messageSize">(RESPONSE_LIMITS, options.limits);
  const exchange = new Exchange(call, request);
  let response: SoapResponse | undefined;
  try {
    const { status, headers, bytes } = await exchange.run(messageSize);
    const payload = unpack(bytes, headers.get("Content-Type"));
    response = { status, headers, text: payload.text, attachments: payload.attachments };
    const replaced = options.onResponse && (await options.onResponse(response, request));
    if (typeof replaced === "string") response = { ...response, text: replaced };
    return readResponse(call, request, response, includesOf(payload, messageSize), () => secretsOf(call, request));
  } catch (caught) {
    response ??= exchange.partial;
    let error = caught;
    if (caught instanceof NotSoap) {
      const message = `the response of ${endpoint.label}, with HTTP ${response!.status}, ${caught.message}`;
      error = new SoapTransportError("not-soap", message);
    }
    throw isOurs(error) ? secretsOf(call, request).finish(error, response) : error;
  }
}
