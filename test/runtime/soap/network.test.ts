// The client over real sockets, against servers on loopback that misbehave.
import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { LimitError } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { type CallOptions, createClient, responseOf, SoapFault, SoapTransportError } from "xsdbind/soap";
import { ROOT } from "../../support/files.js";
import { listen } from "../../support/http.js";

const { services } = await loadContext({ schemas: [path.join(ROOT, "examples/schemas/ferry.wsdl")], offline: true });

const XML = { "Content-Type": "text/xml; charset=utf-8" };
const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
const fault = (reason: string) =>
  envelope(`<s:Fault><faultcode>s:Server</faultcode><faultstring>${reason}</faultstring></s:Fault>`);
const BOOKED = envelope(
  '<BookResponse xmlns="urn:example:ferry"><reference>AB1234</reference><price>12.5</price></BookResponse>',
);
const HALF = BOOKED.slice(0, 120);

type Behaviour = (response: ServerResponse, request: IncomingMessage, body: string) => unknown;

/** The whole request is read first, so that a fault hits the response alone. */
async function serverThat(behave: Behaviour) {
  const server = await listen(async (request, response) => behave(response, request, await textOf(request)));
  onTestFinished(server.close);
  return server;
}

const book = (endpoint: string, options: CallOptions = {}) =>
  createClient(services.Ferry, { endpoint, ...options }).book({ day: "2030-05-01", passenger: ["Ada"] });

const errorOf = (call: Promise<unknown>): Promise<Error> =>
  call.then(
    () => expect.unreachable("the call succeeded"),
    (error) => error,
  );

/** The error of one call, which must have been sent exactly once. */
async function failureAt(behave: Behaviour, options?: CallOptions) {
  const { origin, counts } = await serverThat(behave);
  const error = await errorOf(book(origin, options));
  expect(counts.requests).toBe(1);
  return error;
}

/** A fetch that calls `then` once the client has taken a chunk of the body, so that no test depends on a delay. */
function afterFirstChunk(then: () => void): CallOptions["fetch"] {
  return async (url, init) => {
    const response = await fetch(url, init);
    const watcher = new TransformStream({
      transform(chunk, controller) {
        controller.enqueue(chunk);
        setImmediate(then);
      },
    });
    return new Response(response.body!.pipeThrough(watcher), response);
  };
}

describe("a connection that fails", () => {
  test("a refused connection is a network error without a response", async () => {
    const { origin, close } = await listen(() => {});
    await close();
    const error = await errorOf(book(origin));
    expect(error).toBeInstanceOf(SoapTransportError);
    expect(error).toMatchObject({ code: "network", message: expect.stringContaining("ECONNREFUSED") });
    expect(responseOf(error)).toBeUndefined();
  });

  test.each(["resetAndDestroy", "end"] as const)("%s in mid-body keeps what had arrived", async (ending) => {
    let cut: () => void;
    const error = await failureAt(
      (response) => {
        response.writeHead(200, { ...XML, "Content-Length": BOOKED.length, "X-Trace": "7" }).write(HALF);
        cut = () => response.socket![ending]();
      },
      { fetch: afterFirstChunk(() => cut()) },
    );
    expect(error).toMatchObject({ code: "network", message: expect.stringContaining("broke off") });
    expect(responseOf(error)).toMatchObject({ status: 200, text: HALF });
    expect(responseOf(error)!.headers.get("X-Trace")).toBe("7");
  });

  test("a whole envelope is not accepted if the last chunk never arrives", async () => {
    const error = await failureAt((response) => response.writeHead(200, XML).write(BOOKED, () => response.destroy()));
    expect(error).toMatchObject({ code: "network" });
  });

  test("a reset of a reused connection is not retried, and the next call works", async () => {
    const { origin, counts } = await serverThat((response) =>
      counts.requests === 4 ? response.socket!.resetAndDestroy() : response.writeHead(200, XML).end(BOOKED),
    );
    for (let call = 0; call < 3; call++) await book(origin);
    expect(await errorOf(book(origin))).toMatchObject({ code: "network" });
    expect(counts.connections).toBeLessThan(4);
    await book(origin);
    expect(counts.requests).toBe(5);
  });
});

