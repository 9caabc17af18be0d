import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type { Handler } from "xsdbind/soap";

export interface Listening {
  readonly server: Server;
  readonly origin: string;
  stop(): Promise<void>;
}

/** Starts a server on a free port of the loopback interface. */
export async function listen(listener?: RequestListener): Promise<Listening> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    server,
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

export function serve(handler: Handler): Promise<Listening> {
  return listen(async (incoming, outgoing) => {
    const headers = incoming.headers as Record<string, string>;
    const body = await buffer(incoming);
    const response = await handler(
      new Request(`http://${headers.host}${incoming.url}`, { method: "POST", headers, body }),
    );
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
}
