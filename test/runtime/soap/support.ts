import { createClient, createHandler } from "xsdbind/soap";
import type { Bound } from "../../support/bind.js";
import { elementPart, ENCODING, loadWsdl, type TestWsdl } from "../../support/wsdl.js";
import { element, OPTIONAL, root, sequence, simpleType } from "../../support/xsd.js";

export const ENVELOPES = {
  "1.1": "http://schemas.xmlsoap.org/soap/envelope/",
  "1.2": "http://www.w3.org/2003/05/soap-envelope",
};
const ADDRESS = "http://127.0.0.1/service";

const TYPES =
  root("Book", sequence(element("seats", "xs:unsignedByte"), element("photo", "xs:base64Binary", OPTIONAL))) +
  root("Booked", sequence(element("price", "xs:decimal"), element("ticket", "xs:base64Binary", OPTIONAL))) +
  root("Full", sequence(element("left", "xs:int"))) +
  root("Login", sequence(element("user"), element("password", "t:Password", OPTIONAL))) +
  simpleType("Password", "xs:string", { minLength: "8" }) +
  element("Quota", "xs:int") +
  element("Note");

/** A service in document style, with a header each way, a fault, and a one-way operation. */
export const ferry = (more: Partial<TestWsdl> = {}, options = {}) =>
  loadWsdl(
    {
      types: TYPES,
      headers: elementPart("login", "Login") + elementPart("quota", "Quota"),
      operations: [
        {
          name: "Book",
          action: "urn:book",
          input: elementPart("Book"),
          output: elementPart("Booked"),
          faults: { Full: elementPart("Full") },
          headers: ["login"],
          responseHeaders: ["quota"],
        },
        { name: "Note", input: elementPart("Note") },
      ],
      ...more,
    },
    options,
  );

export const BOOK = "<t:Book><t:seats>1</t:seats></t:Book>";
export const BOOKED = "<t:Booked><t:price>1.50</t:price></t:Booked>";

/** Short ways to drive both ends of a service, with no network. */
export function drive(service: Bound[string]) {
  const version: "1.1" | "1.2" = service.version;
  const contentType = version === "1.1" ? "text/xml" : "application/soap+xml";
  const sent: { url: string; headers: Headers; text: string }[] = [];
  const envelope = (body: string, header = "") =>
    `<e:Envelope xmlns:e="${ENVELOPES[version]}" xmlns:t="urn:t" xmlns:enc="${ENCODING}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${header && `<e:Header>${header}</e:Header>`}<e:Body>${body}</e:Body></e:Envelope>`;
  const client = (answer: (request: Request) => Response | Promise<Response>, options = {}): Bound[string] =>
    createClient(service, {
      endpoint: ADDRESS,
      ...options,
      async fetch(url, init) {
        const request = new Request(url, init);
        sent.push({ url, headers: request.headers, text: await request.clone().text() });
        return answer(request);
      },
    });
  const reply = (text: string, status = 200) =>
    new Response(text, { status, headers: { "Content-Type": contentType } });
  const fail = (error: unknown) => {
    throw error;
  };
  return {
    sent,
    envelope,
    client,
    reply,
    /** A client whose every call is answered with this body. */
    answered: (body: string, options = {}, header = "") => client(() => reply(envelope(body, header)), options),
    /** A client of a handler. */
    served: (implementation: object, options = {}, handlerOptions = {}) =>
      client(createHandler(service, implementation as never, { onError: fail, ...handlerOptions }), options),
    async post(implementation: object, body: string | Uint8Array, options = {}, headers = {}) {
      const handler = createHandler(service, implementation as never, options);
      const response = await handler(
        new Request(ADDRESS, { method: "POST", headers: { "Content-Type": contentType, ...headers }, body }),
      );
      return { status: response.status, headers: response.headers, text: await response.text() };
    },
    /** The body of the last request, without namespace declarations. */
    lastBody: () => /Body>(.*)<\/\w+:Body>/s.exec(sent.at(-1)!.text)![1]!.replace(/ xmlns(:\w+)?="[^"]*"/g, ""),
  };
}

export async function rejection(promise: Promise<unknown>): Promise<Bound[string]> {
  return promise.then(
    () => Promise.reject(new Error("nothing was thrown")),
    (error) => error,
  );
}
