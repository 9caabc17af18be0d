// Runs the recipes of docs/soap-http.md against servers on loopback. The certificates need openssl.
import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import path from "node:path";
import { text as textOf } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { loadContext } from "xsdbind/generator";
import { createClient, createHandler, type Handler, type HandlerOptions, SoapFault } from "xsdbind/soap";
import { serveWithHono } from "../../../examples/soap/hono.js";
import { leanFetch } from "../../../examples/soap/lean-fetch.js";
import { createMutualTlsClient } from "../../../examples/soap/mutual-tls.js";
import { toListener } from "../../../examples/soap/node-http.js";
import { createProxiedClient } from "../../../examples/soap/proxy.js";
import { sign } from "../../../examples/soap/sign.js";
import { createSigningClient } from "../../../examples/soap/signing-client.js";
import { verify } from "../../../examples/soap/verify.js";
import { compile } from "../../support/compile.js";
import { ROOT, withFiles } from "../../support/files.js";
import { listen, serve, type Served, served } from "../../support/http.js";

const WSDL = path.join(ROOT, "examples/schemas/ferry.wsdl");
const { Ferry } = (await loadContext({ schemas: [WSDL], offline: true })).services;
const BOOKING = { day: "2030-05-01", passenger: ["Zoë"] };
const BOOKED = { reference: "AB1234" };

const ferry = (options?: HandlerOptions) =>
  createHandler(Ferry, { book: () => ({ ...BOOKED, price: "12.5" }), cancel() {} }, options);

