export const SOAP_RESULT = "AB1234,true,true,true,Full";

/**
 * The source of a module for other runtimes, beside the bindings of ferry.wsdl in `./generated/`. Its client calls its
 * handler with a digest password and MTOM, and the handler works the digest out again.
 */
export const soapDemo = (ending: string) => `
import { createClient, createHandler, SoapFault } from "xsdbind/soap";
import { Ferry } from "./generated/soap-services${ending}";

const TICKET = Uint8Array.from({ length: 2048 }, (_, index) => index);

async function hasDigestOf(password: string, envelope: string): Promise<boolean> {
  const field = (name: string) => new RegExp(":" + name + "[^>]*>([^<]+)").exec(envelope)![1];
  const bytes = Uint8Array.from(atob(field("Nonce")) + field("Created") + password, (char) => char.charCodeAt(0));
  return field("Password") === btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-1", bytes))));
}

export async function soapDemo(): Promise<string> {
  let knowsPassword = false;
  const handler = createHandler(
    Ferry,
    {
      async book(request, { text }) {
        if (request.getPassenger().length > 1) throw new SoapFault({ reason: "Full", faultName: "Full", detail: { seatsLeft: 1 } });
        knowsPassword = await hasDigestOf("harbour", text);
        return { reference: "AB1234", price: "12.5", ticket: TICKET };
      },
      cancel() {},
    },
    { understands: ["{http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd}Security"] },
  );
  const { book } = createClient(Ferry, {
    fetch: (url, init) => handler(new Request(url, init)),
    security: { username: "ada", password: "harbour", passwordType: "digest" },
    mtom: true,
  });
  const { output, response } = await book.withResponse({ day: "2030-05-01", passenger: ["Zoë"] });
  const error = await book({ day: "2030-05-01", passenger: ["Zoë", "Ada"] }).catch((error: unknown) => error);
  const isSameTicket = output.getTicket()?.join() === TICKET.join();
  return [output.getReference(), knowsPassword, response.attachments.size === 1, isSameTicket, book.isFault(error) && error.faultName].join();
}
`;