describe("a server that stalls", () => {
  const STALLS = [
    ["before the headers", () => {}, undefined],
    ["in the body", (response: ServerResponse) => response.writeHead(200, XML).write(HALF), HALF],
  ] as const;

  test.concurrent.for(STALLS)("%s: the timeout closes the connection", async ([, stall, text], { expect }) => {
    let closed: Promise<unknown> | undefined;
    const server = await listen((_, response) => {
      closed = once(response, "close");
      stall(response);
    });
    const error = await errorOf(book(server.origin, { timeout: 1000 }));
    await closed;
    await server.close();
    expect(error).toMatchObject({ code: "timeout", message: expect.stringContaining("1000 ms") });
    expect(responseOf(error)?.text).toBe(text);
    expect(server.counts.requests).toBe(1);
  });

  test.each(STALLS)("%s: a signal closes the connection, and its reason is thrown", async (_, stall, text) => {
    const controller = new AbortController();
    const reason = new Error("the user left");
    const abort = () => controller.abort(reason);
    let closed: Promise<unknown> | undefined;
    const error = await failureAt(
      (response) => {
        closed = once(response, "close");
        stall(response);
        if (!text) abort();
      },
      { signal: controller.signal, fetch: afterFirstChunk(abort) },
    );
    expect(error).toBe(reason);
    await closed;
  });

  test("a body that trickles does not extend the timeout", async () => {
    const trickle: Behaviour = (response) => {
      const timer = setInterval(() => response.write(" "), 10);
      response.writeHead(200, XML).on("close", () => clearInterval(timer));
    };
    const { origin } = await serverThat(trickle);
    expect(await errorOf(book(origin, { timeout: 200 }))).toMatchObject({ code: "timeout" });
  });

  test("a signal that has fired already sends nothing", async () => {
    const { origin, counts } = await serverThat((response) => response.end());
    expect(await errorOf(book(origin, { signal: AbortSignal.abort() }))).toMatchObject({ name: "AbortError" });
    expect(counts.connections).toBe(0);
  });
});

describe("a response that is not SOAP", () => {
  const PAGE = "<!DOCTYPE html>\n<html><body><h1>Bad gateway</h1><hr></body></html>";

  test.each([
    [502, PAGE, "is an HTML page"],
    [200, PAGE, "is an HTML page"],
    [503, "", "is empty"],
    [200, HALF, "is no SOAP message"],
    [200, `<!DOCTYPE s:Envelope [<!ENTITY r "AB1234">]>${BOOKED.replace("AB1234", "&r;")}`, "DOCTYPE"],
  ])("HTTP %i with %j", async (status, text, message) => {
    const error = await failureAt((response) => response.writeHead(status, { "Retry-After": "0" }).end(text));
    expect(error).toBeInstanceOf(SoapTransportError);
    expect(error).toMatchObject({ code: "not-soap", response: { status, text } });
    expect(error.message).toContain(`HTTP ${status}`);
    expect(error.message).toContain(message);
  });

  test("the external subset of a DOCTYPE is not fetched", async () => {
    const other = await serverThat((response) => response.end());
    const text = `<!DOCTYPE s:Envelope SYSTEM "${other.origin}/soap.dtd">${BOOKED}`;
    expect(await failureAt((response) => response.writeHead(200, XML).end(text))).toMatchObject({ code: "not-soap" });
    expect(other.counts.connections).toBe(0);
  });

  test("a multipart body is refused if it lacks the closing boundary", async () => {
    const headers = { "Content-Type": 'multipart/related; boundary=cut; type="text/xml"' };
    const text = `--cut\r\nContent-Type: text/xml\r\n\r\n${BOOKED}\r\n--cut\r\nContent-ID: <a>\r\n\r\nticket`;
    const whole = await serverThat((response) => response.writeHead(200, headers).end(`${text}\r\n--cut--`));
    expect(await book(whole.origin)).toMatchObject({ reference: "AB1234" });
    const error = await failureAt((response) => response.writeHead(200, headers).end(text));
    expect(error).toMatchObject({ code: "not-soap", response: { text } });
    expect(error.message).toContain("closing boundary");
  });
});