async function started(starting: Promise<Served>): Promise<Served> {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

function selfSigned(name: string) {
  return withFiles({}, async (cwd) => {
    const request = `req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key -out cert -subj /CN=${name}`;
    execFileSync("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], { cwd, stdio: "pipe" });
    const read = (file: string) => fs.readFileSync(path.join(cwd, file), "utf8");
    return { key: read("key"), cert: read("cert") };
  });
}

const [service, client, stranger] = await Promise.all(["service", "client", "stranger"].map(selfSigned));

test.each([[["lib.es2023.d.ts"]], [["lib.esnext.full.d.ts"]]])("the recipes compile with %j", (lib) => {
  const folder = path.join(ROOT, "examples/soap");
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  expect(compile(files, { types: ["node"], lib })).toEqual([]);
});

describe.each([
  ["node:http", serve],
  ["Hono", (handler: Handler) => served(serveWithHono(handler, 0) as http.Server)],
])("a handler under %s", (_, start) => {
  const endpointOf = async (handler: Handler) => `${(await started(start(handler))).origin}/ferry`;

  test("answers calls, one-way calls and ?wsdl", async () => {
    const wsdl = fs.readFileSync(WSDL, "utf8");
    const endpoint = await endpointOf(ferry({ wsdl }));
    const { book, cancel } = createClient(Ferry, { endpoint });
    expect(await book(BOOKING)).toMatchObject(BOOKED);
    expect(await book(BOOKING, { mtom: true })).toMatchObject(BOOKED);
    expect((await cancel.withResponse(BOOKED)).response.status).toBe(202);
    expect(await (await fetch(`${endpoint}?wsdl`)).text()).toBe(wsdl);
  });

  test("sends the fault for a body that is too large before that body ends", async () => {
    const endpoint = await endpointOf(ferry({ limits: { messageSize: 1000 } }));
    const request = http.request(endpoint, { method: "POST", headers: { "Content-Type": "text/xml" } });
    request.write(" ".repeat(2000));
    const [response] = await once(request, "response");
    expect([response.statusCode, await textOf(response)]).toEqual([413, expect.stringContaining("messageSize")]);
    request.destroy();
  });

  test("gives that fault to a client that is still uploading, and serves its next call", async () => {
    const { book } = createClient(Ferry, { endpoint: await endpointOf(ferry({ limits: { messageSize: 1000 } })) });
    const large = book({ ...BOOKING, passenger: ["x".repeat(5_000_000)] });
    await expect(large).rejects.toMatchObject({ code: "Client", response: { status: 413 } });
    expect(await book(BOOKING)).toMatchObject(BOOKED);
  });

  test("outlives a method that Request refuses, and an upload that breaks off", async () => {
    const errors: unknown[] = [];
    const handler = ferry({ onError: (error) => errors.push(error) });
    let answer: Promise<Response> | undefined;
    const endpoint = await endpointOf((request) => (answer = handler(request)));
    const [response] = await once(http.request(endpoint, { method: "TRACE" }).end(), "response");
    expect(response.resume().statusCode).toBeOneOf([400, 405]);

    answer = undefined;
    const upload = http.request(endpoint, { method: "POST", headers: { "Content-Type": "text/xml" } });
    upload.on("error", () => {}).write("<s:Env");
    await expect.poll(() => answer !== undefined).toBe(true);
    upload.destroy();
    await answer;
    expect(errors).toEqual([]);
    expect(await createClient(Ferry, { endpoint }).book(BOOKING)).toMatchObject(BOOKED);
  });
});

test("the node:http adapter lets a client finish a refused upload, since many read only afterwards", async () => {
  const { origin } = await started(serve(ferry({ limits: { messageSize: 1000 } })));
  const socket = net.connect(Number(new URL(origin).port), "127.0.0.1");
  const size = 30_000_000;
  socket.write(`POST / HTTP/1.1\r\nHost: ferry\r\nContent-Type: text/xml\r\nContent-Length: ${size}\r\n\r\n`);
  expect(await new Promise((resolve) => socket.write(Buffer.alloc(size, " "), resolve))).toBeFalsy();
  expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 413/);
  socket.destroy();
});

describe("mutual TLS", () => {
  async function start() {
    const names: unknown[] = [];
    const server = https.createServer({ ...service, ca: client.cert, requestCert: true }, toListener(ferry()));
    server.on("request", ({ socket }) => names.push((socket as TLSSocket).getPeerCertificate().subject.CN));
    return { names, ...(await started(served(server.listen(0, "127.0.0.1")))) };
  }

  test("the server sees the client's certificate", async () => {
    const { origin, names } = await start();
    const { book } = createMutualTlsClient(Ferry, origin, { ...client, ca: service.cert });
    expect(await book(BOOKING)).toMatchObject(BOOKED);
    expect(names).toEqual(["client"]);
  });

  test.each([
    ["client", { ...stranger, ca: service.cert }],
    ["server", { ...client, ca: stranger.cert }],
  ])("no request arrives if the %s is not trusted", async (_, tls) => {
    const { origin, names } = await start();
    await expect(createMutualTlsClient(Ferry, origin, tls).book(BOOKING)).rejects.toMatchObject({ code: "network" });
    expect(names).toEqual([]);
  });
});

test("a call goes through the proxy, whose password the service does not see", async () => {
  const handler = ferry();
  const seen: unknown[] = [];
  const { origin } = await started(
    serve((request) => {
      seen.push(request.headers.get("Proxy-Authorization"));
      return handler(request);
    }),
  );
  const { host, port } = new URL(origin);
  const proxy = http.createServer().on("connect", ({ url, headers }, socket) => {
    seen.push(url, headers["proxy-authorization"]);
    const tunnel = net.connect(Number(port), "127.0.0.1");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(tunnel).pipe(socket);
    for (const end of [socket, tunnel]) end.on("error", () => {});
    onTestFinished(() => [socket, tunnel].forEach((end) => end.destroy()));
  });
  const address = (await started(served(proxy.listen(0, "127.0.0.1")))).origin.replace("//", "//ada:harbour@");
  expect(await createProxiedClient(Ferry, origin, address).book(BOOKING)).toMatchObject(BOOKED);
  expect(seen).toEqual([host, `Basic ${btoa("ada:harbour")}`, null]);
});

describe("leanFetch", () => {
  const book = (endpoint: string, options = {}) =>
    createClient(Ferry, { endpoint, fetch: leanFetch, ...options }).book(BOOKING);

  test("makes a call with MTOM, after a redirect within the origin", async () => {
    const listener = toListener(ferry());
    const { origin } = await started(
      listen((request, response) =>
        request.url === "/new"
          ? listener(request, response)
          : response.writeHead(307, { Location: "/new" }).end("moved"),
      ),
    );
    expect(await book(origin, { mtom: true })).toMatchObject(BOOKED);
  });

  test("sends nothing to another origin", async () => {
    const other = await started(serve(ferry()));
    const { origin } = await started(serve(async () => Response.redirect(other.origin, 307)));
    await expect(book(origin)).rejects.toMatchObject({ code: "redirect" });
    expect(other.counts.connections).toBe(0);
  });

  test.each([
    [{ timeout: 1000 }, { code: "timeout" }],
    [{ limits: { messageSize: 10 } }, { limit: "messageSize" }],
  ])("closes the connection for %j", async (options, error) => {
    let closed: Promise<unknown> | undefined;
    const { origin } = await started(
      listen((_, response) => {
        closed = once(response, "close");
        response.write(" ".repeat(100));
      }),
    );
    await expect(book(origin, options)).rejects.toMatchObject(error);
    await closed;
  });
});

describe("X.509 signatures", () => {
  const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity";
  const BODY = /<s:Body.*<\/s:Body>/s;
  const BOOK_RESPONSE =
    '<BookResponse xmlns="urn:example:ferry"><reference>AB1234</reference><price>12.5</price></BookResponse>';

  const unsigned = (content = BOOK_RESPONSE, lifetime = 300_000) =>
    `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>` +
    `<wsse:Security xmlns:wsse="${WSS}-secext-1.0.xsd" xmlns:wsu="${WSS}-utility-1.0.xsd"><wsu:Timestamp>` +
    `<wsu:Expires>${new Date(Date.now() + lifetime).toISOString()}</wsu:Expires>` +
    `</wsu:Timestamp></wsse:Security></s:Header><s:Body>${content}</s:Body></s:Envelope>`;
  const signed = sign(unsigned(), service);
  const forged = (xml: string) => xml.replace("AB1234", "ZZ9999");

  async function call(answer: string, type = "text/xml") {
    let sent = "";
    const { origin } = await started(
      serve(async (request) => {
        sent = await request.text();
        return new Response(answer, { headers: { "Content-Type": type } });
      }),
    );
    const { book } = createSigningClient(Ferry, origin, { ...client, serviceCert: service.cert });
    return { ...(await book.withResponse(BOOKING)), sent };
  }

  test("the request's Body and Timestamp are signed, and a signed response is read", async () => {
    const { output, sent } = await call(signed);
    expect(output).toMatchObject(BOOKED);
    const check = (text: string) =>
      verify({ status: 200, headers: new Headers(), text, attachments: new Map() }, client.cert);
    expect(check(sent)).toContain("Zoë");
    expect(() => check(sent.replace("Zoë", "Eve"))).toThrow("does not match");
    expect(() => check(sent.replace("Created>2", "Created>1"))).toThrow("does not match");
    const [, id, token] = /<wsse:BinarySecurityToken wsu:Id="(.+?)".*?>(.+?)</.exec(sent)!;
    expect(new X509Certificate(Buffer.from(token, "base64")).subject).toBe("CN=client");
    expect(sent).toContain(`<wsse:Reference URI="#${id}"`);
  });

  test("a signed fault is thrown as a fault", async () => {
    const fault = "<s:Fault><faultcode>s:Client</faultcode><faultstring>Full</faultstring></s:Fault>";
    const answer = call(sign(unsigned(fault), service));
    await expect(answer).rejects.toBeInstanceOf(SoapFault);
    await expect(answer).rejects.toMatchObject({ code: "Client", reason: "Full" });
  });

  test.each([
    ["no signature", unsigned(), "exactly one signature"],
    ["a changed Body", forged(signed), "does not match"],
    ["another signer", sign(unsigned(), stranger), "invalid signature"],
    ["an expired Timestamp", sign(unsigned(BOOK_RESPONSE, -1000), service), "expired"],
    ["a DOCTYPE", `<!DOCTYPE s:Envelope>${signed}`, "not a SOAP message"],
  ])("a response with %s is refused", async (_, answer, message) => {
    await expect(call(answer)).rejects.toThrow(message);
  });

  test("a response with an attachment is refused", async () => {
    const parts = `--b\r\n\r\n${signed}\r\n--b\r\nContent-ID: <a>\r\n\r\nticket\r\n--b--`;
    await expect(call(parts, "multipart/related; boundary=b")).rejects.toThrow("attachments");
  });

  test("unsigned content is not read, even if the signed Body has been moved into a header", async () => {
    const [body] = BODY.exec(signed)!;
    const wrapped = signed
      .replace(BODY, forged(`<s:Body>${BOOK_RESPONSE}</s:Body>`))
      .replace("</s:Header>", `<CallsLeft xmlns="urn:example:ferry">1</CallsLeft><moved>${body}</moved>$&`);
    const { output, headers, otherHeaders } = await call(wrapped);
    expect(output).toMatchObject(BOOKED);
    expect([headers, otherHeaders]).toEqual([{}, []]);
  });
});
