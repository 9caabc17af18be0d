import { describe, expect, test } from "vitest";
import { sampleService } from "xsdbind/sample";
import { createHandler, SoapFault } from "xsdbind/soap";
import { elementPart, loadWsdl, typePart } from "../../support/wsdl.js";
import { element } from "../../support/xsd.js";
import { BOOK, drive, ENVELOPES, ferry, rejection } from "./support.js";

const ONE = { seats: 1 };
const book = () => ({ price: 1 });

describe.each(["1.1", "1.2"] as const)("in SOAP %s, a handler", async (version) => {
  const { Service, t } = await ferry({ version });
  const { served, post, envelope, sent, client } = drive(Service);
  const [CLIENT, SERVER, CLIENT_STATUS] = version === "1.1" ? ["Client", "Server", 500] : ["Sender", "Receiver", 400];
  const throwing = (error: unknown, options = {}) =>
    served({ book: () => Promise.reject(error) }, {}, options).book(ONE);

  test("is given the headers, and gives its own", async () => {
    class Harbour {
      quota = 4;
      book(input, { headers, response, request }) {
        response.headers.quota = this.quota;
        response.httpHeaders.set("X-User", headers.login.getUser() + request.headers.get("x-a"));
        return { price: input.getSeats() };
      }
    }
    const { headers, response } = await served(new Harbour()).book.withResponse(ONE, {
      headers: { login: { user: "u" } },
      httpHeaders: { "X-A": "1" },
    });
    expect([headers, response.headers.get("x-user")]).toEqual([{ quota: 4 }, "u1"]);
  });

  test("answers a one-way call with 202", async () => {
    const notes = [];
    const { response } = await served({ note: (text) => notes.push(text) }).note.withResponse("a");
    expect([response.status, response.text, notes]).toEqual([202, "", ["a"]]);
  });

  test("writes a declared fault from an instance or from data, and any other with its codes", async () => {
    for (const init of [{ detail: new t.Full({ left: 2 }) }, { faultName: "Full", detail: { left: 2 } }]) {
      const fault = await rejection(throwing(new SoapFault({ reason: "<full> \0", ...init })));
      expect([fault.code, fault.reason, fault.faultName, fault.detail.getLeft()]).toEqual([
        SERVER,
        "<full> \uFFFD",
        "Full",
        2,
      ]);
    }
    const fault = await rejection(
      throwing(
        new SoapFault({ reason: "No", code: "Client", subcodes: ["{urn:x}Late"], detail: "a&b", actor: "urn:a" }),
      ),
    );
    expect([fault.code, ...fault.subcodes]).toEqual(version === "1.1" ? ["{urn:x}Late"] : ["Sender", "{urn:x}Late"]);
    expect([fault.detail, fault.actor, fault.response.status]).toEqual(["a&b", "urn:a", CLIENT_STATUS]);
  });

  test("reveals nothing of an error, a wrong output, a wrong fault, or another service's fault", async () => {
    const errors = [];
    const options = { onError: (error, { operation }) => errors.push([error.name, operation].join()) };
    const upstream = await rejection(throwing(new SoapFault({ reason: "secret" })));
    const faults = [
      await rejection(throwing(new RangeError("secret"), options)),
      await rejection(served({ book: () => ({ price: "secret" }) }, {}, options).book(ONE)),
      await rejection(throwing(new SoapFault({ reason: "secret", faultName: "Full", detail: {} }), options)),
      await rejection(throwing(upstream, options)),
      await rejection(served({}, {}, options).book(ONE)),
    ];
    expect(
      new Set(faults.map(({ code, reason, response }) => [code, reason, /secret/.test(response.text)].join())),
    ).toEqual(new Set([`${SERVER},Internal server error,false`]));
    expect(errors).toEqual([
      "RangeError,Book",
      "ValidationError,Book",
      "ValidationError,Book",
      "SoapFault,Book",
      "TypeError,Book",
    ]);
  });

  test.each([
    [envelope(BOOK.replace("1", "999")), "/t:Book/t:seats: found"],
    [envelope(BOOK, "<t:Login/>"), "/t:Login: "],
    [envelope("<t:Fly/>"), "{urn:t}Fly, which starts no operation"],
    [envelope(""), "an empty body"],
    [envelope(BOOK + BOOK), "expected no more"],
    [`<!DOCTYPE e [<!ENTITY a "b">]>${envelope(BOOK)}`, "a DOCTYPE is not allowed"],
    [envelope(BOOK).slice(0, -1), "the input ends"],
    [envelope(BOOK, "<a>".repeat(3000) + "</a>".repeat(3000)), "limits.depth"],
    [Uint8Array.of(60, 255), "cannot be decoded"],
  ])("gives a client fault for a bad request: %#", async (body, message) => {
    const { status, text } = await post({ book: () => expect.unreachable() }, body);
    expect([status, text.includes(`soap:${CLIENT}<`)]).toEqual([CLIENT_STATUS, true]);
    expect(text).toContain(message);
  });

  test("takes white space around the parts, however it is spelled", async () => {
    expect((await post({ book }, envelope(`&#13;\n<!-- c --><![CDATA[ ]]>${BOOK}&#13;`))).status).toBe(200);
  });

  test("honours mustUnderstand", async () => {
    const request = (more: string) => envelope(BOOK, `<x:Tx xmlns:x="urn:x" ${more}/>`);
    const { text } = await post({ book }, request('e:mustUnderstand="1"'));
    expect([text.includes("soap:MustUnderstand<"), text.includes('qname="header:Tx"')]).toEqual([
      true,
      version === "1.2",
    ]);
    const elsewhere = `e:mustUnderstand="1" e:${version === "1.1" ? "actor" : "role"}="urn:gateway"`;
    for (const more of ['e:mustUnderstand="0"', elsewhere])
      expect((await post({ book }, request(more))).status).toBe(200);
    expect((await post({ book }, request('e:mustUnderstand="true"'), { understands: ["{urn:x}Tx"] })).status).toBe(200);
  });

  test("refuses the other version, another content type, and a large body", async () => {
    const other = envelope(BOOK).replace(ENVELOPES[version], ENVELOPES[version === "1.1" ? "1.2" : "1.1"]);
    expect((await post({ book }, other)).text).toContain("<faultcode>soap:VersionMismatch<");
    expect((await post({ book }, envelope(BOOK), {}, { "Content-Type": "text/plain" })).status).toBe(415);
    expect((await post({ book }, envelope(BOOK), { limits: { messageSize: 100 } })).status).toBe(413);
  });

  test("answers WS-Addressing in kind, on this connection only", async () => {
    const { otherHeaders } = await served({ book }, { addressing: { messageId: "urn:1" } }).book.withResponse(ONE);
    const blocks = Object.fromEntries(otherHeaders.map((header) => [header.getName().local, header.getText()]));
    expect(blocks).toMatchObject({ Action: "urn:t:Port:BookResponse", RelatesTo: "urn:1" });
    const onRequest = ({ text }) => text.replace(/http:[^<"]*anonymous/, "urn:elsewhere");
    expect((await rejection(served({ book }, { addressing: true, onRequest }).book(ONE))).reason).toContain(
      "ReplyTo must be anonymous",
    );
  });

  test("exchanges attachments by MTOM", async () => {
    const photo = Uint8Array.from({ length: 1000 }, (_, index) => [13, 10, 45, 45, 255, 0][index % 6]!);
    const echo = { book: (input) => ({ price: 1, ticket: input.getPhoto() }) };
    const { output, response } = await served(echo, { mtom: true }).book.withResponse({ seats: 1, photo });
    expect([output.getTicket(), [...response.attachments.values()]]).toEqual([photo, [photo]]);
    expect(sent.at(-1)!.text).toMatch(/photo><xop:Include /);
    expect((await served(echo).book.withResponse({ seats: 1, photo })).response.attachments.size).toBe(0);
  });

  test("serves samples as a mock", async () => {
    const mock = client(createHandler(Service, sampleService(Service, { fill: "all" })));
    const { output, headers } = await mock.book.withResponse(ONE);
    expect([output.isSetTicket(), typeof headers.quota]).toEqual([true, "number"]);
    expect(await mock.note("a")).toBeUndefined();
  });
});

test("a handler serves the WSDL that it is given, and takes only POST otherwise", async () => {
  const { Service } = await ferry();
  const get = (query: string, options = {}) =>
    createHandler(Service, {}, options)(new Request(`http://127.0.0.1/${query}`));
  expect(await (await get("?WSDL", { wsdl: "<definitions/>" })).text()).toBe("<definitions/>");
  expect([(await get("?wsdl")).status, (await get("", { wsdl: "" })).status]).toEqual([405, 405]);
});

test("the body chooses the operation, and the action only among those with the same body", async () => {
  const operations = [
    { name: "First", action: "urn:1", input: elementPart("a"), output: elementPart("a") },
    { name: "Second", action: "urn:2", input: elementPart("a"), output: elementPart("a") },
    { name: "Third", action: "urn:3", input: elementPart("b"), output: elementPart("a") },
    { name: "Empty", output: elementPart("a") },
  ];
  const { served, post, envelope } = drive(
    (await loadWsdl({ types: element("a") + element("b"), operations })).Service,
  );
  const names = { first: () => "1", second: () => "2", third: () => "3", empty: () => "4" };
  const client = served(names);
  expect([await client.first(""), await client.second(""), await client.empty()]).toEqual(["1", "2", "4"]);
  expect((await post(names, envelope("<t:b/>"), {}, { SOAPAction: '"urn:1"' })).text).toContain(">3<");
  expect((await post(names, envelope("<t:a/>"))).text).toContain("fits the operations First or Second");
});

test("overloaded operations are told apart by their parts", async () => {
  const output = typePart("r", "xs:int");
  const operations = [
    { name: "Add", input: typePart("a", "xs:int"), output },
    { name: "Add", input: typePart("a", "xs:int") + typePart("b", "xs:int"), output },
  ];
  const client = drive((await loadWsdl({ style: "rpc", operations })).Service).served({
    add: ({ a }) => ({ r: a }),
    add2: ({ a, b }) => ({ r: a + b }),
  });
  expect([await client.add({ a: 1 }), await client.add2({ a: 1, b: 2 })]).toEqual([{ r: 1 }, { r: 3 }]);
});
