import { createHash } from "node:crypto";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { GenericElement, unknownContent } from "xsdbind";
import { createClient, responseOf } from "xsdbind/soap";
import { brief } from "../../support/load.js";
import { elementPart, loadWsdl, typePart } from "../../support/wsdl.js";
import { complexType, derived, element, root, sequence } from "../../support/xsd.js";
import { BOOKED, drive, ENVELOPES, ferry, rejection } from "./support.js";

const { Service, t, context } = await ferry();
const { answered, client, envelope, lastBody, reply, sent } = drive(Service);
const ONE = { seats: 1 };

describe("a request", () => {
  test("is written from data, an instance or its JSON form", async () => {
    const instance = new t.Book({ seats: 2 });
    for (const input of [{ seats: 2 }, instance, instance.toJSON()]) {
      await answered(BOOKED).book(input);
      expect(lastBody()).toBe("<t:Book><t:seats>2</t:seats></t:Book>");
    }
    expect(Object.fromEntries(sent.at(-1)!.headers)).toEqual({
      "content-type": "text/xml; charset=utf-8",
      soapaction: '"urn:book"',
    });
  });

  test("that is not valid gives the issues of its headers and its body, and is not sent", async () => {
    const before = sent.length;
    const error = await rejection(answered(BOOKED).book({ seats: 999 }, { headers: { login: {}, logon: {} } }));
    expect(error.issues.map(({ dataPath }) => dataPath)).toEqual([
      ["headers", "logon"],
      ["headers", "login", "user"],
      ["seats"],
    ]);
    expect([sent.length, responseOf(error)]).toEqual([before, undefined]);
  });

  test("takes the client's headers where its operation declares them, and the call's first", async () => {
    const ferry = answered(BOOKED, { headers: { login: { user: "a" } }, httpHeaders: { "X-A": "1", "X-B": "1" } });
    await ferry.book(ONE, { httpHeaders: new Headers({ "x-b": "2" }) });
    expect([
      /user>(\w)</.exec(sent.at(-1)!.text)![1],
      sent.at(-1)!.headers.get("x-a"),
      sent.at(-1)!.headers.get("x-b"),
    ]).toEqual(["a", "1", "2"]);
    await ferry.book(ONE, { headers: { login: { user: "b" } } });
    expect(sent.at(-1)!.text).toContain("user>b<");
    await ferry.note("hello");
    expect(sent.at(-1)!.text).not.toContain("Header");
  });

  test("carries undeclared headers, and takes the write options", async () => {
    const trace = new GenericElement({ name: "{urn:x}Trace", content: ["<1>"] });
    const prefixes = { soapenv: ENVELOPES["1.1"], f: "urn:t" };
    await answered(BOOKED, { prefixes }).book(ONE, { otherHeaders: [trace, t.elements.Quota.entry(3)] });
    expect(sent.at(-1)!.text).toMatch(
      /<soapenv:Header><\w+:Trace [^>]*>&lt;1&gt;<.*<f:Quota [^>]*>3<.*<soapenv:Body><f:Book /,
    );
  });

  test("may be a preserved document, which leaves its prolog behind and still gets attachments", async () => {
    const xml = `<?xml version="1.0"?>\n<?style a?>\n<Book xmlns='urn:t' ><seats>01</seats><photo>AAAA</photo></Book><?end?>`;
    const read = context.unmarshal(xml, { preserve: true });
    await answered(BOOKED).book(read);
    expect(lastBody()).toBe("<Book xmlns='urn:t' ><seats>01</seats><photo>AAAA</photo></Book>");
    await answered(BOOKED).book(read, { mtom: true });
    expect(lastBody()).toContain("<photo><xop:Include ");
  });

  test("may be a substitute, both ways", async () => {
    const types =
      complexType("A") +
      complexType("B", derived("extension", "t:A")) +
      element("a", "t:A") +
      element("b", "t:B", 'substitutionGroup="t:a"');
    const { Service, t } = await loadWsdl({
      types,
      operations: [{ name: "Echo", input: elementPart("a"), output: elementPart("a") }],
    });
    const { served, lastBody } = drive(Service);
    expect(await served({ echo: (input) => input }).echo(t.elements.b.of(new t.B()))).toBeInstanceOf(t.B);
    expect(lastBody()).toBe("<t:b/>");
  });

  test.each([
    [{ secuirty: {} }, 'no option "secuirty"; expected security'],
    [{ preserve: true }, 'no option "preserve"'],
    [{ timeout: 0 }, "expected a number of milliseconds"],
    [{ headers: { Authorization: "x" } }, "HTTP headers go in httpHeaders"],
    [{ security: { username: "a", password: undefined } }, "security.password must be a string"],
    [{ security: { username: undefined, timestamp: true } }, "security.username must be a string"],
    [{ security: { username: "a", password: "b", passwordType: "hash" } }, '"text" or "digest"'],
  ])("is never sent with an option that would be ignored: %j", (options, message) => {
    expect(() => createClient(Service, options as never)).toThrow(message);
  });

  test("needs an address", async () => {
    await expect(createClient(Service).book!(ONE)).rejects.toThrow("pass the option endpoint");
    expect(() => createClient(context)).toThrow("expected a service");
  });
});

