interface NodeWritable {
  write(chunk: string): boolean;
  end(done: (error?: Error | null) => void): unknown;
  destroy(error?: Error): unknown;
  on(event: string, listener: (error?: Error) => void): unknown;
  readonly destroyed?: boolean;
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

function nodeOutlet(stream: NodeWritable): Outlet {
  let fault: Error | undefined;
  let wake: (() => void) | undefined;
  const wakeWith = (error?: Error): void => {
    fault ??= error;
    wake?.();
  };
  const closed = (): Error => new Error("the sink was closed before the document ended");
  const until = async (start: () => boolean): Promise<void> => {
    if (stream.destroyed) fault ??= closed();
    if (!fault) await new Promise<void>((resolve) => ((wake = resolve), start() && resolve()));
    if (fault) throw fault;
  };
  let ending = false;
  stream.on("error", wakeWith);
  stream.on("drain", () => ending || wakeWith());
  stream.on("close", () => wakeWith(ending ? undefined : closed()));
  return {
    write: (text) => until(() => stream.write(text)),
    close: () =>
      until(() => {
        ending = true;
        stream.end((error) => wakeWith(error ?? undefined));
        return false;
      }),
    abort: (reason) => stream.destroy(reason as Error),
  };
}

export function outletFor(sink: Sink): Outlet {
  if (typeof sink === "function") return { write: sink, close() {}, abort() {} };
  if (!("getWriter" in sink)) return nodeOutlet(sink);
  const writer = sink.getWriter();
  const encoder = new TextEncoder();
  return {
    write: (text) => writer.write(encoder.encode(text)),
    close: () => writer.close(),
    abort: (reason) => writer.abort(reason).catch(() => {}),
  };
}
