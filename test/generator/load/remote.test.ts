import fs from "node:fs";
import http from "node:http";
import https from "node:https";
import tls from "node:tls";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { inputsUnchanged } from "../../../generator/load/input-files.js";
import { cachePathOf } from "../../../generator/load/remote/cache-path.js";
import { loopbackCertificate } from "./certificate.js";
import { catalog, folderWith, importOf, include, load, schema, snapshot } from "./support.js";

const LOCK = "cache/xsdbind.lock.json";
const ONLINE = { offline: false, limits: { retries: 0 } };

beforeEach(() => {
  for (const name of ["http_proxy", "https_proxy", "no_proxy"]) vi.stubEnv(name, "").stubEnv(name.toUpperCase(), "");
});
afterEach(() => vi.unstubAllEnvs().restoreAllMocks());

/** A server on loopback. A route is a body, or a function that answers. */
async function serve(routes, certificate?) {
  const requests = [];
  const answer = (request, response) => {
    requests.push(request.url);
    const route = routes[request.url] ?? status(404);
    if (typeof route === "function") route(response);
    else response.end(route);
  };
  const server = certificate ? https.createServer(certificate, answer) : http.createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return {
    server,
    origin: `${certificate ? "https" : "http"}://127.0.0.1:${port}`,
    folder: `127.0.0.1_${port}`,
    requests,
  };
}
const status = (code, headers?) => (response) => response.writeHead(code, headers).end();
const redirect = (location) => status(302, { location });

test("downloads once, follows redirects, and then builds from the cache alone", async () => {
  const a = schema(`\n${include("../b.xsd")}`);
  const { origin, folder, requests } = await serve({
    "/latest": redirect("/v1/a.xsd"),
    "/v1/a.xsd": a,
    "/b.xsd": schema(include("v1/a.xsd")),
  });
  const at = folderWith();
  const expected = { files: [`${origin}/v1/a.xsd`, `${origin}/b.xsd`], faults: [] };
  const first = await load(at, [`${origin}/latest`], ONLINE);
  expect(first).toMatchObject(expected);
  expect(first.inputs.map(({ path }) => path)).toContain(at(`cache/${folder}/b.xsd`));
  expect(inputsUnchanged(first.inputs)).toBe(true);
  const sha256 = expect.stringMatching(/^[\da-f]{64}$/);
  expect(JSON.parse(fs.readFileSync(at(LOCK), "utf8"))).toEqual({
    version: 1,
    downloads: {
      [`${origin}/b.xsd`]: { file: `${folder}/b.xsd`, sha256 },
      [`${origin}/latest`]: {
        file: expect.stringMatching(/latest-\w+\.xsd$/),
        sha256,
        redirectedTo: `${origin}/v1/a.xsd`,
      },
      [`${origin}/v1/a.xsd`]: { file: `${folder}/v1/a.xsd`, sha256 },
    },
  });

  requests.length = 0;
  // As git checks it out on Windows.
  fs.writeFileSync(at(`cache/${folder}/v1/a.xsd`), a.replace("\n", "\r\n"));
  for (const options of [ONLINE, { offline: true }]) {
    expect(await load(at, [`${origin}/latest`], options)).toMatchObject({ ...expected, inputs: first.inputs });
  }
  expect(requests).toEqual([]);
});

test("makes no request offline, nor ever for the xml namespace, and creates no cache", async () => {
  const { origin, requests } = await serve({ "/b.xsd": schema() });
  const at = folderWith({
    "a.xsd": schema(include(`${origin}/b.xsd`)),
    "x.xsd": schema(importOf("http://www.w3.org/XML/1998/namespace", `${origin}/b.xsd`)),
  });
  const { references } = await load(at, ["a.xsd"]);
  expect(references[0].message).toContain(`<system systemId="${origin}/b.xsd" uri="path/to/b.xsd"/>`);
  expect((await load(at, ["a.xsd"], { refresh: true })).diagnostics).toMatchObject([{ code: "download-failed" }]);
  expect(await load(at, ["x.xsd"], ONLINE)).toMatchObject({ references: [], faults: [] });
  expect(requests).toEqual([]);
  expect(fs.existsSync(at("cache"))).toBe(false);
});

