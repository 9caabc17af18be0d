import fs from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { type Issue, LimitError, ValidationError, XmlSyntaxError } from "xsdbind";
import { building, city, collect, collectGarbage, context, idsOf, member, NS, pause, split, t } from "./support.js";

const select = t.Building;
const district = `<district id="d"><name>Old town</name>${member(building("b3"))}<mayor>M</mayor></district>`;
const CITY = city(
  "<name>Zürich 🏔</name>\r\n",
  member(building("b1", `<label>Käse &amp; <![CDATA[<𝄞>]]></label>${building("annex")}`)),
  member('<road id="r1" near="b3"/>'),
  member('<tower id="t2"/>'),
  member(district),
  "<total>4</total>",
);
const BYTES = new TextEncoder().encode(CITY);
const OPEN_CITY = `<city ${NS}>${member(building("b1"))}`;

describe("sources", () => {
  test.each<[string, () => never | object | string]>([
    ["a Node stream", () => Readable.from(split(Buffer.from(BYTES), 7))],
    ["a web stream", () => new Blob([BYTES]).stream()],
    ["a web stream of text", () => new Blob([BYTES]).stream().pipeThrough(new TextDecoderStream())],
    [
      "an async iterable",
      async function* () {
        yield* split(CITY, 5);
      },
    ],
    ["an array, with empty chunks", () => ["", CITY, ""]],
    ["array buffers", () => [...split(BYTES, 9)].map(({ buffer }) => buffer)],
    ["a string", () => CITY],
    ["bytes", () => BYTES],
    ["UTF-16", () => split(Buffer.from(`\uFEFF${CITY}`, "utf16le"), 3)],
  ])("%s", async (_, source) => {
    expect(await idsOf(context.stream(source() as string, { select }))).toEqual(["b1", "t2", "b3"]);
  });

  test("what is no source, or no chunk, is named", async () => {
    expect(() => context.stream(42 as never, { select })).toThrow("the source is 42; expected a stream or an iterable");
    expect(() => context.stream(CITY, { select: "Building" as never })).toThrow("select must be a class");
    await expect(collect(context.stream([{}] as never, { select }))).rejects.toThrow("expected bytes or a string");
  });

  test("a source's error comes after the members before it", async () => {
    async function* failing() {
      yield OPEN_CITY;
      throw new Error("disk");
    }
    const stream = context.stream(failing(), { select });
    expect((await stream.next()).value.getId()).toBe("b1");
    await expect(stream.next()).rejects.toThrow("disk");
    expect((await stream.next()).done).toBe(true);
  });

  test("a file that fails to open before the loop begins rejects the loop", async () => {
    const stream = context.stream(fs.createReadStream(new URL("missing.xml", import.meta.url)), { select });
    await pause();
    await expect(collect(stream)).rejects.toThrow("ENOENT");
  });
});

describe("selecting", () => {
  test("gives the outermost instances, whole, of a class or of several", async () => {
    const [first] = await collect(context.stream(CITY, { select }));
    expect([first.getLabel(), first.getBuilding().getId()]).toEqual(["Käse & <𝄞>", "annex"]);
    expect(await idsOf(context.stream(CITY, { select: t.Feature }))).toEqual(["b1", "r1", "t2", "d"]);
    expect(await idsOf(context.stream(CITY, { select: [t.Tower, t.Road] }))).toEqual(["r1", "t2"]);
  });

  test("the root itself gives the root", async () => {
    const [root, ...others] = await collect(context.stream(CITY, { select: t.City }));
    expect([context.marshal(root), others]).toEqual([context.marshal(context.unmarshal(CITY)), []]);
  });

  test("calls to next that overlap get the members in order", async () => {
    const stream = context.stream(split(CITY, 10), { select });
    const results = await Promise.all([1, 2, 3, 4].map(() => stream.next()));
    expect(results.map(({ value }) => value?.getId())).toEqual(["b1", "t2", "b3", undefined]);
  });
});

