import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clone, setComments } from "xsdbind";
import { box, context, read, t } from "../../../support/box.js";

// Bytes are written here as strings of codes below 256.
const file = (encoding: string, content: string, prolog = ""): string =>
  `<?xml version="1.0" encoding="${encoding}"?>${prolog}${box(content)}`;
const open = (bytes: string) => read(Buffer.from(bytes, "latin1"), { preserve: true });
const save = (root, options = {}): string => Buffer.from(context.toBytes(root, options)).toString("latin1");

async function stream(bytes: string, size: number, change: (member) => unknown = () => true): Promise<string> {
  const chunks = bytes.match(new RegExp(`[^]{1,${size}}`, "g"))!.map((chunk) => Buffer.from(chunk, "latin1"));
  const out: Uint8Array[] = [];
  const members = context.stream(chunks, { select: t.Count, preserve: true });
  const sink = new WritableStream({ write: (chunk) => void out.push(chunk) });
  const writer = context.writer(sink, await members.envelope());
  for await (const member of members) {
    if (change(member)) await writer.write(member);
    // The writer sends what it has when its producer pauses.
    if (size < 100) await new Promise((resolve) => setTimeout(resolve));
  }
  await writer.close();
  return Buffer.concat(out).toString("latin1");
}

/** Texts that writing afresh would spell otherwise, and other spellings of the same characters. */
const SPELLINGS: [string, string[]][] = [
  ["Shift_JIS", ["\x81\xE0", "\x87\x90", "\xFB\xFC", "\xEE\xE0", "\\~", "\x81\x60", "\x83\x5D"]],
  ["Windows-31J", ["\x81\xE0", "\x87\x90", "\xFB\xFC", "\xEE\xE0"]],
  ["EUC-JP", ["\x8F\xAB\xB1", "\xAD\xA1", "\xA1\xC1"]],
  ["GB18030", ["\x80", "\xA2\xE3", "\x95\x32\x82\x36", "\x81\x30\x84\x36"]],
  ["GB2312", ["\x87\xF8", "\xA1\xA4"]],
  ["Big5", ["\xA2\xCC", "\xA4\x51", "\xF9\xD6"]],
  ["ISO-8859-9", ["\x80", "\x92", "\xF0"]],
  ["windows-1258", ["a\xCC", "\x81"]],
  ["US-ASCII", ["\xC3\xA9", "\xF0\x9F\x98\x80"]],
  [
    "ISO-2022-JP",
    ['\x1B$B<"\x1B(Ba', '\x1B$@<"\x1B(Ja', "\x1B(J\\~", "\x1B(B\\~", "\\", "\x1B(I<\x1B(Ba", "\x1B$B-!0>\x1B(Ja"],
  ],
];