test("stores nothing when read-only", async () => {
  const { origin } = await serve({ "/a.xsd": schema() });
  const at = folderWith();
  expect((await load(at, [`${origin}/a.xsd`], { ...ONLINE, readOnly: true })).files).toHaveLength(1);
  expect(snapshot(at())).toEqual({});
});

test("refuses a changed hash, in the cache or on the server, until it is refreshed", async () => {
  const routes = { "/a.xsd": schema() };
  const { origin, folder } = await serve(routes);
  const at = folderWith();
  const codes = async (options = {}) =>
    (await load(at, [`${origin}/a.xsd`], { ...ONLINE, ...options })).diagnostics.map(({ code }) => code);
  const copy = at(`cache/${folder}/a.xsd`);
  await codes();
  fs.appendFileSync(copy, " ");
  expect(await codes()).toEqual(["hash-mismatch"]);
  fs.rmSync(copy);
  expect(await codes()).toEqual([]);
  fs.rmSync(copy);
  routes["/a.xsd"] = schema("<!-- new -->");
  expect(await codes()).toEqual(["hash-mismatch"]);
  expect(await codes({ refresh: true })).toEqual([]);
  expect(await codes({ offline: true })).toEqual([]);
  expect(fs.readFileSync(copy, "utf8")).toBe(routes["/a.xsd"]);
});

test.each([
  ["an HTML page", "<!-- x -->\n<!DOCTYPE html><html><br>Sign in", {}, /is an HTML page/],
  ["a refusal", status(403), {}, /answered 403/],
  ["a missing file", status(404), {}, /answered 404/],
  ["a redirect loop", redirect("/a.xsd"), {}, /redirects more than/],
  ["a redirect to a file", redirect("file:///absent.xsd"), {}, /no http\(s\) address/],
  ["a stalled answer", (response) => response.write("<"), { downloadTime: 100 }, /limits\.downloadTime/],
  [
    "a body that unpacks past the limit",
    (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(schema(" ".repeat(50_000)))),
    { fileSize: 1000 },
    /limits\.fileSize/,
  ],
])("explains %s, and stores nothing", async (_, route, limits, message) => {
  const { origin } = await serve({ "/a.xsd": route });
  const at = folderWith();
  const { diagnostics } = await load(at, [`${origin}/a.xsd`], { offline: false, limits: { retries: 0, ...limits } });
  expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
  expect(snapshot(at())).toEqual({});
});

test("tries again after a passing fault, but not for ever", async () => {
  const answers = [(response) => response.destroy(), status(503), (response) => response.end(schema())];
  const { origin, requests } = await serve({
    "/a.xsd": (response) => answers.shift()(response),
    "/b.xsd": status(503),
  });
  const { files, diagnostics } = await load(folderWith(), [`${origin}/a.xsd`, `${origin}/b.xsd`], { offline: false });
  expect(files).toEqual([`${origin}/a.xsd`]);
  expect(diagnostics).toMatchObject([{ code: "download-failed", message: expect.stringContaining("tried 3 times") }]);
  expect(requests).toHaveLength(6);
});

test("lets a remote schema reach a local file only through a catalog", async () => {
  const at = folderWith({ "local.xsd": schema() });
  const url = pathToFileURL(at("local.xsd")).href;
  const { origin } = await serve({ "/a.xsd": schema(`\n${include(url)}`) });
  const barred = await load(at, [`${origin}/a.xsd`], ONLINE);
  expect(barred.faults).toEqual([`${origin}/a.xsd:2:1 local-file-in-remote-schema`]);
  expect(barred.inputs.map(({ path }) => path)).not.toContain(at("local.xsd"));
  fs.writeFileSync(at("catalog.xml"), catalog(`<system systemId="${url}" uri="local.xsd"/>`));
  expect((await load(at, [`${origin}/a.xsd`], { catalogs: ["catalog.xml"] })).files).toContain("local.xsd");
});

