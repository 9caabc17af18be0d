import { describe, expect, test } from "vitest";
import {
  childrenOf,
  create,
  Decimal,
  GenericElement,
  QName,
  TypedValue,
  ValidationError,
  XmlDate,
  XmlDateTime,
} from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { workspace } from "../../../support/bind.js";
import { LEAST, STUDIO } from "../../../support/studio.js";

const { bind, bindFiles, folder } = workspace();
const { context, t } = await bindFiles([STUDIO]);
const write = (root) => context.marshal(root, { declaration: false }).replace(/ xmlns:\w+="[^"]*"|\bt:/g, "");

function faultsOf(make: () => unknown): string[] {
  try {
    make();
  } catch (error) {
    expect(error).toBeInstanceOf(ValidationError);
    return error.issues.map(({ code, path }) => `${code} ${path}`);
  }
  return [];
}

describe("create", () => {
  test("takes literals, instances, bare values, texts and numbers", () => {
    const drum = new t.Drum({ id: "d" });
    const data = {
      title: "Tune",
      played: ["2026-03-14", XmlDate.from("2026-03-15")],
      copies: 3,
      price: { value: "1.50", currency: "EUR" },
      scorePart: 1,
      noteOrScorePartOrGain: [{ name: "note", value: { rest: {}, duration: 2, lyric: undefined } }],
      instrument: [drum],
      ended: null,
    };
    const before = JSON.stringify(data);
    const song = create(t.Song, data);
    expect(write(song)).toBe(
      '<song version="2"><title>Tune</title><played>2026-03-14</played><played>2026-03-15</played><copies>3</copies>' +
        '<price currency="EUR">1.50</price><score-part>1</score-part><note><rest/><duration>2</duration></note>' +
        '<drum id="d"/><ended xsi:nil="true"/></song>',
    );
    expect(song.getCopies()).toBe(3n);
    expect(song.getPlayed()[0]).toBeInstanceOf(XmlDate);
    expect(song.getInstrument()[0]).toBe(drum);
    expect(song.getInstrument()).not.toBe(data.instrument);
    expect(JSON.stringify(data)).toBe(before);
  });

  test("converts unions, lists, names and the wildcard's attributes", () => {
    const more = { when: "2026-03-14T10:00:00", repeats: 2, rates: ["1.0", 2], kind: "{urn:x}a" };
    const song = create(t.Song, { ...LEAST, ...more, otherAttributes: { "{urn:x}b": "c" } });
    expect(song.getWhen()).toBeInstanceOf(XmlDateTime);
    expect(song.getRepeats()).toBe(2n);
    expect(song.getRates()).toEqual([Decimal.from("1.0"), Decimal.from(2)]);
    expect(song.getKind()).toEqual(new QName("urn:x", "a"));
    expect(song.getOtherAttributes()).toEqual(new Map([["{urn:x}b", "c"]]));
    expect(create(t.Song, { repeats: "forever" }).getRepeats()).toBe("forever");
  });

  test("reports every bad value with its path", () => {
    const data = {
      title: 5,
      played: ["2026-03-14", "14.3.2026"],
      copies: 2 ** 60,
      price: { valeu: "1" },
      code: "a1",
      noteOrScorePartOrGain: [{ name: "gian", value: 1 }, { name: "note", value: "C" }, "text"],
      instrument: [{ id: "d" }, new t.Text()],
      rates: "1 x",
      otherAttributes: { a: 1 },
    };
    expect(faultsOf(() => create(t.Song, data))).toEqual([
      "invalid-value /title",
      "invalid-value /played/1",
      "invalid-value /copies",
      "unknown-property /price/valeu",
      "facet-pattern /code",
      "unexpected-element /noteOrScorePartOrGain/0/name",
      "wrong-type /noteOrScorePartOrGain/1/value",
      "wrong-type /noteOrScorePartOrGain/2",
      "wrong-type /instrument/0",
      "wrong-type /instrument/1",
      "invalid-value /rates",
      "wrong-type /otherAttributes",
    ]);
    expect(faultsOf(() => create(t.Rest, { lyric: "la" }))).toEqual(["unknown-property /lyric"]);
    expect(faultsOf(() => create(t.Song, JSON.parse('{"__proto__":{}}')))).toEqual(["unknown-property /__proto__"]);
    expect(faultsOf(() => create(t.Song, { played: "2026-03-14" }))).toEqual(["wrong-type /played"]);
    expect(() => create(undefined, {})).toThrow("found undefined; expected a generated class");
  });

  test("makes the user's subclass, and the classes of a loaded context", async () => {
    class Hit extends t.Song {}
    expect(create(Hit, LEAST)).toBeInstanceOf(Hit);
    const loaded = await loadContext({ schemas: [STUDIO], offline: true });
    expect(loaded.marshal(create(loaded.modules.t.Song, LEAST))).toBe(context.marshal(create(t.Song, LEAST)));
  });

  test("handles mixed content, wildcards, anyType, mappings, restrictions and cycles", async () => {
    const { context, t } = await bind(
      `<xs:element name="day" type="xs:date"/>
      <xs:element name="p" type="t:P"/>
      <xs:complexType name="P" mixed="true"><xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element ref="t:p"/><xs:element name="sum" type="xs:decimal"/><xs:element name="free"/>
      </xs:choice></xs:complexType>
      <xs:complexType name="Open"><xs:sequence><xs:any processContents="lax" maxOccurs="9"/></xs:sequence></xs:complexType>
      <xs:complexType name="Part"/>
      <xs:complexType name="Wheel"><xs:complexContent><xs:extension base="t:Part"><xs:attribute name="size" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>
      <xs:complexType name="Box"><xs:sequence><xs:element name="part" type="t:Part"/></xs:sequence></xs:complexType>
      <xs:complexType name="WheelBox"><xs:complexContent><xs:restriction base="t:Box"><xs:sequence><xs:element name="part" type="t:Wheel"/></xs:sequence></xs:restriction></xs:complexContent></xs:complexType>`,
      { mappings: { "xs:decimal": "number" } },
    );
    const free = { name: "free", value: new TypedValue("xs:int", 1) };
    const p = create(t.P, {
      content: ["a", { name: "sum", value: 1.5 }, t.elements.p.entry({ content: ["b"] }), free],
    });
    expect(p.getContent()[1].value).toBe(1.5);
    expect(context.marshal(p)).toMatch(/>a<t:sum>1.5<\/t:sum><t:p>b<\/t:p><t:free [^>]*>1</);

    const other = new GenericElement({ name: "{urn:x}a" });
    const any = create(t.Open, { any: [other, t.elements.day.wildcardEntry("2026-03-14")] }).getAny();
    expect(any).toEqual([other, { name: "{urn:t}day", value: XmlDate.from("2026-03-14") }]);
    expect(create(t.WheelBox, { part: { size: 3 } }).getPart()).toBeInstanceOf(t.Wheel);

    const loop = { content: [] };
    loop.content.push({ name: "p", value: loop });
    expect(faultsOf(() => create(t.P, loop))).toEqual(["cycle /content/0/value"]);
  });
});

