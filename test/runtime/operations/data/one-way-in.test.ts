import path from "node:path";
import { describe, expect, test } from "vitest";
import { create, equals, XmlDateTime } from "xsdbind";
import { sample } from "xsdbind/sample";
import { workspace } from "../../../support/bind.js";
import { issuesThrownBy, loadFiles } from "../../../support/load.js";
import { LEAST, STUDIO } from "../../../support/studio.js";
import * as museum from "../json/museum.js";

const { bind, folder } = workspace();
const { context: studio, t } = await loadFiles([STUDIO]);
const { context: sleeves, w } = await loadFiles([new URL("wrappers.xsd", import.meta.url)]);
const faultsOf = (make: () => unknown) => issuesThrownBy(make).map(({ code, path }) => `${code} ${path}`);

function expectRestored(context, root): void {
  const json = JSON.parse(JSON.stringify(root));
  const made = create(root.constructor, json);
  expect(made.toJSON()).toEqual(json);
  expect(equals(made, root)).toBe(true);
  expect(context.marshal(made)).toBe(context.marshal(root));
}

describe("create takes the JSON form", () => {
  test.each(["values", "structure"])("of the fixture %s, and of samples of its class", (name) => {
    const root = museum.context.unmarshal(museum.storedXml(name));
    expectRestored(museum.context, root);
    for (let seed = 1; seed <= 6; seed++)
      expectRestored(museum.context, sample(museum.context, root.constructor, { seed }));
  });

  test("of samples with choices, substitutes and wrappers", () => {
    for (let seed = 1; seed <= 15; seed++) {
      expectRestored(studio, sample(studio, t.Song, { seed }));
      expectRestored(sleeves, sample(sleeves, w.Sleeve, { seed }));
    }
  });

  test("of mapped and adapted values; without $element, an adapter's value wins", async () => {
    const adapter = "export const tenths = { parse: (text) => text * 10, print: (value) => String(value / 10) };";
    const from = `./${path.relative(".", folder({ "tenths.js": adapter }))}/tenths.js`;
    const { context, t } = await bind(
      `<xs:element name="r"><xs:complexType><xs:attribute name="sum" type="xs:decimal"/><xs:attribute name="n" type="xs:int"/></xs:complexType></xs:element>`,
      { mappings: { "xs:decimal": "number", "xs:int": { from, name: "tenths" } } },
    );
    expectRestored(context, context.unmarshal('<r xmlns="urn:t" sum="1.5" n="30"/>'));
    expect(create(t.R, { n: 30 }).toJSON().n).toBe(3);
    expect(create(t.R, { $type: "{urn:t}#R", n: 30 }).toJSON().n).toBe(30);
  });

  test("an adapter's value and the JSON form are told apart by their JavaScript types, with or without $element", async () => {
    const adapter = "export const cents = { parse: (text) => text * 100, print: (value) => (value / 100).toFixed(2) };";
    const from = `./${path.relative(".", folder({ "cents.js": adapter }))}/cents.js`;
    const { t } = await bind(
      `<xs:element name="r"><xs:complexType><xs:attribute name="sum" type="xs:decimal"/></xs:complexType></xs:element>`,
      { mappings: { "xs:decimal": { from, name: "cents" } } },
    );
    for (const tags of [{}, { $element: "{urn:t}r" }])
      for (const sum of ["150.00", 15000]) expect(create(t.R, { ...tags, sum }).getSum()).toBe(15000);
  });

  test("mixed with instances and easy forms", () => {
    const drum = new t.Drum({ id: "d" });
    const instrument = [{ $element: "horn", id: "h" }, drum];
    const song = create(t.Song, { ...create(t.Song, LEAST).toJSON(), copies: 3n, title: "New", instrument });
    expect(song.getInstrument()).toEqual([expect.any(t.Horn), drum]);
    expect(studio.validate(song)).toEqual([]);
  });

  test("and refuses tags that do not fit, with their paths", () => {
    const data = {
      $nil: 1,
      title: { $type: "{urn:t}Drum" },
      price: { $type: "x" },
      instrument: [{ $element: "song" }],
    };
    expect(faultsOf(() => create(t.Song, data))).toEqual([
      "invalid-json /$nil",
      "wrong-type /title/$type",
      "invalid-json /price/$type",
      "unexpected-element /instrument/0/$element",
    ]);
    expect(faultsOf(() => create(t.Note, { $element: "{urn:t}song" }))).toEqual(["wrong-type /$element"]);
  });
});

describe("a database's row", () => {
  test("has null for what is absent, unless that is nil or required", () => {
    const song = create(t.Song, { ...LEAST, played: null, price: null, code: null, ended: null });
    expect(song.toJSON()).toEqual({ ...create(t.Song, LEAST).toJSON(), ended: null });
    expect(faultsOf(() => create(t.Song, { scorePart: null, price: { currency: null }, played: [null] }))).toEqual([
      "invalid-value /scorePart",
      "invalid-value /price/currency",
      "invalid-value /played/0",
    ]);
  });

  test("has a Date for an instant, but not for a day", () => {
    const song = create(t.Song, { ended: new Date(1500), when: new Date(0) });
    expect(`${song.getEnded()}`).toMatch(/^1970-01-01T00:00:01\.50*Z$/);
    expect(song.getWhen()).toBeInstanceOf(XmlDateTime);
    expect(() => create(t.Song, { ended: new Date(NaN) })).toThrow("/ended: found an invalid Date");
    expect(() => create(t.Song, { played: [new Date(0)] })).toThrow(/time zone; give "YYYY-MM-DD"/);
  });
});

describe("a bare value", () => {
  test("stands for a head and for wrappers, nested and in lists", () => {
    const label = (value: string) => ({ label: { name: "label", value } });
    const data = { caption: "a", notes: ["b", { label: "c" }], framed: "d", cover: new w.Photo() };
    expect(create(w.Sleeve, data).toJSON()).toMatchObject({
      caption: label("a"),
      notes: [label("b"), label("c")],
      framed: { caption: label("d") },
      cover: { photo: {} },
    });
  });

  test("is refused where it does not say enough, at the caller's path", () => {
    const data = { notes: [null], cover: new w.Chain(), signed: "a", either: "a", chain: "a", framed: 1 };
    expect(faultsOf(() => create(w.Sleeve, data))).toEqual([
      ...["notes/0", "cover", "signed", "either", "chain"].map((key) => `wrong-type /${key}`),
      "invalid-value /framed",
    ]);
  });
});