describe("a response", () => {
  const QUOTA = '<t:Quota e:mustUnderstand="1">7</t:Quota>';

  test("gives its headers, declared and not", async () => {
    const answer = await answered(BOOKED, {}, `${QUOTA}<x:Trace xmlns:x="urn:x">a</x:Trace>`).book.withResponse(ONE);
    expect([answer.output instanceof t.Booked, answer.headers, answer.response.status]).toEqual([
      true,
      { quota: 7 },
      200,
    ]);
    expect(answer.otherHeaders.map((header) => [String(header.getName()), header.getText()])).toEqual([
      ["{urn:x}Trace", "a"],
    ]);
  });

  test("is refused for a header that must be understood, unless it is another node's", async () => {
    const header = (more: string) => `<x:Tx xmlns:x="urn:x" e:mustUnderstand="1" ${more}/>`;
    expect(brief((await rejection(answered(BOOKED, {}, header("")).book(ONE))).issues)).toEqual([
      "must-understand /x:Tx",
    ]);
    await answered(BOOKED, { understands: ["{urn:x}Tx"] }, header("")).book(ONE);
    await answered(BOOKED, {}, header('e:actor="urn:gateway"')).book(ONE);
  });

  test.each([
    ["", "missing-element /e:Body"],
    [BOOKED + BOOKED, "unexpected-element /t:Booked"],
    [`${BOOKED}text`, "unexpected-text /e:Body"],
    ["<t:Booked/>", "missing-element /t:Booked"],
  ])("is refused with its text: %s", async (body, issue) => {
    const error = await rejection(answered(body).book(ONE));
    expect([brief(error.issues), responseOf(error)!.text]).toEqual([[issue], envelope(body)]);
  });

  test("without its output is refused whatever the options", async () => {
    await expect(answered("", { validate: false }).book(ONE)).rejects.toThrow("no usable {urn:t}Booked");
  });

  test("has the remedies of unmarshal", async () => {
    const moved = '<Booked xmlns="urn:t:v2"><price>2</price></Booked>';
    expect((await rejection(answered(moved).book(ONE))).message).toContain('aliases: { "urn:t:v2": "urn:t" }');
    expect(String((await answered(moved, { aliases: { "urn:t:v2": "urn:t" } }).book(ONE)).getPrice())).toBe("2");
    expect(unknownContent(await answered(moved, { validate: false }).book(ONE)).children).toHaveLength(1);
    const extended = BOOKED.replace("</t:B", "<t:more/>$&");
    expect(unknownContent(await answered(extended).book(ONE, { tolerate: ["unknown"] })).children).toHaveLength(1);
    const issues = [];
    await answered(extended, { onIssue: (issue) => issues.push(issue) }).book(ONE);
    expect(issues).toMatchObject([{ code: "unexpected-element", line: 1 }]);
  });

  test.each([
    [envelope(BOOKED), 500, "without a fault"],
    [BOOKED.replaceAll("t:", ""), 200, "no SOAP envelope"],
    ["", 200, "is empty"],
    [envelope(BOOKED).replace("</e:Body>", "$&<e:Body/>"), 200, "one Body"],
    [envelope(BOOKED).replace("</e:Body>", "$&<e:Header/>"), 200, "one Body"],
    [envelope(BOOKED).slice(0, -3), 200, "the input ends"],
  ])("that is no SOAP answer is a transport error: %#", async (text, status, message) => {
    const error = await rejection(client(() => reply(text, status)).book(ONE));
    expect(error).toMatchObject({ name: "SoapTransportError", code: "not-soap", response: { status, text } });
    expect(error.message).toContain(message);
  });

  test("to a one-way call may be empty, but not an error", async () => {
    expect(await client(() => reply("", 202)).note("a")).toBeUndefined();
    await expect(client(() => reply("", 503)).note("a")).rejects.toMatchObject({ name: "SoapTransportError" });
  });

  test("passes through the hooks, as the request does", async () => {
    const onRequest = async ({ text, headers, operation }) => (
      headers.set("X-Operation", operation),
      text.replace(">1<", ">5<")
    );
    const onResponse = ({ text }) => text.replace("1.50", "9");
    expect(String((await answered(BOOKED, { onRequest, onResponse }).book(ONE)).getPrice())).toBe("9");
    expect([lastBody().includes(">5<"), sent.at(-1)!.headers.get("x-operation")]).toEqual([true, "Book"]);
  });

  test("is checked by the bindings' rules, which leave the headers alone", async () => {
    const rule = `<xs:annotation><xs:appinfo><sch:pattern xmlns:sch="http://purl.oclc.org/dsdl/schematron">
      <sch:rule context="/*"><sch:assert test="*[1] = 1">first</sch:assert></sch:rule></sch:pattern></xs:appinfo></xs:annotation>`;
    const types = rule + root("r", sequence(element("n", "xs:int"))) + element("h");
    const operations = [
      { name: "Echo", input: elementPart("r"), output: elementPart("r"), headers: ["h"], responseHeaders: ["h"] },
    ];
    const { Service } = await loadWsdl({ types, headers: elementPart("h"), operations }, { embeddedRules: true });
    const echo = (n: number, answer: number) =>
      drive(Service)
        .answered(`<t:r><t:n>${answer}</t:n></t:r>`, {}, "<t:h/>")
        .echo({ n }, { headers: { h: "" } });
    await echo(1, 1);
    expect((await rejection(echo(2, 1))).issues).toMatchObject([{ code: "rule", dataPath: [] }]);
    expect((await rejection(echo(1, 2))).issues).toMatchObject([{ code: "rule", line: 1 }]);
  });
});