describe("charsets", () => {
  const TEXT = fault("Fähre voll");
  const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${TEXT}`;
  const failureIn = (charset: string, bytes: Buffer) =>
    failureAt((response) => response.writeHead(500, { "Content-Type": `text/xml; charset=${charset}` }).end(bytes));

  test.each([
    ["Latin-1, as the header says", "iso-8859-1", Buffer.from(TEXT, "latin1")],
    ["declared UTF-8, under a header that says Latin-1", "iso-8859-1", Buffer.from(declared("UTF-8"))],
    ["declared Latin-1, under a header that says UTF-8", "utf-8", Buffer.from(declared("ISO-8859-1"), "latin1")],
    ["UTF-16 with a byte order mark, under a header that says UTF-8", "utf-8", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["UTF-8 that is called UTF-16", "utf-16", Buffer.from(declared("utf-16"))],
  ])("%s is decoded", async (_, charset, bytes) => {
    expect(await failureIn(charset, bytes)).toMatchObject({ name: "SoapFault", reason: "Fähre voll" });
  });

  test.each(["utf-8", "no-such-charset"])("Latin-1 that is called %s is refused", async (charset) => {
    const error = await failureIn(charset, Buffer.from(TEXT, "latin1"));
    expect(error).toMatchObject({ code: "not-soap", response: { text: fault("F\uFFFDhre voll") } });
    expect(error.message).toContain(`cannot be decoded as ${charset.toUpperCase()}`);
  });
});

describe("limits.messageSize", () => {
  const limits = { messageSize: 100_000 };

  test("ends an endless body, and closes the connection", async () => {
    let closed: Promise<unknown> | undefined;
    function* endless() {
      for (;;) yield " ".repeat(30_000);
    }
    const error = await failureAt(
      (response) => {
        closed = once(response, "close");
        Readable.from(endless()).pipe(response.writeHead(200, XML));
      },
      { limits },
    );
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ limit: "messageSize" });
    expect(responseOf(error)!.text).toHaveLength(limits.messageSize);
    await closed;
  });

  test("counts the bytes after decompression, and allows exactly the limit", async () => {
    const ofSize =
      (size: number): Behaviour =>
      (response) =>
        response.writeHead(200, { ...XML, "Content-Encoding": "gzip" }).end(gzipSync(BOOKED.padEnd(size)));
    const { origin } = await serverThat(ofSize(limits.messageSize));
    expect(await book(origin, { limits })).toMatchObject({ reference: "AB1234" });
    expect(await failureAt(ofSize(limits.messageSize + 1), { limits })).toMatchObject({ limit: "messageSize" });
  });
});

describe("redirects", () => {
  test.each([307, 308])("%i within the origin is followed with the same request", async (status) => {
    const seen: object[] = [];
    const { origin } = await serverThat((response, { url, method, headers }, body) => {
      seen.push({ url, method, authorization: headers.authorization, body });
      if (url === "/old") response.writeHead(status, { Location: "/new" }).end("moved");
      else response.writeHead(200, XML).end(BOOKED);
    });
    const booking = await book(`${origin}/old`, { httpHeaders: { Authorization: "Bearer key" } });
    expect(booking).toMatchObject({ reference: "AB1234" });
    const first = { url: "/old", method: "POST", authorization: "Bearer key", body: expect.stringContaining("Ada") };
    expect(seen).toEqual([first, { ...first, url: "/new" }]);
  });

  test.each([301, 302, 303, 307, 308])("%i to another origin sends nothing there", async (status) => {
    const other = await serverThat((response) => response.writeHead(200, XML).end(BOOKED));
    const error = await failureAt((response) => response.writeHead(status, { Location: `${other.origin}/new` }).end());
    expect(error).toMatchObject({ code: "redirect", response: { status } });
    expect(error.message).toContain(`${other.origin}/new`);
    expect(other.counts.connections).toBe(0);
  });

  test.each([301, 302, 303])("%i within the origin is not followed, since it asks for a GET", async (status) => {
    const error = await failureAt((response) => response.writeHead(status, { Location: "/new" }).end());
    expect(error).toMatchObject({ code: "redirect" });
  });

  test("a loop ends after five redirects, and the error says so", async () => {
    const { origin, counts } = await serverThat((response) => response.writeHead(307, { Location: "/again" }).end());
    const error = await errorOf(book(origin));
    expect(error).toMatchObject({ code: "redirect", message: expect.stringContaining("more than 5 times") });
    expect(counts.requests).toBe(6);
  });
});

describe("an error holds no password", () => {
  const PASSWORD = "tide&Table-42";
  const BASIC = btoa(`ada:${PASSWORD}`);
  const security = { username: "ada", password: PASSWORD };
  const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const echo = ({ headers }: IncomingMessage, body: string) => `${headers.authorization} ${body}`;

  const FAILURES: Record<string, Behaviour> = {
    "a page that repeats the request": (response, ...request) =>
      response.writeHead(500).end(`<html>${escaped(echo(...request))}`),
    "a fault that repeats the request": (response, ...request) =>
      response.writeHead(500, XML).end(fault(escaped(echo(...request)))),
    "a fault whose code is the password": (response) =>
      response.writeHead(500, XML).end(fault("refused").replace("s:Server", escaped(PASSWORD))),
    "a fault with the password in an attribute of its detail": (response) =>
      response
        .writeHead(500, XML)
        .end(fault("refused").replace("</s:Fault>", `<detail><login pw="${escaped(PASSWORD)}"/></detail>$&`)),
    "a fault that returns the password in a SOAP header": (response) =>
      response
        .writeHead(500, XML)
        .end(fault("refused").replace("<s:Body>", `<s:Header><login>${escaped(PASSWORD)}</login></s:Header>$&`)),
    "an HTTP header that repeats the credentials": (response, { headers }) =>
      response.writeHead(401, { "X-Refused": headers.authorization }).end(),
    "an invalid value that is the password": (response) =>
      response.writeHead(200, XML).end(BOOKED.replace("AB1234", escaped(PASSWORD))),
    "an echo that is not HTTP": (response, ...request) => response.socket!.end(echo(...request)),
    "a redirect that holds the password": (response, { headers }) =>
      response.writeHead(307, { Location: `http://ada:${encodeURIComponent(PASSWORD)}@${headers.host}/` }).end(),
    "a reset": (response) => response.socket!.resetAndDestroy(),
  };

  async function failureWithPassword(behave: Behaviour) {
    const { origin } = await serverThat(behave);
    return errorOf(book(origin.replace("//", `//ada:${encodeURIComponent(PASSWORD)}@`), { security }));
  }

  test.each(Object.entries(FAILURES))("after %s", async (_, behave) => {
    const error = await failureWithPassword(behave);
    const logged = inspect(error, { depth: null, maxStringLength: null }) + JSON.stringify(error);
    // The end of the password is the same however it is escaped.
    expect(logged).not.toContain("Table-42");
    expect(logged).not.toContain(BASIC);
  });

  test("and the rest of the response is kept", async () => {
    const error = await failureWithPassword(FAILURES["a fault that repeats the request"]);
    expect(error).toBeInstanceOf(SoapFault);
    for (const text of [error.message, responseOf(error)!.text]) expect(text).toMatch(/Basic \*\*\* .*>\*\*\*.*Ada/);
  });
});