describe("the envelope", () => {
  test("has its attributes and earlier children, and no later ones", async () => {
    const stream = context.stream(CITY, { select, as: t.City });
    expect(stream.root).toBeUndefined();
    const root = await stream.envelope();
    expect([root.getVersion(), root.getName(), root.isSetMemberOrCode()]).toEqual([2, "Zürich 🏔", false]);
    const seen = [];
    for await (const one of stream) {
      const around = stream.ancestors.map((object) => object.constructor.name).join("/");
      seen.push([one.getId(), around, root.getMemberOrCode().length, root.getTotal()]);
    }
    expect(seen).toEqual([
      ["b1", "City/Member", 0, undefined],
      ["t2", "City/Member", 1, undefined],
      ["b3", "City/Member/District/Member", 1, undefined],
    ]);
    expect(root.getTotal()).toBe(4);
  });

  test("comes whole where there is no member", async () => {
    const stream = context.stream(city("<total>0</total>"), { select, as: t.City });
    expect((await stream.envelope()).getTotal()).toBe(0);
    expect(await collect(stream)).toEqual([]);
  });

  test.each([
    ["an attribute", `<city ${NS} version="x"/>`, "/city/@version"],
    ["a later child", city(member(building("a")), "<total>x</total>"), "/city/total"],
    ["too few members", `<street ${NS}><name/>${building("a")}<end/></street>`, "/street"],
    ["a reference to nothing", city(member('<building near="nowhere"/>')), "/city/member/building/@near"],
    [
      "an ID that an earlier member has",
      city(member(building("a")), member(building("a"))),
      "/city/member[2]/building/@id",
    ],
  ])("is validated: %s", async (_, document, path) => {
    await expect(collect(context.stream(document, { select }))).rejects.toMatchObject({ issues: [{ path }] });
  });

  test("is held to the option `as`", async () => {
    await expect(context.stream(CITY, { select, as: t.Street }).envelope()).rejects.toThrow(/expected Street/);
  });
});

describe("faults", () => {
  const FAULTY = city(
    member(building("a")),
    member(building("b", "<floors>many</floors>")),
    "stray text<total>1</total><total>2</total><name>late</name><unknown/>",
    member(building("c") + building("a")),
  );

  test.each([
    [ValidationError, FAULTY, {}],
    [XmlSyntaxError, `<city ${NS}>${member(building("a"))}<member><building id="b">`, {}],
    [LimitError, city(member(building("a")), member(building("b", "<label/>"))), { limits: { depth: 3 } }],
  ])("%o comes after the sound members, and in place of the faulty one", async (kind, document, options) => {
    const stream = context.stream(document, { select, ...options });
    expect((await stream.next()).value.getId()).toBe("a");
    await expect(stream.next()).rejects.toBeInstanceOf(kind);
  });

  /** All that a consumer can see, in the order in which it sees it. */
  async function story(source: Iterable<string | Uint8Array>): Promise<unknown[]> {
    const events: unknown[] = [];
    const stream = context.stream(source, { select, onIssue: (issue) => events.push(issue) });
    try {
      for await (const one of stream) events.push(context.toJSON(one), context.toJSON(stream.root!));
    } catch (error) {
      events.push(String(error));
    }
    return [...events, context.toJSON(stream.root!)];
  }

  test.each([
    ["valid", CITY],
    ["invalid", FAULTY],
    ["malformed", CITY.replace("</district>", "</distinct>")],
    [
      "with spellings to keep",
      city(member(building("a")), "<code>00007</code>", member(building("b")), "<code>007</code>"),
    ],
  ])("any split of a document gives the same: %s", async (_, document) => {
    const whole = await story([document]);
    const bytes = new TextEncoder().encode(document);
    for (const size of [1, 2, 3, 7, 50]) expect(await story(split(document, size))).toEqual(whole);
    for (let at = 0; at < bytes.length; at++) expect(await story([bytes.slice(0, at), bytes.slice(at)])).toEqual(whole);
  });

  test("onIssue hears what unmarshal reports, each issue before its member, and reading goes on", async () => {
    const expected: Issue[] = [];
    context.unmarshal(FAULTY, { onIssue: (issue) => expected.push(issue) });
    const issues: Issue[] = [];
    const heard = [];
    for await (const one of context.stream(FAULTY, { select, onIssue: (issue) => issues.push(issue) })) {
      heard.push([one.getId(), issues.length]);
    }
    expect(heard.slice(0, 2)).toEqual([
      ["a", 0],
      ["b", 1],
    ]);
    expect(heard).toHaveLength(4);
    expect(expected.length).toBeGreaterThan(4);
    expect(issues).toEqual(expect.arrayContaining(expected));
  });

  test("identity: false turns off IDs, references and keys, and nothing else", async () => {
    const twice = `<building id="a" near="nowhere"><label>1</label></building>`.repeat(2);
    const street = `<street ${NS}><name/>${twice}<end/></street>`;
    const codes: string[] = [];
    await collect(context.stream(street, { select, onIssue: ({ code }) => codes.push(code) }));
    expect(codes).toEqual(["duplicate-id", "duplicate-key", "dangling-idref"]);
    expect(await idsOf(context.stream(street, { select, identity: false }))).toEqual(["a", "a"]);
    await expect(collect(context.stream(FAULTY, { select, identity: false }))).rejects.toThrow(/many/);
  });
});

