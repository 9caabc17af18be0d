interface NodeWritable {
  write(chunk: string, encoding: "utf8"): boolean;
  end(done: (error?: Error | null) => void): unknown;
  destroy(error?: Error): unknown;
  on(event: string, listener: (error?: Error) => void): unknown;
  readonly destroyed?: boolean;
  readonly errored?: Error | null;
}

interface WebWritable {
  getWriter(): {
    write(chunk: Uint8Array): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
  };
}

/** A Node stream, a web stream of bytes, or a function that takes text and may make the writer wait. */
export type Sink = NodeWritable | WebWritable | ((text: string) => unknown);

/** A sink of any kind. `write` settles when it is ready for more. */
export interface Outlet {
  write(text: string): unknown;
  close(): unknown;
  abort(reason: unknown): unknown;
}

function nodeOutlet(stream: NodeWritable, fail: (error: unknown) => void): Outlet {
  const closedEarly = (): void => fail(stream.errored ?? new Error("the sink was closed before the document ended"));
  let drained: (() => void) | undefined;
  let finished = false;
  stream.on("error", fail);
  stream.on("drain", () => drained?.());
  stream.on("close", () => finished || closedEarly());
  return {
    write: (text) =>
      new Promise<void>((resolve) => {
        drained = resolve;
        if (stream.destroyed) closedEarly();
        else if (stream.write(text, "utf8")) resolve();
      }),
    close: () =>
      new Promise<void>((resolve, reject) =>
        stream.end((error) => {
          finished = !error;
          if (error) reject(error);
          else resolve();
        }),
      ),
    abort: (reason) => stream.destroy(reason as Error),
  };
}

/** `fail` hears of what goes wrong outside a call, after which no call need settle. */
export function outletFor(sink: Sink, fail: (error: unknown) => void): Outlet {
  if (typeof sink === "function") return { write: sink, close() {}, abort() {} };
  if (!("getWriter" in Object(sink) || "on" in Object(sink)))
    throw new TypeError("the sink must be a writable stream or a function");
  if (!("getWriter" in sink)) return nodeOutlet(sink, fail);
  const writer = sink.getWriter();
  const encoder = new TextEncoder();
  return {
    write: (text) => writer.write(encoder.encode(text)),
    close: () => writer.close(),
    abort: (reason) => writer.abort(reason).catch(() => {}),
  };
}
