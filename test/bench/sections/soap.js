import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import peer from "soap";
import { createClient } from "xsdbind/soap";
import { compiledBindings } from "../bindings.js";
import { now, race } from "../measure.js";
import { BENCH, CACHE, PROJECT } from "../paths.js";
import { atLeast, printColumns, printTable } from "../report.js";

const WSDL = path.join(BENCH, "soap/timetable.wsdl");
const SIZES = [
  { sailings: 1, goal: 1 },
  { sailings: 538, goal: 2 },
];
const CONCURRENCIES = [1, 16];

const servicesOf = (name, wsdl) => path.join(compiledBindings({ name, schemas: [wsdl] }), "../soap-services.js");

/** The recipe of docs/soap-http.md, which is TypeScript. */
async function loadLeanFetch() {
  const outfile = path.join(CACHE, "lean-fetch.js");
  buildSync({ entryPoints: [path.join(PROJECT, "examples/soap/lean-fetch.ts")], outfile });
  return (await import(pathToFileURL(outfile).href)).leanFetch;
}

/** A round for `race`, with this many calls in flight. */
function calling(call, concurrency, settings) {
  return async (seconds) => {
    const start = now(settings);
    let count = 0;
    const caller = async () => {
      do {
        await call();
        count++;
      } while (now(settings) - start < seconds);
    };
    await Promise.all(Array.from({ length: concurrency }, caller));
    return (now(settings) - start) / count;
  };
}

/** One call for each contender. Each is checked once, so that none is timed while it fails. */
async function contendersFor(service, endpoint, sailings) {
  const input = { from: "Harbour 1", most: sailings };
  const ours = createClient(service, { endpoint });
  const lean = createClient(service, { endpoint, fetch: await loadLeanFetch() });
  const theirs = await peer.createClientAsync(WSDL, { endpoint, disableCache: true });
  // Without these it closes the connection after each call.
  const keepAlive = { forever: true, httpAgent: new http.Agent({ keepAlive: true }), proxy: false };
  const calls = {
    ours: () => ours.find(input),
    lean: () => lean.find(input),
    theirs: () => theirs.FindAsync(input, keepAlive),
    floor: async () => (await fetch(endpoint, { method: "POST", body: "<Find/>" })).arrayBuffer(),
  };
  for (const call of [calls.ours, calls.lean]) assert.equal((await call()).getSailing().length, sailings);
  assert.equal([(await calls.theirs())[0].sailing].flat().length, sailings);
  return { calls, bytes: (await calls.floor()).byteLength };
}

function printBundleSize() {
  const services = servicesOf("ferry", path.join(PROJECT, "examples/schemas/ferry.wsdl"));
  const contents = `import { createClient } from "xsdbind/soap"; import { Ferry } from ${JSON.stringify(services)};
    console.log(await createClient(Ferry).book({ day: "2030-05-01", passenger: ["Ada"] }));`;
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", tsconfigRaw: "{}", write: false };
  const bytes = buildSync({ ...options, stdin: { contents, resolveDir: PROJECT } }).outputFiles[0].contents;
  const gzipped = gzipSync(bytes, { level: 9 }).length / 1000;
  printTable("SOAP, size in kB", [{ code: "a client of ferry.wsdl", minified: bytes.length / 1000, gzipped }]);
}

export async function soap(_, settings) {
  const { Timetable } = await import(pathToFileURL(servicesOf("timetable", WSDL)).href);
  const server = fork(path.join(BENCH, "soap/canned-server.js"));
  const [port] = await once(server, "message");
  const columns = {};
  try {
    for (const { sailings, goal } of SIZES) {
      const { calls, bytes } = await contendersFor(Timetable, `http://127.0.0.1:${port}/${sailings}`, sailings);
      for (const concurrency of CONCURRENCIES) {
        const rounds = Object.entries(calls).map(([name, call]) => [name, calling(call, concurrency, settings)]);
        const { ours, lean, theirs, floor } = await race(Object.fromEntries(rounds), settings);
        columns[`${(bytes / 1000).toFixed(1)} kB, ${concurrency} at a time`] = {
          "npm's soap": 1 / theirs,
          xsdbind: 1 / ours,
          "xsdbind with leanFetch": 1 / lean,
          "fetch alone, with no XML": 1 / floor,
          "xsdbind, times soap": atLeast(theirs / ours, goal),
          "with leanFetch, times soap": atLeast(theirs / lean, goal),
        };
      }
    }
    server.send("count");
    const [connections] = await once(server, "message");
    printColumns(`SOAP, calls a second, over ${connections} connections in all`, columns);
  } finally {
    server.kill();
  }
  printBundleSize();
}