describe("the source is closed", () => {
  /** Sources that give one member and then never end. */
  const SOURCES: Record<string, (text: string) => [source: never, isClosed: () => boolean]> = {
    Node(text) {
      const source = new PassThrough();
      source.write(text);
      return [source as never, () => source.destroyed];
    },
    web(text) {
      let cancelled = false;
      const source = new ReadableStream({ start: (to) => to.enqueue(text), cancel: () => void (cancelled = true) });
      return [source as never, () => cancelled];
    },
    iterable(text) {
      let returned = false;
      const results = [{ value: text }];
      const iterator = {
        next: async () => results.pop() ?? new Promise(() => {}),
        return: async () => ((returned = true), {}),
      };
      return [{ [Symbol.asyncIterator]: () => iterator } as never, () => returned];
    },
  };

  describe.each(Object.entries(SOURCES))("%s", (_, make) => {
    test("on leaving the loop", async () => {
      const [source, isClosed] = make(OPEN_CITY);
      for await (const one of context.stream(source, { select })) {
        expect([one.getId(), isClosed()]).toEqual(["b1", false]);
        break;
      }
      expect(isClosed()).toBe(true);
    });

    test("on a fault, and when onIssue throws", async () => {
      for (const onIssue of [undefined, ({ message }: Issue) => expect.fail(message)]) {
        const [source, isClosed] = make(`${OPEN_CITY}<wrong/>`);
        await expect(collect(context.stream(source, { select, onIssue }))).rejects.toThrow(/found wrong/);
        expect(isClosed()).toBe(true);
      }
    });

    test.each([0, 1, 2])("on return() after %i calls to next, of which the second waits for input", async (calls) => {
      const [source, isClosed] = make(OPEN_CITY);
      const stream = context.stream(source, { select });
      for (let i = 0; i < calls; i++) void stream.next();
      await pause();
      await stream.return();
      expect(isClosed()).toBe(true);
    });
  });
});

describe("memory", () => {
  test("members and their wrappers are let go while the stream is open", async () => {
    const document = city(...Array.from({ length: 20 }, (_, i) => member(building(`b${i}`))));
    const stream = context.stream(document, { select });
    const references: WeakRef<object>[] = [];
    const take = async () =>
      references.push(new WeakRef((await stream.next()).value), new WeakRef(stream.ancestors[1]!));
    for (let i = 0; i < 10; i++) await take();
    await collectGarbage();
    expect(references.slice(0, -2).filter((reference) => reference.deref())).toEqual([]);
    expect(await collect(stream)).toHaveLength(10);
  });

  test("no chunk is asked for while a member is at hand", async () => {
    let given = 0;
    function* endless() {
      yield `<city ${NS}>`;
      for (;;) yield member(building(`b${given++}`));
    }
    const stream = context.stream(endless(), { select });
    for (let i = 0; i < 3; i++) await stream.next();
    await pause();
    expect(given).toBe(3);
  });
});