test("gives every address a file of its own within the cache", async () => {
  const paths = [
    "/A.xsd",
    "/a.xsd",
    "/a.xsd/b.xsd",
    "/s?xsd=1",
    "/s?xsd=2",
    "/..%2F..%2Fup.xsd",
    "/.git/nul.xsd",
    "/d/",
  ];
  const { origin, folder } = await serve(Object.fromEntries(paths.map((path) => [path, schema(`<!--${path}-->`)])));
  const at = folderWith();
  const addresses = paths.map((path) => origin + path);
  await load(at, addresses, ONLINE);
  expect(await load(at, addresses)).toMatchObject({ files: addresses, faults: [] });
  const stored = Object.entries(snapshot(at(`cache/${folder}`))).filter(([, text]) => text !== null);
  expect(new Set(stored.map(([file]) => file.toLowerCase())).size).toBe(paths.length);
  expect(cachePathOf("http://h/.git/con/a.xsd", () => false)).toBe("h/_git/_con/a.xsd");
});

test("writes through no link in the cache, and trusts no bad lock file", async () => {
  const { origin, folder } = await serve({ "/a.xsd": schema() });
  const address = `${origin}/a.xsd`;
  const at = folderWith({ "cache/.keep": "", "outside/.keep": "" });
  fs.symlinkSync(at("outside"), at(`cache/${folder}`));
  expect((await load(at, [address], ONLINE)).faults).toEqual(["cache:1:1 cache-failed"]);
  const escaping = { version: 1, downloads: { [address]: { file: "../outside/a.xsd", sha256: "" } } };
  for (const text of [JSON.stringify(escaping), '{"version":2}', "<<<<<<< HEAD", "null"]) {
    fs.writeFileSync(at(LOCK), text);
    expect((await load(at, [address], ONLINE)).diagnostics).toMatchObject([{ code: "invalid-lock-file" }]);
  }
  expect(snapshot(at("outside"))).toEqual({ ".keep": "" });
});

test("honours HTTP_PROXY and NO_PROXY", async () => {
  const server = await serve({ "/a.xsd": schema("", 'id="direct"') });
  const address = `${server.origin}/a.xsd`;
  const proxy = await serve({ [address]: schema("", 'id="proxied"') });
  const idOf = async () => (await load(folderWith(), [address], ONLINE)).entries[0].root.attributes.get("id");
  vi.stubEnv("HTTP_PROXY", proxy.origin.replace("http://", ""));
  expect(await idOf()).toBe("proxied");
  vi.stubEnv("no_proxy", undefined).stubEnv("NO_PROXY", "127.0.0.1");
  expect(await idOf()).toBe("direct");
});

test("lists the downloads that were missed", async () => {
  const { origin } = await serve({ "/b.xsd": schema() });
  const at = folderWith({ "a.xsd": schema(["b", "c"].map((name) => include(`${origin}/${name}.xsd`)).join("")) });
  expect((await load(at, ["a.xsd"])).missedDownloads).toEqual([`${origin}/b.xsd`, `${origin}/c.xsd`]);
  expect((await load(at, ["a.xsd"], ONLINE)).missedDownloads).toEqual([`${origin}/c.xsd`]);
});

test("waits as long as Retry-After asks, unless that goes past the limit", async () => {
  const times = [];
  const date = "Wed, 01 Jan 2020 00:00:00 GMT";
  const { origin, requests } = await serve({
    "/a.xsd": (response) =>
      times.push(Date.now()) === 1 ? status(429, { "retry-after": "1" })(response) : response.end(schema()),
    "/b.xsd": status(503, { date, "retry-after": date.replace("00:00:00", "01:00:00") }),
  });
  const { files, diagnostics } = await load(folderWith(), [`${origin}/a.xsd`, `${origin}/b.xsd`], { offline: false });
  expect(files).toEqual([`${origin}/a.xsd`]);
  expect(times[1] - times[0]).toBeGreaterThan(950);
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/wait of 3600 s.*limits\.downloadTime/) }]);
  expect(requests).toHaveLength(3);
});

