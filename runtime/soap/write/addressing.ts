import { randomUuid } from "../http/random.js";
import { ADDRESSING_NAMESPACE } from "../model/namespaces.js";
import { element, exactText } from "./markup.js";

export const ANONYMOUS = `${ADDRESSING_NAMESPACE}/anonymous`;

/** The action of a fault that no operation declares. */
export const FAULT_ACTION = `${ADDRESSING_NAMESPACE}/soap/fault`;

/** The values of the WS-Addressing headers. */
export interface AddressingOptions {
  /** The header `To`. The default is the endpoint. */
  readonly to?: string | undefined;
  /** The header `Action`. The default comes from the WSDL. */
  readonly action?: string | undefined;
  /** The header `MessageID`. The default is a new `urn:uuid:` for each call. */
  readonly messageId?: string | undefined;
}

export const newMessageId = (): string => `urn:uuid:${randomUuid()}`;

/** The header blocks of WS-Addressing 1.0, by local name. */
export function addressingHeaders(blocks: Readonly<Record<string, string | undefined>>): string {
  const write = ([local, value]: [string, string | undefined]): string => {
    if (value === undefined) return "";
    const text = exactText(value, `the ${local} of WS-Addressing`);
    return element(`wsa:${local}`, local === "ReplyTo" ? element("wsa:Address", text) : text, {
      "xmlns:wsa": ADDRESSING_NAMESPACE,
    });
  };
  return Object.entries(blocks).map(write).join("");
}