describe("setters", () => {
  test("take the same easy forms", () => {
    const song = new t.Song({ played: ["2026-03-14"], copies: 3, when: "2026-03-14T10:00:00", rates: [1] });
    expect(song.getPlayed()).toEqual([XmlDate.from("2026-03-14")]);
    expect(song.getCopies()).toBe(3n);
    expect(song.getWhen()).toBeInstanceOf(XmlDateTime);
    expect(song.getRates()).toEqual([Decimal.from(1)]);
    expect(song.setRepeats("forever").getRepeats()).toBe("forever");
    expect(song.setRepeats(2).getRepeats()).toBe(2n);
    expect(song.setEnded(null).getEnded()).toBeNull();
  });

  test("adopt an array that needs no conversion, and refuse what is no value", () => {
    const days = [XmlDate.from("2026-03-14")];
    expect(new t.Song().setPlayed(days).getPlayed()).toBe(days);
    expect(() => new t.Song().setWhen("soon")).toThrow(ValidationError);
    for (const inexact of [1.5, 2 ** 60])
      expect(() => context.marshal(create(t.Song, LEAST).setCopies(inexact))).toThrow(/copies: found/);
  });

  test("a key that differs from another only in case does not pass for it", async () => {
    const { t } = await bind(
      `<xs:complexType name="R"><xs:attribute name="userName"/><xs:attribute name="username"/></xs:complexType>`,
    );
    expect(() => new t.R({ username: "B" })).toThrow('R has no property "username"');
    expect(new t.R({ userName: "A", username2: "B" }).toJSON()).toMatchObject({ userName: "A", username2: "B" });
  });
});