test("goes past caches on a refresh, and takes a proxy's 203", async () => {
  const sent = [];
  const { origin } = await serve({
    "/a.xsd": (response) => sent.push(response.req.headers["cache-control"]) && response.writeHead(203).end(schema()),
  });
  for (const refresh of [false, true])
    expect((await load(folderWith(), [`${origin}/a.xsd`], { ...ONLINE, refresh })).files).toHaveLength(1);
  expect(sent).toEqual([undefined, "no-cache"]);
});

test.each([
  ["UTF-8", Buffer.from("/é€.xsd").toString("latin1"), "/%C3%A9%E2%82%AC.xsd"],
  ["Latin-1", "/é.xsd", "/%E9.xsd"],
])("follows a Location in raw %s", async (_, location, path) => {
  const { origin } = await serve({ "/a.xsd": redirect(location), [path]: schema() });
  expect((await load(folderWith(), [`${origin}/a.xsd`], ONLINE)).files).toEqual([origin + path]);
});

test("does not try again when a proxy wants a password", async () => {
  const target = await serve({});
  const [plain, secure] = [`${target.origin}/a.xsd`, `${target.origin.replace("http", "https")}/a.xsd`];
  const { server, origin, requests } = await serve({ [plain]: status(407), "/direct.xsd": status(407) });
  server.on("connect", (request, socket) => {
    requests.push(request.url);
    socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
  });
  for (const address of [`${origin}/direct.xsd`, plain, secure]) {
    const { diagnostics } = await load(folderWith(), [address], { offline: false });
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/the proxy answered 407.*password/) }]);
    expect(requests.splice(0)).toHaveLength(1);
    vi.stubEnv("HTTP_PROXY", origin).stubEnv("HTTPS_PROXY", origin);
  }
});

test("downloads over HTTPS from a trusted server only, and follows no redirect to HTTP", async () => {
  const certificate = loopbackCertificate();
  const plain = await serve({ "/a.xsd": schema() });
  const routes = { "/a.xsd": schema(), "/b.xsd": redirect(`${plain.origin}/a.xsd`) };
  const { origin, requests } = await serve(routes, certificate);
  const { connect } = tls;
  const connections = vi.spyOn(tls, "connect");
  const refused = await load(folderWith(), [`${origin}/a.xsd`], { offline: false });
  expect(refused.diagnostics).toMatchObject([{ message: expect.stringMatching(/certificate.*NODE_EXTRA_CA_CERTS/) }]);
  expect(connections).toHaveBeenCalledTimes(1);
  expect(requests).toEqual([]);

  connections.mockImplementation((options) => connect({ ...options, ca: certificate.cert }));
  const { files, diagnostics } = await load(folderWith(), [`${origin}/a.xsd`, `${origin}/b.xsd`], ONLINE);
  expect(files).toEqual([`${origin}/a.xsd`]);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("redirects to the insecure") }]);
  expect(plain.requests).toEqual([]);
});

test("downloads a DTD with its modules, and then reads them from the cache", async () => {
  const { origin, folder, requests } = await serve({
    "/v1/m.dtd": '<!ENTITY % m PUBLIC "-//Acme//M//EN" "lib/m.mod">%m;',
    "/v1/lib/m.mod": "<!ELEMENT r EMPTY>",
  });
  const at = folderWith();
  for (const options of [ONLINE, { offline: true }])
    expect(await load(at, [`${origin}/v1/m.dtd`], options)).toMatchObject({
      files: [`${origin}/v1/m.dtd`],
      faults: [],
    });
  expect(requests).toHaveLength(2);
  expect(snapshot(at(`cache/${folder}`))["v1/lib/m.mod"]).toBe("<!ELEMENT r EMPTY>");
});

test("lets no remote DTD take in a local file", async () => {
  const at = folderWith({ "local.mod": "<!ELEMENT r EMPTY>" });
  const { origin } = await serve({ "/m.dtd": `<!ENTITY % m SYSTEM "${pathToFileURL(at("local.mod"))}">\n%m;` });
  const { faults, inputs } = await load(at, [`${origin}/m.dtd`], ONLINE);
  expect(faults).toEqual([`${origin}/m.dtd:2:1 local-file-in-remote-schema`]);
  expect(inputs.map(({ path }) => path)).not.toContain(at("local.mod"));
});
