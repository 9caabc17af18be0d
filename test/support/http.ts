import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import type { Handler } from "xsdbind/soap";
import { toListener } from "../../examples/soap/node-http.js";

export interface Served {
  /** Such as `http://127.0.0.1:40000`. */
  readonly origin: string;
  /** How many have arrived so far. */
  readonly counts: { connections: number; requests: number };
  /** Also ends the connections that are open. */
  close(): Promise<void>;
}

/** Takes charge of a server that has been told to listen on loopback. */
export async function served(server: http.Server | https.Server): Promise<Served> {
  const counts = { connections: 0, requests: 0 };
  server.on("connection", () => counts.connections++).on("request", () => counts.requests++);
  if (!server.listening) await once(server, "listening");
  const scheme = server instanceof https.Server ? "https" : "http";
  return {
    origin: `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`,
    counts,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Serves on a free port of loopback. */
export const listen = (listener: http.RequestListener) => served(http.createServer(listener).listen(0, "127.0.0.1"));

/** The same for a SOAP handler, through the adapter that the documentation shows. */
export const serve = (handler: Handler) => listen(toListener(handler));