test("simple content prints as its text", () => {
  expect(`${create(t.Text, "Tea")} ${create(t.Amount, { value: "1.50" })} ${create(t.Bytes, "0fb7")}`).toBe(
    "Tea 1.50 0FB7",
  );
  expect(`${new t.Text()}`).toBe("");
});

test("a date can drop its fraction", () => {
  expect(`${XmlDateTime.from("2026-03-14T10:00:59.999+01:00").withoutFraction()}`).toBe("2026-03-14T10:00:59+01:00");
});

describe("childrenOf", () => {
  const song = context.unmarshal(`<song xmlns="urn:t" version="2"><title/><score-part>1</score-part><gain>0.5</gain>
    <score-part>2</score-part><horn id="a"/><drum id="b"/><horn id="c"/></song>`);
  const ids = (element) => childrenOf(song, element).map((one) => one.getId());

  test("finds an element in every property, by any of its names", () => {
    for (const name of ["score-part", "t:score-part", "{urn:t}score-part"])
      expect(childrenOf(song, name)).toEqual([1, 2]);
    expect(childrenOf(song, "note")).toEqual([]);
  });

  test("tells substitutes apart, and gives all for their abstract head", () => {
    expect([ids("horn"), ids(t.elements.drum), ids("instrument")]).toEqual([["a", "c"], ["b"], ["a", "b", "c"]]);
  });

  test("refuses a name that the type has no place for", () => {
    expect(() => childrenOf(song, "scorePart")).toThrow(/^Song has no element "scorePart"; expected title, /);
    expect(() => childrenOf(song, t.elements.song)).toThrow('no element "{urn:t}song"');
    expect(() => childrenOf({}, "a")).toThrow(TypeError);
  });

  test("looks into wildcards", async () => {
    const { context } = await bind(
      `<xs:element name="r"><xs:complexType><xs:sequence><xs:any processContents="lax" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>`,
    );
    const root = context.unmarshal('<r xmlns="urn:t"><a>1</a><b/><a xmlns="urn:x">2</a></r>');
    expect(childrenOf(root, "a").map((one) => one.getText())).toEqual(["1", "2"]);
    expect(childrenOf(root, "{urn:x}a").map((one) => one.getText())).toEqual(["2"]);
  });

  test("is named by the getters that hold only some; an enumeration's documentation is in its type's", async () => {
    const out = folder();
    await bindFiles([STUDIO], { out });
    const code = (await import("node:fs")).readFileSync(`${out}/t/classes.ts`, "utf8").replace(/\n\s*\* /g, " ");
    const warned = [...code.matchAll(/only some of the elements `t:score-part`: `childrenOf`[^/]*\/\s*(\w+)/g)];
    expect(warned.map(([, getter]) => getter)).toEqual(["getScorePart", "getNoteOrScorePartOrGain"]);
    expect(code).toMatch(/- `A1`: Played \*\\\/ slowly\s*\*\/\s*export type Mode /);
  });
});

test.each([
  [t.Song, { title: "a" }, "scorePart is required"],
  [t.Song, { ...LEAST, played: Array(4).fill("2026-03-14") }, "played has too many items"],
  [t.Note, { pitch: "C", rest: {}, duration: 1 }, "pitch and rest exclude each other"],
  [t.Note, { grace: true, pitch: "C", duration: 1 }, "grace and duration exclude each other"],
  [t.Note, { pitch: "C", duration: 1, up: true, down: true }, "up and down exclude each other"],
  [t.Horn, {}, "id is required"],
  [t.Note, { grace: true }, "pitch or rest is required"],
  [t.Note, { pitch: "C" }, "duration is required"],
])("issues about objects speak of properties: %#", (Class, data, message) => {
  expect(context.validate(create(Class, data)).map((issue) => issue.message)).toEqual([message]);
});
