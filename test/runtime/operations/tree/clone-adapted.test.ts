import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { clone, create, equals } from "xsdbind";
import { workspace } from "../../../support/bind.js";

const { bind, folder } = workspace();

const from = path.join(
  folder({
    "adapters.ts": `
      export class Secret {
        #text: string;
        constructor(text: string) { this.#text = text; }
        get name() { return this.#text; }
      }
      class Day extends Date {}
      class Bag extends Map<string, string> {}
      class Row extends Array<string> {}
      const COLOURS = new Map([[{ hex: "f00" }, "x"]]);
      export const secret = { parse: (text: string) => new Secret(text), print(value: Secret) {
        if (value.name === "unprintable") throw new Error("no");
        return value.name;
      } };
      export const plain = { parse: (name: string) => ({ name, inner: [{}] }), print: ({ name }: any) => name };
      export const closure = { parse: (text: string) => ({ get: () => text }), print: (value: any) => value.get() };
      export const day = { parse: (text: string) => new Day(text.length), print: (value: Day) => "x".repeat(+value) };
      export const bag = { parse: (text: string) => new Bag([["k", text]]), print: (value: Bag) => value.get("k") };
      export const row = { parse: (text: string) => Row.of(text), print: (value: Row) => value[0] };
      export const bytes = { parse: (text: string) => Buffer.from(text), print: (value: Buffer) => value.toString() };
      export const constant = { parse: () => [...COLOURS.keys()][0], print: (value: any) => COLOURS.get(value) };`,
  }),
  "adapters.ts",
);
const adapters = await import(pathToFileURL(from).href);
const KINDS = ["secret", "plain", "closure", "day", "bag", "row", "bytes", "constant"];
const { context, t } = await bind(
  `${KINDS.map((kind) => `<xs:simpleType name="${kind}"><xs:restriction base="xs:token"/></xs:simpleType>`).join("")}
  <xs:simpleType name="Secrets"><xs:list itemType="t:secret"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int t:secret"/></xs:simpleType>
  <xs:complexType name="Text"><xs:simpleContent><xs:extension base="t:secret"/></xs:simpleContent></xs:complexType>
  <xs:element name="global" type="t:secret"/>
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="one" type="t:secret" minOccurs="0"/>
    <xs:element name="many" type="t:Secrets" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="text" type="t:Text" minOccurs="0"/>
    <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element name="a" type="t:Either"/><xs:element name="b" type="xs:int"/></xs:choice>
    <xs:element name="free" minOccurs="0"/>
  </xs:sequence>
  ${KINDS.map((kind) => `<xs:attribute name="${kind}" type="t:${kind}"/>`).join("")}
  <xs:attribute name="usual" type="t:Secrets" default="x y"/>
  </xs:complexType></xs:element>`,
  { mappings: Object.fromEntries(KINDS.map((name) => [`t:${name}`, { from: `./${path.relative(".", from)}`, name }])) },
);

function expectCopy(copy: object, original: object): void {
  expect(copy).not.toBe(original);
  expect(copy.constructor).toBe(original.constructor);
}

test.each(KINDS)("a value of the adapter %s is copied, whether it was read or given", (kind) => {
  const read = context.unmarshal(`<r xmlns="urn:t" ${kind}="x"/>`, { as: t.R });
  const given = adapters[kind].parse("x");
  for (const original of [read, create(t.R, { [kind]: given })]) {
    const copy = clone(original);
    expect(original[kind].constructor).toBe(given.constructor);
    if (kind === "constant") expect(copy[kind]).toBe(given);
    else expectCopy(copy[kind], original[kind]);
    expect(context.marshal(copy)).toBe(context.marshal(original));
  }
});

test("values are copied in every place", () => {
  const secret = () => new adapters.Secret("x");
  const xml = `<r xmlns="urn:t"><one>x</one><many>x x</many><text>x</text><a>x</a><free><global>x</global></free></r>`;
  const built = context.unmarshal(xml, { as: t.R, preserve: true });
  built.setOne(secret()).setMany([[secret(), secret()]]);
  built.getText().setValue(secret());
  built.getAOrB()[0].value = secret();
  built.getFree().getContent()[0].value = secret();
  const valuesOf = (r: typeof built) => [
    r.getOne(),
    r.getMany()[0][1],
    r.getText().getValue(),
    r.getAOrB()[0].value,
    r.getFree().getContent()[0].value,
    r.getUsual()[0],
  ];
  for (const original of [context.unmarshal(xml, { as: t.R, preserve: true }), built]) {
    const values = valuesOf(original);
    const copy = clone(original);
    valuesOf(copy).forEach((value, index) => expectCopy(value, values[index]));
    expect([context.marshal(copy), equals(copy, original), copy.isSetUsual()]).toEqual([xml, true, false]);
  }
});

test("an entry that was read is copied without its parent, and so is its copy", () => {
  const root = context.unmarshal('<global xmlns="urn:t">x</global>');
  const [item] = context.unmarshal('<r xmlns="urn:t"><a>x</a></r>', { as: t.R }).getAOrB();
  for (const entry of [root, item, clone(item)]) {
    expectCopy(clone(entry).value, entry.value);
    expect(clone(entry).value.name).toBe("x");
  }
});

test("what the text does not say is not lost", () => {
  const original = new t.R({ secret: new adapters.Secret("unprintable"), plain: { name: "x", inner: [{ more: 1 }] } });
  const copy = clone(original);
  expect([copy.getSecret().name, copy.getPlain()]).toEqual(["unprintable", original.getPlain()]);
  expectCopy(copy.getPlain().inner[0], original.getPlain().inner[0]);
});

test("instances share no default", () => {
  expectCopy(new t.R().getUsual()[0], new t.R().getUsual()[0]);
});
