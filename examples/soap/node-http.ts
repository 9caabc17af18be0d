import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type { Handler } from "xsdbind/soap";

function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  // The handler cancels the body at its size limit. The socket must stay open for the fault that it then sends.
  const chunks = incoming.iterator({ destroyOnReturn: false });
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await chunks.return?.()),
    },
    { highWaterMark: 0 },
  );
}

function toRequest(incoming: IncomingMessage): Request {
  const { method = "GET", url = "/", headersDistinct } = incoming;
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(headersDistinct))
    for (const value of values) headers.append(name, value);
  const init = { method, headers, body: method === "POST" ? bodyOf(incoming) : null, duplex: "half" } as const;
  return new Request(`http://localhost${url}`, init);
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
  outgoing.end(bytes);
}

/** Adapts a handler for `createServer` of node:http or node:https. */
export function toListener(handler: Handler): RequestListener {
  return async (incoming, outgoing) => {
    try {
      await send(await handler(toRequest(incoming)), outgoing);
    } catch {
      // Request refuses some methods and URLs that node:http accepts.
      outgoing.writeHead(400).end();
    }
    // Discards any part of the body that the handler did not read.
    incoming.resume();
  };
}