describe("a fault", () => {
  const fault = (detail: string, reason = "No") =>
    `<e:Fault><faultcode>e:Client.Seats</faultcode><faultstring>${reason}</faultstring><faultactor>urn:a</faultactor><detail>${detail}</detail></e:Fault>`;
  const FULL = "<t:Full><t:left>3</t:left></t:Full>";

  test("has its declared detail, among others, whatever the status", async () => {
    const ferry = answered(fault(`<host>h</host>${FULL}`));
    const error = await rejection(ferry.book(ONE));
    expect(error).toMatchObject({
      name: "SoapFault",
      code: "Client.Seats",
      reason: "No",
      actor: "urn:a",
      faultName: "Full",
    });
    expect([error.detail.getLeft(), error.details[0].getText()]).toEqual([3, "h"]);
    expect([
      ferry.book.isFault(error),
      ferry.book.isFault(error, "Full"),
      ferry.book.isFault(error, "X"),
      ferry.note.isFault(error),
    ]).toEqual([true, true, false, false]);
  });

  test("is not hidden by a detail that is not valid", async () => {
    const ferry = answered(fault(FULL.replace("3", "many")));
    const error = await rejection(ferry.book(ONE));
    expect([error.name, error.issues[0].code, ferry.book.isFault(error)]).toEqual([
      "SoapFault",
      "invalid-value",
      false,
    ]);
  });

  test("may have a text as its detail", async () => {
    expect((await rejection(answered(fault("try later")).book(ONE))).detail).toBe("try later");
  });

  test("and no other error shows a password", async () => {
    const echoing = client(async (request) =>
      reply(
        envelope(
          fault(
            "<x>a&amp;b-s3cret</x>",
            (await request.text()).replace(/[<&]/g, (c) => (c === "<" ? "&lt;" : "&amp;")),
          ),
        ),
        500,
      ),
    );
    const security = { username: "u", password: "a&b-s3cret" };
    const errors = [
      await rejection(echoing.book(ONE, { security, headers: { login: { user: "u", password: "other-s3cret" } } })),
      await rejection(echoing.book(ONE, { headers: { login: { user: "u", password: "s3cret" } } })),
      await rejection(
        echoing.book(ONE, { headers: { login: { user: "u", password: "s3cret" } }, validate: false, security }),
      ),
      await rejection(echoing.book(ONE, { httpHeaders: { Authorization: "s3cret\n." } })),
      await rejection(echoing.book(ONE, { endpoint: "http://u:s3cret@[" })),
      await rejection(
        client(() => Promise.reject(new Error("s3cret"))).book(ONE, {
          endpoint: "http://u:s3cret@127.0.0.1/?key=s3cret",
        }),
      ),
    ];
    expect(errors.map(({ name }) => name)).toEqual([
      "SoapFault",
      "ValidationError",
      "ValidationError",
      "TypeError",
      "TypeError",
      "SoapTransportError",
    ]);
    for (const error of errors) expect(inspect(error, { depth: 9, maxStringLength: null })).not.toContain("s3cret");
    expect([sent.at(-1)!.url, sent.at(-1)!.headers.get("authorization")]).toEqual([
      "http://127.0.0.1/?key=s3cret",
      `Basic ${btoa("u:s3cret")}`,
    ]);
  });
});

