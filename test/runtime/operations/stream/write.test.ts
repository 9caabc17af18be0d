import { Writable } from "node:stream";
import { describe, expect, test } from "vitest";
import { type Sink, ValidationError } from "xsdbind";
import { building, city, collectGarbage, context, member, pause, t, textSink } from "./support.js";

// Vitest fails the run on an unhandled rejection or an uncaught stream error, so each test here checks that too.

const OPTIONS = { declaration: false, prefixes: { "": "urn:t" } };
const newCity = (init = {}) => new t.City({ version: 2, ...init });
const newBuilding = (id: string, init = {}) => new t.Building({ id, ...init });
const large = (id: string) => newBuilding(id, { label: "x".repeat(100_000) });
const canonical = (text: string) =>
  context.marshal(context.unmarshal(text), OPTIONS).replace(/ xmlns:\w+="[^"]*"/g, "");

type Accept = (piece: string) => Promise<void>;
interface Probe {
  sink: Sink;
  /** Undefined for a function, which is told of neither. */
  end?: () => "ended" | "destroyed" | "open";
}
/** Each kind of sink, passing what it gets to `accept`. */
const SINKS: Record<string, (accept: Accept, finish?: () => Promise<void>) => Probe> = {
  Node(accept, finish = async () => {}) {
    const sink = new Writable({
      write: (bytes, _, done) => void accept(bytes.toString()).then(() => done(), done),
      final: (done) => void finish().then(() => done(), done),
    });
    return { sink, end: () => (sink.writableFinished ? "ended" : sink.destroyed ? "destroyed" : "open") };
  },
  web(accept, finish = async () => {}) {
    let state: "ended" | "destroyed" | "open" = "open";
    const sink = new WritableStream<Uint8Array>({
      write: (bytes) => accept(new TextDecoder().decode(bytes)),
      close: () => finish().then(() => void (state = "ended")),
      abort: () => void (state = "destroyed"),
    });
    return { sink, end: () => state };
  },
  function: (accept) => ({ sink: accept }),
};

describe.each(Object.entries(SINKS))("a %s sink", (kind, make) => {
  function recording(): Probe & { text: () => string } {
    let text = "";
    return { ...make(async (piece) => void (text += piece)), text: () => text };
  }

  test("gets the envelope around the members, and is ended by close", async () => {
    const { sink, end, text } = recording();
    const writer = context.writer(sink, newCity({ name: "Zürich 🏔", total: 2 }), OPTIONS);
    await writer.write(newBuilding("a"));
    await pause();
    expect(text()).toContain(building("a"));
    await writer.write(new t.Road({ id: "b" }));
    await writer.close();
    writer.abort();
    const members = [member(building("a")), member('<road id="b"/>')];
    expect(canonical(text())).toBe(city("<name>Zürich 🏔</name>", ...members, "<total>2</total>"));
    expect(end?.() ?? "ended").toBe("ended");
    await expect(writer.write(newBuilding("c"))).rejects.toThrow("the writer is closed");
  });

  test("makes the writer wait while it is full", async () => {
    const waiting: (() => void)[] = [];
    const writer = context.writer(make(() => new Promise((resolve) => waiting.push(resolve))).sink, newCity());
    let written = 0;
    const producing = (async () => {
      for (; written < 3; written++) await writer.write(large(`b${written}`));
    })();
    for (const expected of [0, 1, 2]) {
      await pause();
      expect([written, waiting.length]).toEqual([expected, 1]);
      waiting.pop()!();
    }
    await producing;
  });

  test("holds back small members too", async () => {
    const writer = context.writer(make(() => new Promise(() => {})).sink, newCity());
    let written = 0;
    const producing = (async () => {
      for (; written < 100_000; written++) await writer.write(newBuilding(`b${written}`));
    })();
    await pause();
    expect(written).toBeLessThan(5000);
    writer.abort(new Error("gave up"));
    await expect(producing).rejects.toThrow("gave up");
  });

  test.each<[string, object, () => unknown, RegExp]>([
    ["an invalid member", {}, () => newBuilding("b", { floors: "many" }), /member\[2\].*floors/],
    ["an ID that is taken", {}, () => newBuilding("a"), /already taken/],
    ["a member that has no place", {}, () => new t.Plot(), /City has no place for an instance of Plot/],
    ["no member at all", {}, () => undefined, /no place for undefined/],
    ["a reference that is never answered", {}, () => newBuilding("b", { near: "z" }), /no element has the ID "z"/],
    ["an invalid end of the envelope", { total: 0.5 }, () => newBuilding("b"), /total/],
  ])("never gets a whole document after %s", async (_, init, second, message) => {
    const { sink, end, text } = recording();
    const writer = context.writer(sink, newCity(init), OPTIONS);
    await writer.write(large("a"));
    // A caller who forgets to wait must still hear of it.
    void writer.write(second() as never);
    const closing = writer.close();
    await expect(closing).rejects.toBeInstanceOf(ValidationError);
    await expect(closing).rejects.toThrow(message);
    await expect(writer.write(newBuilding("c"))).rejects.toThrow(message);
    await pause();
    expect(text()).toContain('id="a"');
    expect(text()).not.toContain("</city>");
    expect(end?.() ?? "destroyed").toBe("destroyed");
  });

  test.each([large, newBuilding])("that fails rejects the calls after it", async (first) => {
    const writer = context.writer(make(() => Promise.reject(new Error("disk full"))).sink, newCity());
    void writer.write(first("a"));
    await pause();
    await pause();
    await expect(writer.write(newBuilding("b"))).rejects.toThrow("disk full");
    await expect(writer.close()).rejects.toThrow("disk full");
  });

  // A function has no end.
  if (kind !== "function")
    test("that fails at its end rejects close", async () => {
      const { sink } = make(
        async () => {},
        () => Promise.reject(new Error("quota")),
      );
      await expect(context.writer(sink, newCity()).close()).rejects.toThrow("quota");
    });
});

