import { describe, expect, test } from "vitest";
import { clone } from "xsdbind";
import { building, city, collect, context, member, NS, split, t, textSink } from "./support.js";

const select = t.Building;
const road = (id: string) => member(`<road id="${id}"/>`);
const district = (id: string, ...members: string[]) =>
  `<member role="${id}"><district id="${id}"><name>${id}</name>${members.join("")}<mayor>M</mayor></district></member>`;
const [a, b, c, d] = ["a", "b", "c", "d"].map((id) => member(building(id))) as [string, string, string, string];
const NESTED = city(
  "<name>N</name>",
  road("r1"),
  district("d1", road("r2"), a, district("d2", b, road("r3")), c),
  district("d3", d),
  road("r4"),
);
const whole = (document: string, options = {}) => context.marshal(context.unmarshal(document), options);

/** `change` gives what to write in a member's place. */
async function passed(
  source: Iterable<string>,
  change: (one: never, root: never) => unknown[] = (one) => [one],
  options = {},
) {
  const sink = textSink();
  const stream = context.stream(source, { select, ...options });
  const root = await stream.envelope();
  const writer = context.writer(sink, root, options);
  for await (const one of stream)
    for (const other of change(one as never, root as never)) await writer.write(other as never);
  await writer.close();
  return sink.text;
}

describe.each([
  ["wrappers with attributes", city(`<member role="x">${building("a")}</member>`, b, "<total>2</total>")],
  ["siblings that are not selected", city("<name>N</name>", road("r1"), a, road("r2"), road("r3"), b, road("r4"))],
  ["nested envelopes", NESTED],
  ["no member", city("<name>N</name>", road("r1"))],
  ["spellings", city("<code>007</code>", a, "<code>00007</code>", b, "<code>007</code><code>100</code>")],
  ["an all group", `<plot ${NS}><use>U</use><owner>O</owner>${building("a")}<area>1</area></plot>`],
  [
    "an all group that starts with its member",
    `<plot ${NS}>${building("a")}<use>U</use><area>1</area><owner>O</owner></plot>`,
  ],
  [
    "mixed content and wildcards",
    `<story ${NS}>One ${building("a")} two <x:aside xmlns:x="urn:x" x:by="me">three ${building("b")}<x:br/> four</x:aside> five</story>`,
  ],
  [
    "a prolog, prefixes and hints",
    `<!DOCTYPE p:city SYSTEM "city.dtd"><p:city xmlns:p="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:t city.xsd">
      <p:member xmlns:q="urn:q"><building ${NS} xsi:type="Tower"><label>q:path</label></building></p:member>
    </p:city>`,
  ],
])("from reader to writer, nothing is lost of %s", (_, document) => {
  test("member by member", async () => {
    for (const size of [1, 30, Infinity]) expect(await passed(split(document, size))).toBe(whole(document));
    expect(await passed([document], undefined, { indent: 2 })).toBe(whole(document, { indent: 2 }));
  });

  test("if all is read first", async () => {
    const stream = context.stream(document, { select });
    const members = await collect(stream);
    const sink = textSink();
    const writer = context.writer(sink, stream.root!);
    for (const one of members) await writer.write(one);
    await writer.close();
    expect(sink.text).toBe(whole(document));
  });
});

test("an invalid document passes with onIssue and validate: false", async () => {
  const document = city(
    a,
    member(building("b", "<floors>many</floors>")),
    "<odd>1</odd>",
    c,
    "<total>1</total><total>2</total>",
  );
  expect(await passed([document], undefined, { onIssue() {}, validate: false })).toContain(document);
});

test("a member that is left out takes its wrapper along", async () => {
  const without = (one: { getId(): string }) => (one.getId() === "a" ? [] : [one]);
  expect(await passed([NESTED], without)).toBe(whole(NESTED.replace(a, "")));
});

test("a copy of a member gets a wrapper of its own, and a new member goes under the root", async () => {
  const more = (one: { setId(id: string): unknown }) => [one, clone(one).setId("b"), new t.Building({ id: "c" })];
  expect(await passed([city(a, road("r"))], more)).toBe(whole(city(a, b, c, road("r"))));
});

test("the envelope can be changed before the first write", async () => {
  const rename = (one: unknown, root: { setName(name: string): void }) => (root.setName("N"), [one]);
  expect(await passed([city(road("r"), a, b)], rename)).toBe(whole(city("<name>N</name>", road("r"), a, b)));
});

test("siblings that have been written can be taken out of the envelope", async () => {
  const document = city(road("r1"), a, road("r2"), b, c, road("r3"), road("r4"), d, road("r5"));
  const sink = textSink();
  const stream = context.stream(document, { select, as: t.City });
  const root = await stream.envelope();
  const writer = context.writer(sink, root);
  for await (const one of stream) {
    await writer.write(one);
    root.getMemberOrCode().length = 0;
  }
  await writer.close();
  expect(sink.text).toBe(whole(document));
});

test("members go under a root of another kind, or into a document of their own", async () => {
  const members = await collect(context.stream(NESTED, { select }));
  const sink = textSink();
  const writer = context.writer(sink, new t.Street({ name: "N", end: "E" }));
  for (const one of members) await writer.write(one);
  await writer.close();
  expect(context.unmarshal(sink.text, { as: t.Street }).getBuilding()).toHaveLength(4);
  expect(context.marshal(members[0], { declaration: false })).toBe(`<building ${NS} id="a"/>`);
});
