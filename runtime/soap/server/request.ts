import { LimitError, ValidationError } from "../../xml/errors.js";
import { nameKey } from "../../xml/expanded-name.js";
import { overrideLimits } from "../../xml/limits.js";
import { BodyCollector } from "../http/body.js";
import { parseContentType } from "../http/content-type.js";
import { includesOf, unpack, type Unpacked } from "../http/payload.js";
import { NotSoap, SoapFault } from "../model/errors.js";
import type { Invocation } from "../model/implementation.js";
import type { LinkedService, Operation } from "../model/linked-service.js";
import { ADDRESSING_NAMESPACE, MEDIA_TYPES } from "../model/namespaces.js";
import { BodyReader, wrapperAmong } from "../read/body-reader.js";
import { Decoder } from "../read/decoder.js";
import type { Envelope } from "../read/envelope.js";
import { addressingBlock, HeaderBlocks } from "../read/headers.js";
import { childCalled, childrenOf, type Node, textOf } from "../read/node.js";
import { Reception } from "../read/reception.js";
import { ANONYMOUS } from "../write/addressing.js";
import type { HandlerOptions } from "./options.js";
import type { Reply } from "./reply.js";
import type { Router } from "./router.js";

const REQUEST_LIMITS = { messageSize: 10_000_000 };

/** A page of another origin can post the other types without the browser asking the server first. */
const ACCEPTED_TYPES = [MEDIA_TYPES["1.1"], MEDIA_TYPES["1.2"], "application/xml", "multipart/related"];

export interface Incoming extends Omit<Invocation, "request" | "response"> {
  readonly operation: Operation;
  readonly input: unknown;
}

/** Reads and validates one request. What it learns of the way to answer goes into `reply`. */
export class RequestReader {
  readonly #service: LinkedService;
  readonly #router: Router;
  readonly #options: HandlerOptions;
  readonly #reply: Reply;

  constructor(service: LinkedService, router: Router, options: HandlerOptions, reply: Reply) {
    this.#service = service;
    this.#router = router;
    this.#options = options;
    this.#reply = reply;
  }

  /** Throws a `SoapFault` for all that is the caller's doing. */
  async read(request: Request): Promise<Incoming> {
    const { messageSize } = overrideLimits<"messageSize">(REQUEST_LIMITS, this.#options.limits);
    const contentType = request.headers.get("Content-Type");
    try {
      if (!ACCEPTED_TYPES.includes(parseContentType(contentType).type)) {
        this.#reply.status = 415;
        throw new NotSoap(`must have the Content-Type ${MEDIA_TYPES[this.#service.descriptor.version]}`);
      }
      const payload = unpack(await bytesOf(request, messageSize), contentType);
      const action = payload.action ?? request.headers.get("SOAPAction")?.replace(/^"(.*)"$/, "$1");
      this.#reply.wasAskedInMtom = payload.usesMtom;
      const reception = new Reception(this.#service, {
        ...this.#options,
        attachments: includesOf(payload, messageSize),
      });
      return this.#readEnvelope(reception, payload, action);
    } catch (error) {
      if (error instanceof LimitError && error.limit === "messageSize") this.#reply.status = 413;
      if (error instanceof NotSoap) throw new SoapFault({ code: "Client", reason: `the request ${error.message}` });
      if (!(error instanceof ValidationError || error instanceof LimitError)) throw error;
      throw new SoapFault({ code: "Client", reason: error.message });
    }
  }

  #readEnvelope(reception: Reception, { text, attachments }: Unpacked, httpAction: string | undefined): Incoming {
    const router = this.#router;
    let chosen: { operation: Operation; body: BodyReader } | undefined;
    const choose = (envelope: Envelope, first: Node | undefined, accessors?: string[]): NonNullable<typeof chosen> => {
      this.#checkEnvelope(envelope);
      const action = textOf(addressingBlock(envelope, "Action")).trim() || httpAction;
      const operation = router.find(first && reception.aliased(first.name), action, accessors);
      return { operation, body: new BodyReader(reception, operation.input) };
    };
    let childCount = 0;
    const envelope = reception.readEnvelope(text, (child, sofar, locator) => {
      if (childCount++ === 0 && !router.waitsFor(reception.aliased(child.name))) chosen = choose(sofar, child);
      return chosen?.body.divert(child, locator);
    });
    const first = chosen ? undefined : wrapperAmong(childrenOf(envelope.body));
    const { operation, body } =
      chosen ?? choose(envelope, first, first && childrenOf(first).map(({ name }) => name.local));

    const blocks = new HeaderBlocks(reception, envelope, operation.input.headers);
    const notUnderstood = (this.#reply.notUnderstood = blocks.notUnderstood().map(({ name }) => name));
    if (notUnderstood.length) {
      const reason = `these headers are not understood: ${notUnderstood.map(({ key }) => key).join(", ")}`;
      throw new SoapFault({ code: "MustUnderstand", reason });
    }
    const decoder = new Decoder(reception, envelope);
    const headers = blocks.readDeclared(decoder);
    const input = body.finish(envelope, decoder);
    const otherHeaders = blocks.readOthers();
    reception.throwIssues();
    return { operation, input, text, attachments, headers, otherHeaders };
  }

  #checkEnvelope(envelope: Envelope): void {
    const { version } = this.#service.descriptor;
    if (envelope.version !== version) {
      // SOAP 1.2 part 1, appendix A: only SOAP 1.1 is sure to be understood.
      this.#reply.version = "1.1";
      throw new SoapFault({
        code: "VersionMismatch",
        reason: `found SOAP ${envelope.version}; expected SOAP ${version}`,
      });
    }
    if (!addressingBlock(envelope, "Action")) return;
    this.#reply.addressing = { relatesTo: textOf(addressingBlock(envelope, "MessageID")).trim() || undefined };
    for (const local of ["ReplyTo", "FaultTo"]) {
      const address = textOf(childCalled(addressingBlock(envelope, local), "Address")).trim();
      if (["", ANONYMOUS, `${ADDRESSING_NAMESPACE}/none`].includes(address)) continue;
      const subcodes = ["InvalidAddressingHeader", "OnlyAnonymousAddressSupported"].map((code) =>
        nameKey(ADDRESSING_NAMESPACE, code),
      );
      throw new SoapFault({
        code: "Client",
        subcodes,
        reason: `${local} must be anonymous: the answer is sent on this connection`,
      });
    }
  }
}

async function bytesOf(request: Request, limit: number): Promise<Uint8Array> {
  if (request.bodyUsed)
    throw new TypeError("the request's body has been read already; mount the handler before any body parser");
  const body = new BodyCollector();
  await body.read(request, limit).catch((error: unknown) => {
    throw error instanceof LimitError ? error : new NotSoap("broke off");
  });
  return body.bytes;
}