test("a Node sink that someone else destroys rejects, also while it is ending", async () => {
  for (const stage of ["write", "final"]) {
    const sink = new Writable({ write: (_, __, done) => done(), [stage]: () => sink.destroy() });
    await expect(context.writer(sink, newCity()).close()).rejects.toThrow(/closed before|destroyed/);
  }
});

describe("members made in code", () => {
  async function written(root: object, members: unknown[], options = {}): Promise<string> {
    const sink = textSink();
    const writer = context.writer(sink, root as never, { ...OPTIONS, ...options });
    for (const one of members) await writer.write(one as never);
    await writer.close();
    return sink.text;
  }

  test("get a wrapper each, unless they are one or are entries", async () => {
    const wrapped = new t.Member({ role: "x", feature: newBuilding("b") });
    const text = await written(newCity(), [new t.Tower({ id: "a" }), wrapped, { name: "code", value: 123 }]);
    expect(canonical(text)).toBe(
      city(member('<tower id="a"/>'), `<member role="x">${building("b")}</member>`, "<code>123</code>"),
    );
  });

  test("follow the root's own, and give what marshal gives", async () => {
    const street = (building: unknown[]) => new t.Street({ name: "N", building, end: "E" });
    const [a, b, c] = ["a", "b", "c"].map((id) => newBuilding(id, { label: id }));
    expect(await written(street([a]), [b, c], { indent: 2 })).toBe(
      context.marshal(street([a, b, c]), { ...OPTIONS, indent: 2 }),
    );
  });

  test("count towards the root's bounds and keys", async () => {
    const street = new t.Street({ name: "N", end: "E" });
    const [a, b] = ["a", "b"].map((id) => newBuilding(id, { label: "same" }));
    await expect(written(street, [a])).rejects.toThrow(/building is required/);
    await expect(written(street, [a, b])).rejects.toThrow(/"same" comes twice/);
    expect(await written(street, [a, a], { identity: false })).toContain(
      building("a", "<label>same</label>").repeat(2),
    );
  });

  test("may come before the end of the envelope is known", async () => {
    const [sink, root] = [textSink(), newCity()];
    const writer = context.writer(sink, root, OPTIONS);
    await writer.write(newBuilding("a"));
    root.setTotal(1);
    await writer.close();
    expect(sink.text).toContain("</member><total>1</total></city>");
  });

  test("are let go once written", async () => {
    const writer = context.writer(() => {}, newCity());
    const references: WeakRef<object>[] = [];
    const write = (one: never) => (references.push(new WeakRef(one)), writer.write(one));
    for (let i = 0; i < 10; i++) await write(newBuilding(`b${i}`) as never);
    await collectGarbage();
    expect(references.slice(0, -1).filter((reference) => reference.deref())).toEqual([]);
    await writer.close();
  });

  test("need a root that is an instance, and a sink", () => {
    expect(() => context.writer(() => {}, undefined as never)).toThrow("the root is undefined; expected an instance");
    expect(() => context.writer("city.xml" as never, newCity())).toThrow("the sink must be a writable stream");
  });
});
