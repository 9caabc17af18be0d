import type { GenericElement } from "../../objects/generic.js";
import { isBlank } from "../../xml/chars.js";
import { IGNORING_HANDLER } from "../../xml/events.js";
import { NotSoap, type SoapResponse } from "../model/errors.js";
import { WS_SECURITY } from "../model/namespaces.js";
import { BodyReader } from "../read/body-reader.js";
import { Decoder } from "../read/decoder.js";
import { isFault, readFault } from "../read/fault.js";
import type { Envelope } from "../read/envelope.js";
import { addressingBlock, HeaderBlocks } from "../read/headers.js";
import { attributeOf, childrenOf, type Node, textOf } from "../read/node.js";
import { Reception } from "../read/reception.js";
import type { Call, Outgoing } from "./request.js";
import type { Secrets } from "./secrets.js";

/** What a method's `withResponse` resolves to: the output, the SOAP headers and the HTTP response. */
export interface Answer<Output = unknown, SoapHeaders = Record<string, unknown>> {
  /** The operation's output, which the plain call returns. */
  readonly output: Output;
  /** The SOAP headers that the WSDL declares, by part. */
  readonly headers: Partial<SoapHeaders>;
  /** The other SOAP headers, as free markup. */
  readonly otherHeaders: GenericElement[];
  /** The HTTP response. */
  readonly response: SoapResponse;
}

function checkHeaders(reception: Reception, envelope: Envelope, blocks: HeaderBlocks, { messageId }: Outgoing): void {
  // Services answer a security header with one of their own, such as a timestamp. It is not verified.
  for (const node of blocks.notUnderstood().filter(({ name }) => name.key !== WS_SECURITY)) {
    const hint = `understands: [${JSON.stringify(node.name.key)}] lets it pass`;
    reception.report(
      "must-understand",
      `the header must be understood, but the WSDL does not declare it (${hint})`,
      node,
    );
  }
  const relation = addressingBlock(envelope, "RelatesTo");
  const isReply = relation && (attributeOf(relation, "RelationshipType") ?? "/reply").endsWith("/reply");
  if (messageId && isReply && textOf(relation).trim() !== messageId)
    reception.report("wrong-message", `the response is to ${textOf(relation)}; expected ${messageId}`, relation);
}

/** Throws a `SoapFault`, a `ValidationError`, a `LimitError` or `NotSoap`. */
export function readResponse(
  { service, operation, options }: Call,
  request: Outgoing,
  response: SoapResponse,
  attachments: ((href: string) => Uint8Array | undefined) | undefined,
  secrets: () => Secrets,
): Answer {
  const { output, faults } = operation;
  const isSuccess = response.status >= 200 && response.status < 300;
  if (isSuccess && !output?.parts.length && isBlank(response.text))
    return { output: output && {}, headers: {}, otherHeaders: [], response };

  const reception = new Reception(service, attachments ? { ...options, attachments } : options);
  const body = output && isSuccess ? new BodyReader(reception, output) : undefined;
  let hasFault = false;
  const envelope = reception.readEnvelope(response.text, (child, _, locator) => {
    hasFault ||= isFault(child);
    if (hasFault) return undefined;
    return body ? body.divert(child, locator) : IGNORING_HANDLER;
  });
  if (hasFault) {
    const known = secrets();
    const hide = (node: Node): Node => known.hideInNode(node);
    const shown = { ...envelope, headers: envelope.headers.map(hide), body: hide(envelope.body) };
    const fault = childrenOf(shown.body).find(isFault)!;
    const own = new Reception(service, { ...options, attachments, onIssue: undefined, validate: undefined });
    const headers = new HeaderBlocks(own, shown, []).readOthers();
    throw Object.assign(readFault(own, shown, fault, faults), { otherHeaders: headers });
  }
  if (!isSuccess) throw new NotSoap("has an envelope without a fault");

  const decoder = new Decoder(reception, envelope);
  const blocks = new HeaderBlocks(reception, envelope, output?.headers ?? []);
  checkHeaders(reception, envelope, blocks, request);
  const headers = blocks.readDeclared(decoder);
  const value = body?.finish(envelope, decoder);
  const otherHeaders = blocks.readOthers();
  reception.throwIssues();
  return { output: value, headers, otherHeaders, response };
}