describe.each(SPELLINGS)("%s", (encoding, spellings) => {
  const all = spellings.join("");
  const members = [...spellings, ...spellings].map((one) => `\r\n <out unit='${one}'>1</out> <!--${one}-->`).join("");
  const tags = spellings.map((one) => `<tag>${one}</tag>`).join("");
  const prolog = `<!DOCTYPE box [<!ENTITY e "${all}">]><?p ${all}?>`;
  const bytes = file(encoding, `<name><![CDATA[${all}]]></name>${tags}<sum>2</sum>${members}\r\n`, prolog);

  test("an unedited file keeps its bytes, and so does its clone", () => {
    expect(save(open(bytes))).toBe(bytes);
    expect(save(clone(open(bytes)))).toBe(bytes);
    expect(save(open(bytes), { encoding })).toBe(bytes);
  });

  test("an edit leaves the other bytes", () => {
    const root = open(bytes);
    root.getSum().setValue(3);
    root.getTag().pop();
    expect(save(root)).toBe(bytes.replace(/<tag>((?!<tag>)[^])*<sum>2/, "<sum>3"));
  });

  test.each([1, 7, 1000])("a stream in chunks of %i bytes keeps them", async (size) =>
    expect(await stream(bytes, size)).toBe(bytes),
  );

  test("whatever is edited, the bytes say what the objects say", () => {
    const text = fc.array(fc.constantFrom(...spellings, "x", "\n", "'"), { maxLength: 4 }).map((some) => some.join(""));
    const edit = fc.tuple(fc.nat(5), fc.nat(5), fc.nat(4), fc.nat(2), fc.constantFrom("", "日", "①", "\\", "¥"));
    const property = fc.property(fc.array(text, { minLength: 6, maxLength: 6 }), fc.array(edit), (texts, edits) => {
      const root = open(file(encoding, texts.map((one) => `<tag>${one}</tag>`).join("")));
      const values: string[] = root.getTag();
      for (const [to, from, at, removed, added] of edits) {
        const characters = [...values[from]!];
        characters.splice(at, removed, added);
        values[to] = characters.join("");
      }
      expect([...open(save(root)).getTag()]).toEqual([...values]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe("in an ISO-2022-JP file", () => {
  const [ASCII, ROMAN, KANJI, OLD_KANJI, KANA] = ["\x1B(B", "\x1B(J", "\x1B$B", "\x1B$@", "\x1B(I"];
  const jis = (content: string): string => file("ISO-2022-JP", content);
  const outsOf = (root) => root.getInOrOut().map((entry) => entry.value);
  const decode = (bytes: string): string =>
    new TextDecoder("ISO-2022-JP", { fatal: true }).decode(Buffer.from(bytes, "latin1"));

  test.each([
    ["kanji that end in Roman", jis(`<name>${KANJI}F|K\\${ROMAN}</name><out unit="1">1</out>`)],
    ["the kanji of 1978", jis(`<name>${OLD_KANJI}F|K\\${ASCII}</name><out unit="1">1</out>`)],
    ["a yen sign", jis(`<name>${ROMAN}\\100${ASCII}</name><out unit="1">1</out>`)],
    ["an escape between line ends", jis(`\r${ROMAN}\n${ASCII}\n<out unit="1">1</out>`)],
    ["an escape after the root", jis(`${ROMAN}<out unit="1">1</out>`) + ASCII],
  ])("an edit elsewhere and a stream keep %s", async (_, bytes) => {
    const root = open(bytes);
    outsOf(root)[0].setUnit("2");
    expect(save(root)).toBe(bytes.replace('unit="1"', 'unit="2"'));
    for (const size of [1, 1000]) expect(await stream(bytes, size)).toBe(bytes);
  });

  test.each([
    [`<${ROMAN}![CDATA[a]]>`, `<${ROMAN}![CDATA[a]]>&#x2460;<![CDATA[]]>`],
    [`<![CDATA[a]${ROMAN}]>`, `<![CDATA[a]]>&#x2460;<![CDATA[]${ROMAN}]>`],
  ])("an escape inside a delimiter does not hide the markup of %j", (before, after) => {
    const root = open(jis(`<name>${before}</name>`));
    root.setName("a①");
    expect(save(root)).toBe(jis(`<name>${after}</name>`));
  });

  test("two escapes do not meet where a stream's pieces do", async () => {
    const out = (unit: string): string => `\n<out unit="${unit}">1</out>`;
    const members = `${out("gone")}<!--a-->${out("a")}${out("b")}${ASCII}\n${ASCII}`;
    const bytes = jis(`<tag/>${members}`).replace("</box>", `<${ASCII}/box>`);
    const change = (one) => one.getUnit() !== "gone" && one.setUnit(one.getUnit().replace("b", "c"));
    expect(decode(await stream(bytes, 3, change))).toBe(jis(`<tag/>${out("a")}${out("c")}\n`));
  });

  describe("with escapes anywhere", () => {
    const shift = fc.constantFrom(ASCII, ROMAN);
    const wide = fc.constantFrom(`${KANJI}F|`, `${OLD_KANJI}F|K\\`, `${KANJI}<"0>`, `${KANJI}-!`, `${KANA}<`);
    const piece = fc.oneof(
      fc.constantFrom("a", "\\", "~", "\n", "&amp;"),
      fc.tuple(wide, shift).map((both) => both.join("")),
    );
    const text = fc.array(piece, { maxLength: 3 }).map((some) => some.join(""));
    const member = fc
      .tuple(text, text, fc.boolean())
      .map(([unit, comment, hasComment]) => `\n<out unit="${unit}">1</out>${hasComment ? `<!--${comment}-->` : ""}`);
    const content = fc
      .tuple(text, text, fc.array(member, { minLength: 3, maxLength: 3 }))
      .map(([name, tag, members]) => `<name><![CDATA[${name}]]></name><tag>${tag}</tag>${members.join("")}\n`);
    /** Adds escapes at places that are not among kanji. Of two side by side, which decoders refuse, the last stays. */
    const files = fc.tuple(content, fc.array(fc.tuple(fc.nat(), shift), { maxLength: 10 })).map(([xml, escapes]) => {
      // eslint-disable-next-line no-control-regex -- an escape sequence starts with a control character
      const units: string[] = box(xml).match(/\x1B[^\x1B]*\x1B..|[^]/g)!;
      const added = new Map(escapes.map(([at, escape]) => [at % (units.length + 1), escape]));
      const body = [...units, ""].map((unit, at) => (added.get(at) ?? "") + unit);
      return (jis("").replace(box(""), "") + body.join("")).replace(new RegExp(`\x1B..(?=\x1B)`, "g"), "");
    });
    const edit = fc.tuple(fc.nat(4), fc.nat(2), fc.constantFrom("", "b", "日", "①", "\\", "¥", "日\n"));
    const edits = fc.array(fc.option(edit), { minLength: 5, maxLength: 5 });
    const apply = (value: string, change: [number, number, string] | null | undefined): string =>
      change ? value.slice(0, change[0]) + change[2] + value.slice(change[0] + change[1]) : value;
    /** The text as the encoding spells it, less the references for what the encoding lacks. */
    const unreferenced = (xml: string): string =>
      xml
        .replace(/\]\]>(&#x\w+;)<!\[CDATA\[/g, "$1")
        .replace(/&#x(\w+);/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)));
    const RUNS = { seed: 1, numRuns: 150 };

    test("a new element leaves all the other bytes", () =>
      fc.assert(
        fc.property(files, (bytes) => {
          const root = open(bytes);
          root.setOn(true);
          expect(save(root).replace("<on>true</on>", "")).toBe(bytes);
        }),
        RUNS,
      ));

    test("the bytes decode to the text that was written", () =>
      fc.assert(
        fc.property(files, edits, fc.nat(3), (bytes, [name, tag, ...units], removed) => {
          const root = open(bytes);
          root.setName(apply(root.getName(), name));
          root.getTag()[0] = apply(root.getTag()[0], tag);
          outsOf(root).forEach((out, at) => out.setUnit(apply(out.getUnit(), units[at])));
          root.getInOrOut().splice(removed, 1);
          expect(unreferenced(decode(save(root)))).toBe(unreferenced(context.marshal(root)));
        }),
        RUNS,
      ));

    test("a stream keeps the bytes, and says what its edited members say", () =>
      fc.assert(
        fc.asyncProperty(files, edits, fc.constantFrom(3, 50, 1000), async (bytes, changes, size) => {
          expect(await stream(bytes, size)).toBe(bytes);
          const units: string[] = [];
          let at = 0;
          const edited = await stream(bytes, size, (out) => {
            const change = changes[at++];
            out.setUnit(apply(out.getUnit(), change));
            return change?.[2] !== "b" && units.push(out.getUnit());
          });
          expect(outsOf(open(edited)).map((out) => out.getUnit())).toEqual(units);
        }),
        { ...RUNS, numRuns: 50 },
      ));
  });
});

describe("in a Shift_JIS file with vendors' characters", () => {
  const [ONE, TWO, TALL] = ["\x87\x40", "\x87\x41", "\xFB\xFC"];

  test.each<[string, string, (root) => unknown, string]>([
    [
      "new text has references",
      `<tag>${ONE}</tag>`,
      (root) => root.getTag().push("①"),
      `<tag>${ONE}</tag><tag>&#x2460;</tag>`,
    ],
    [
      "also before the old text",
      `<tag>${ONE}</tag>`,
      (root) => root.setName("①"),
      `<name>&#x2460;</name><tag>${ONE}</tag>`,
    ],
    [
      "so has a text that went to another property",
      `<name>${ONE}</name><on>1</on>`,
      (root) => (root.unsetName(), root.setCode("①")),
      "<on>1</on><code>&#x2460;</code>",
    ],
    [
      "both ends of an edited text stay",
      `<name>${ONE}a${TWO}</name>`,
      (root) => root.setName("①②b②"),
      `<name>${ONE}&#x2461;b${TWO}</name>`,
    ],
    [
      "moved values take their bytes along",
      `<tag>a${ONE}</tag><tag>\x87\x90</tag>`,
      (root) => root.getTag().reverse(),
      `<tag>\x87\x90</tag><tag>a${ONE}</tag>`,
    ],
    [
      "a removed element leaves the spelling of an equal one",
      '<box id="1"><name>\x87\x90</name></box><box id="2"><name>\x81\xE0</name></box>',
      (root) => root.getBox().shift(),
      '<box id="2"><name>\x81\xE0</name></box>',
    ],
    [
      "texts that come together stay",
      `<note>${ONE}<em>x</em>${TWO}</note>`,
      (root) => root.getNote().getContent().splice(1, 1),
      `<note>${ONE}${TWO}</note>`,
    ],
    [
      "a copy has the file's bytes where no reference is allowed",
      `<box><!--${ONE}--><${TALL} xmlns="urn:x"/></box>`,
      (root) => root.getBox().push(clone(root.getBox()[0])),
      `<box><!--${ONE}--><${TALL} xmlns="urn:x"/></box>`.repeat(2),
    ],
  ])("%s", (_, before, edit, after) => {
    const root = open(file("Shift_JIS", before));
    edit(root);
    expect(save(root)).toBe(file("Shift_JIS", after));
  });

  test("a new comment cannot bring in another", () => {
    const root = open(file("Shift_JIS", `<name>${ONE}</name>`));
    setComments(root, ["②"], "name");
    expect(() => save(root)).toThrow('lacks "②"');
  });

  test("another encoding gets none of the bytes", () =>
    expect(save(open(file("Shift_JIS", `<name>${ONE}</name>`)), { encoding: "EUC-JP" })).toBe(
      file("EUC-JP", "<name>&#x2460;</name>"),
    ));

  test("a stream that is longer than what it keeps has all its bytes, less the members left out", async () => {
    const member = (index: number): string =>
      `\n<out unit="${index % 3 ? ONE : "\x87\x90"}${"-".repeat(500)}">${index}</out>`;
    const indexes = Array.from({ length: 10_000 }, (_, index) => index);
    const fileOf = (some: number[]): string => file("Shift_JIS", some.map(member).join(""), `<!--${TWO}-->`);
    const isKept = (index: number): boolean => index > 5000 && index % 7 > 0;
    const result = await stream(fileOf(indexes), 50_000, (count) => isKept(count.getValue()));
    expect(result === fileOf(indexes.filter(isKept))).toBe(true);
  });
});

test("a stream expands an entity that contains members, and keeps a reference inside a member", async () => {
  const prolog = `<!DOCTYPE box [<!ENTITY one "1"><!ENTITY it "<out>2</out>">]>`;
  const bytes = file("UTF-8", "<out>&one;</out>&it;", prolog);
  expect(await stream(bytes, 1000)).toBe(bytes.replace("&it;", "<out>2</out>"));
});

describe("Unicode", () => {
  const utf16 = (text: string): string => Buffer.from(text, "utf16le").toString("latin1");
  const utf16be = (text: string): string => Buffer.from(text, "utf16le").swap16().toString("latin1");
  const content = "<name>\xC3\xA9</name>";

  test.each([
    ...[utf16, utf16be].flatMap((encode) =>
      [box(content), file("UTF-16", content), file("UTF-8", content), file("Shift_JIS", content)].flatMap((xml) => [
        encode(xml),
        encode(`\uFEFF${xml}`),
      ]),
    ),
    ...["UTF-16", "ucs-2", "utf8", "unicode-1-1-utf-8", "ascii"].map((label) => file(label, content)),
    ...["ISO-8859-1", "ascii"].map((label) => `\xEF\xBB\xBF${file(label, content)}`),
  ])("a file keeps its bytes, whatever its mark and its label (%#)", (bytes) => expect(save(open(bytes))).toBe(bytes));

  test.each([utf16, utf16be])("UTF-16 that loses its declaration keeps or gains a mark (%#)", (encode) => {
    for (const mark of ["", "\uFEFF"])
      expect(save(open(encode(mark + file("UTF-16", ""))), { declaration: false })).toBe(encode(`\uFEFF${box("")}`));
  });
});