describe("the other standards", () => {
  const textOf = (local: string) => new RegExp(`:${local}\\b[^>]*>([^<]*)<`).exec(sent.at(-1)!.text)?.[1];

  test("WS-Security has a digest of a new nonce, the time and the password", async () => {
    const security = {
      username: "ü<",
      password: "pä&ss",
      passwordType: "digest",
      timestamp: 60,
      now: () => new Date(0),
    };
    await answered(BOOKED, { security }).book(ONE);
    const nonce = textOf("Nonce")!;
    const digest = createHash("sha1")
      .update(Buffer.from(nonce, "base64"))
      .update("1970-01-01T00:00:00.000Zpä&ss")
      .digest("base64");
    expect([textOf("Username"), textOf("Password"), textOf("Expires")]).toEqual([
      "ü&lt;",
      digest,
      "1970-01-01T00:01:00.000Z",
    ]);
    await answered(BOOKED, { security }).book(ONE);
    expect(textOf("Nonce")).not.toBe(nonce);
    await answered(BOOKED, { security }).book(ONE, { security: { username: "u", password: "pä&ss" } });
    expect([textOf("Password"), textOf("Nonce")]).toEqual(["pä&amp;ss", undefined]);
    await answered(BOOKED, { security }).book(ONE, { security: false });
    expect(sent.at(-1)!.text).not.toContain("Security");
  });

  test("WS-Addressing names the action, and refuses the answer to another message", async () => {
    const relation = '<a:RelatesTo xmlns:a="http://www.w3.org/2005/08/addressing">urn:one</a:RelatesTo>';
    await answered(BOOKED, { addressing: { messageId: "urn:one" } }, relation).book(ONE);
    expect([textOf("Action"), textOf("To")]).toEqual(["urn:book", "http://127.0.0.1/service"]);
    expect((await rejection(answered(BOOKED, { addressing: true }, relation).book(ONE))).issues[0].code).toBe(
      "wrong-message",
    );
    await answered("", { addressing: true }).note("a");
    expect([textOf("Action"), sent.at(-1)!.headers.get("soapaction")]).toEqual([
      "urn:t:Port:Note",
      '"urn:t:Port:Note"',
    ]);
  });
});

describe("a message of several parts, or of types", async () => {
  const types = complexType("Point", sequence(element("x", "xs:int"))) + element("a") + element("b", "xs:decimal");
  const parts = typePart("at", "t:Point") + typePart("__proto__", "xs:decimal");
  const rpc = await loadWsdl(
    {
      types,
      style: "rpc",
      operations: [
        { name: "Move", input: parts, output: parts },
        { name: "Ping", output: "" },
      ],
    },
    { mappings: { "xs:decimal": "number" } },
  );
  const { served, lastBody, answered } = drive(rpc.Service);
  const given = JSON.parse('{ "at": { "x": 1 }, "__proto__": 1.5 }');

  test("is an object keyed by part, with mapped values", async () => {
    const output = await served({ move: (input) => input }).move(given);
    expect(lastBody()).toBe("<tns:Move><at><t:x>1</t:x></at><__proto__>1.5</__proto__></tns:Move>");
    expect(Object.entries(output)).toEqual([
      ["at", expect.any(rpc.t.Point)],
      ["__proto__", 1.5],
    ]);
    expect(await served({ ping() {} }).ping()).toEqual({});
  });

  test("needs each part, and no other", async () => {
    const { issues } = await rejection(served({}).move({ at: { x: "one" }, to: 1 }));
    expect(issues.map(({ code, dataPath }) => [code, ...dataPath].join(" "))).toEqual([
      "unknown-property to",
      "invalid-value at x",
      "missing-element __proto__",
    ]);
    const { issues: read } = await rejection(
      answered("<t:MoveResponse><at><t:x>1</t:x></at><z/></t:MoveResponse>").move(given),
    );
    expect(brief(read)).toEqual(["unexpected-element /z", "missing-element /t:MoveResponse"]);
  });

  test("must come in its own wrapper", async () => {
    expect(brief((await rejection(answered("<t:MoveResponse/>").ping())).issues)).toEqual([
      "unexpected-element /t:MoveResponse",
    ]);
  });

  test("may be in document style", async () => {
    const both = elementPart("first", "a") + elementPart("second", "b");
    const { Service } = await loadWsdl({ types, operations: [{ name: "Both", input: both, output: both }] });
    const { first, second } = await drive(Service)
      .served({ both: (input) => input })
      .both({ first: "x", second: "1.0" });
    expect([first, String(second)]).toEqual(["x", "1.0"]);
  });
});
