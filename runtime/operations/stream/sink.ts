interface NodeWritable {
  write(chunk: string | Uint8Array, encoding: "utf8"): boolean;
  end(done: (error?: Error | null) => void): unknown;
  destroy(error?: Error): unknown;
  on(event: string, listener: (error?: Error) => void): unknown;
  readonly destroyed?: boolean;
  readonly closed?: boolean;
  readonly errored?: Error | null;
}

interface WebWritable {
  getWriter(): {
    write(chunk: Uint8Array): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
    releaseLock?(): void;
  };
}

/**
 * Where `context.writer` writes: a Node stream, a web stream of bytes, or a function that takes text. The function may
 * return a promise to make the writer wait.
 */
export type Sink = NodeWritable | WebWritable | ((text: string) => unknown);

/** A sink of any kind. `write` settles when it is ready for more. */
export interface Outlet {
  readonly takesText?: boolean;
  /** Text goes out as UTF-8. */
  write(chunk: string | Uint8Array): unknown;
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
    write: (chunk) =>
      new Promise<void>((resolve) => {
        drained = resolve;
        if (stream.destroyed || stream.errored) closedEarly();
        else if (stream.write(chunk, "utf8")) resolve();
      }),
    close: () =>
      new Promise<void>((resolve, reject) =>
        stream.end((error) => {
          if (error) return reject(error);
          finished = true;
          // A file learns only when it is closed, which is after the end, whether its last bytes were stored.
          queueMicrotask(() => {
            const settle = (): void => (stream.errored ? reject(stream.errored) : resolve());
            if (stream.destroyed && stream.closed === false) stream.on("close", settle);
            else settle();
          });
        }),
      ),
    abort: (reason) => stream.destroy(reason as Error),
  };
}

/** `fail` hears of what goes wrong outside a call, after which no call need settle. */
export function outletFor(sink: Sink, fail: (error: unknown) => void): Outlet {
  if (typeof sink === "function")
    return { takesText: true, write: (text) => sink(text as string), close() {}, abort() {} };
  if (!("getWriter" in Object(sink) || "on" in Object(sink)))
    throw new TypeError("the sink must be a writable stream or a function");
  if (!("getWriter" in sink)) return nodeOutlet(sink, fail);
  const writer = sink.getWriter();
  const encoder = new TextEncoder();
  return {
    write: (chunk) => writer.write(typeof chunk === "string" ? encoder.encode(chunk) : chunk),
    close: () => writer.close().then(() => writer.releaseLock?.()),
    abort(reason) {
      writer.abort(reason).catch(() => {});
      writer.releaseLock?.();
    },
  };
}
