// The program that soap-load.check.ts runs with --expose-gc. It prints what it has counted, as JSON.
import { getEventListeners, setMaxListeners } from "node:events";
import path from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { loadContext } from "xsdbind/generator";
import { createClient, createHandler, SoapFault } from "xsdbind/soap";
import { ROOT } from "../support/files.js";
import { serve } from "../support/http.js";

const [concurrency, stages, callsPerStage] = process.argv.slice(2).map(Number);
const schemas = [path.join(ROOT, "examples/schemas/ferry.wsdl")];
const { Ferry } = (await loadContext({ schemas, offline: true })).services;

let [waiting, mostWaiting, handled] = [0, 0, 0];
const { promise: allHaveArrived, resolve: release } = deferred();

function deferred() {
  let resolve!: () => void;
  return { promise: new Promise<void>((done) => (resolve = done)), resolve };
}

const isFull = (id: number) => id % 7 === 0;
const ticketOf = (id: number) => `ticket ${id} `.repeat(100);

/** Each part of the answer comes from another part of the request, and answers overtake each other. */
const handler = createHandler(Ferry, {
  async book(input, { headers, request, response }) {
    const id = Number((input as { passenger: string[] }).passenger[0]);
    handled++;
    mostWaiting = Math.max(mostWaiting, ++waiting);
    if (waiting === concurrency) release();
    await allHaveArrived;
    await sleep(id % 5);
    waiting--;
    if (isFull(id)) throw new SoapFault({ reason: `full for ${id}` });
    response.headers.callsLeft = Number((headers.login as { token: string }).token);
    response.httpHeaders.set("X-Call", request.headers.get("X-Call")!);
    return { reference: "AB1234", price: String(id), ticket: new TextEncoder().encode(ticketOf(id)) };
  },
});
const server = await serve(handler);

// One signal for all calls, as a program has for its shutdown.
const { signal } = new AbortController();
setMaxListeners(concurrency, signal);
const { book } = createClient(Ferry, { endpoint: server.origin, signal, addressing: true });

async function getsOwnAnswer(id: number): Promise<boolean> {
  const options = { headers: { login: { token: `${id}` } }, httpHeaders: { "X-Call": `${id}` }, mtom: id % 3 === 0 };
  try {
    const { output, headers, response } = await book.withResponse({ day: "2030-05-01", passenger: [`${id}`] }, options);
    const { price, ticket } = output as { price: unknown; ticket: Uint8Array };
    const ids = [price, headers.callsLeft, response.headers.get("X-Call")];
    return !isFull(id) && ids.every((one) => `${one}` === `${id}`) && new TextDecoder().decode(ticket) === ticketOf(id);
  } catch (error) {
    if (error instanceof SoapFault) return error.reason === `full for ${id}`;
    throw error;
  }
}

/** Fetch frees some of its objects in finalizers, which run between collections. */
async function heldBytes(): Promise<number> {
  for (let round = 0; round < 4; round++) {
    globalThis.gc!();
    await nextTurn();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

let [started, right] = [0, 0];
const held: number[] = [];
for (let stage = 1; stage <= stages; stage++) {
  const caller = async () => {
    while (started < stage * callsPerStage) if (await getsOwnAnswer(++started)) right++;
  };
  await Promise.all(Array.from({ length: concurrency }, caller));
  held.push(await heldBytes());
}
await server.close();
console.log(
  JSON.stringify({ right, handled, mostWaiting, listeners: getEventListeners(signal, "abort").length, held }),
);
