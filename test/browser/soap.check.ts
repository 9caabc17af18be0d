// A page in Chromium calls a handler on loopback, with the browser's own fetch.
import path from "node:path";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { generate, loadContext } from "xsdbind/generator";
import { createHandler, SoapFault } from "xsdbind/soap";
import { launchChromium } from "../support/chromium.js";
import { ROOT, withFiles } from "../support/files.js";
import { listen, serve } from "../support/http.js";

const schemas = [path.join(ROOT, "examples/schemas/ferry.wsdl")];
const SECURITY = "{http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd}Security";
const TICKET = Uint8Array.from({ length: 2048 }, (_, index) => index);

const PROGRAM = `
  import { createClient } from "xsdbind/soap";
  import { Ferry } from "./soap-services.js";

  globalThis.book = async (passenger, options) => {
    try {
      const { output, response } = await createClient(Ferry, options).book.withResponse({ day: "2030-05-01", passenger });
      return { reference: output.getReference(), ticket: [...output.getTicket()], attachments: response.attachments.size };
    } catch (error) {
      return { name: error.name, code: error.code, seatsLeft: error.detail?.getSeatsLeft() };
    }
  };`;

const script = await withFiles({}, async (out) => {
  await generate({ schemas, out, offline: true });
  const tsconfig = path.join(ROOT, "tsconfig.json");
  return buildSync({ stdin: { contents: PROGRAM, resolveDir: out }, tsconfig, bundle: true, write: false })
    .outputFiles[0].text;
});

const envelopes: string[] = [];
const handler = createHandler(
  (await loadContext({ schemas, offline: true })).services.Ferry,
  {
    book(_, { text }) {
      envelopes.push(text);
      if (text.includes("Late")) throw new SoapFault({ reason: "Full", faultName: "Full", detail: { seatsLeft: 0 } });
      return { reference: "AB1234", price: "12.5", ticket: TICKET };
    },
  },
  { understands: [SECURITY] },
);

const other = await listen((_, response) => response.end());
const ROUTES: Record<string, (request: Request) => Response | Promise<Response>> = {
  "/": () =>
    new Response('<meta charset="utf-8"><script src="program.js"></script>', {
      headers: { "Content-Type": "text/html", "Content-Security-Policy": `default-src 'self' ${other.origin}` },
    }),
  "/program.js": () => new Response(script, { headers: { "Content-Type": "text/javascript" } }),
  "/ferry": handler,
  "/moved": () => Response.redirect(other.origin, 307),
  "/renamed": () => new Response(null, { status: 307, headers: { Location: "/ferry" } }),
  "/stalled": () => new Promise(() => {}),
};
const server = await serve(
  async (request) => ROUTES[new URL(request.url).pathname]?.(request) ?? new Response(null, { status: 404 }),
);

const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(server.origin);
afterAll(() => Promise.all([browser.close(), server.close(), other.close()]));

const book = (passenger: string, options: object) =>
  page.evaluate(`book(${JSON.stringify([passenger])}, ${JSON.stringify(options)})`);

test("a call to a relative address, with a digest password and MTOM", async () => {
  const security = { username: "ada", password: "harbour", passwordType: "digest" };
  const answer = await book("Zoë", { endpoint: "/ferry", security, mtom: true });
  expect(answer).toEqual({ reference: "AB1234", ticket: [...TICKET], attachments: 1 });
  expect(envelopes.at(-1)).toMatch(/#PasswordDigest">[\w+/]{27}=<.*Zoë/);
});

test("a declared fault has its typed detail", async () => {
  expect(await book("Late", { endpoint: "/ferry" })).toEqual({ name: "SoapFault", code: "Server", seatsLeft: 0 });
});

test("a stalled call times out", async () => {
  expect(await book("Ada", { endpoint: "/stalled", timeout: 100 })).toMatchObject({ code: "timeout" });
});

test("no redirect is followed, since a browser hides its target", async () => {
  for (const endpoint of ["/moved", "/renamed"])
    expect(await book("Ada", { endpoint })).toMatchObject({ name: "SoapTransportError", code: "redirect" });
  expect(other.counts.requests).toBe(0);
});
