import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import Ajv07 from "ajv";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { create, toJsonSchema, XmlObject } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { workspace } from "../../../support/bind.js";
import { LEAST, STUDIO } from "../../../support/studio.js";

const { bind, bindFiles, folder } = workspace();
const out = folder();
const { t } = await bindFiles([STUDIO], { out });
const SONG = create(t.Song, {
  ...LEAST,
  played: ["2026-03-14Z"],
  copies: 2n ** 70n,
  price: { value: "1.50", currency: "EUR" },
  noteOrScorePartOrGain: [{ name: "gain", value: -Infinity }],
  instrument: [new t.Horn({ id: "a" })],
  ended: null,
  repeats: "forever",
  rates: [1],
}).toJSON();
const note = (value) => ({ noteOrScorePartOrGain: [{ name: "note", value }] });

test.each([
  ["draft-2020-12", Ajv],
  ["draft-07", Ajv07],
])("%s has the structure and the facets, and a strict validator takes it", (target, Validator) => {
  const accepts = new Validator({ strict: true }).compile(toJsonSchema(t.Song, { target }));
  const good = [
    {},
    { code: "A1" },
    note({ pitch: "C", duration: 1 }),
    note({ $type: "{urn:t}Rest", rest: {}, duration: 1 }),
  ];
  expect(good.filter((change) => !accepts({ ...SONG, ...change }))).toEqual([]);
  const bad = [
    { title: undefined },
    { titel: {} },
    { version: "3" },
    { code: "a1" },
    { mode: "C3" },
    { played: ["14.3.2026"] },
    { played: Array(4).fill("2026-03-14") },
    { scorePart: 2 ** 31 },
    { scorePart: null },
    { repeats: -1 },
    { price: { value: "1,5", currency: "EUR" } },
    { price: { value: "1.5" } },
    { instrument: [{ id: "a" }] },
    { instrument: [{ $element: "drum", id: "a", valves: 3 }] },
    { noteOrScorePartOrGain: [{ name: "gain", value: "loud" }] },
    note({ pitch: "C", rest: {}, duration: 1 }),
    note({ pitch: "C" }),
    note({ $type: "{urn:t}Rest", pitch: "C", duration: 1 }),
  ];
  expect(bad.filter((change) => accepts({ ...SONG, ...change }))).toEqual([]);
});

test("the generated function adds the documentation, and the plain form has no tagged values", async () => {
  const documented = (await import(pathToFileURL(path.join(out, "json-schema.ts")).href)).toJsonSchema;
  const schema = documented(t.Song, { tags: false });
  expect(schema.description).toBe("A piece of music.");
  expect(schema.properties.title).toEqual({ $ref: "#/$defs/Text", description: "As on the cover." });
  expect(schema.properties.mode).toEqual({ $ref: "#/$defs/Mode", default: "A1" });
  expect(schema.$defs.Mode.description).toBe("- `A1`: Played */ slowly");
  expect(schema.$defs.Text.properties.value).toEqual({ type: "string" });
  expect(fs.readFileSync(path.join(out, "index.ts"), "utf8")).not.toContain("json-schema");
});

test("it is a Standard JSON Schema, and a Standard Schema", () => {
  const schema = toJsonSchema(t.Song);
  const { jsonSchema, validate } = schema["~standard"];
  expect(jsonSchema.input({ target: "draft-07" })).toEqual(toJsonSchema(t.Song, { target: "draft-07" }));
  expect(() => jsonSchema.output({ target: "draft-03" })).toThrow('found the target "draft-03"');
  expect(validate(SONG).value).toBeInstanceOf(t.Song);
  expect(JSON.stringify(schema)).not.toContain("~standard");
});

test("schemas resolve side by side in an OpenAPI document, by their $id or by their location", () => {
  const schemas = {
    Song: toJsonSchema(t.Song),
    Plain: toJsonSchema(t.Song, { tags: false }),
    Placed: toJsonSchema(t.Song, { location: "#/components/schemas/Placed" }),
  };
  const ajv = new Ajv({ strict: false }).addSchema({ openapi: "3.1.0", components: { schemas } }, "api");
  for (const name of Object.keys(schemas)) {
    const accepts = ajv.compile({ $ref: `api#/components/schemas/${name}` });
    expect([accepts(SONG), accepts({ ...SONG, mode: "C3" })]).toEqual([true, false]);
  }
  expect(toJsonSchema(t.Song).$id).toBe(schemas.Song.$id);
  expect(schemas.Placed).not.toHaveProperty("$id");
  expect(toJsonSchema(t.Song, { location: "#" })).toEqual({ ...schemas.Song, $id: undefined });
  expect(() => toJsonSchema(t.Song, { location: "Song" })).toThrow('found the location "Song"');
});

test("one Ajv instance takes the results of several calls, and an edit reaches no later result", () => {
  const ajv = new Ajv({ strict: false });
  expect([ajv.validate(toJsonSchema(t.Song), SONG), ajv.validate(toJsonSchema(t.Song), {})]).toEqual([true, false]);
  toJsonSchema(t.Song).title = "edited";
  expect(toJsonSchema(t.Song).title).not.toBe("edited");
});

test("draft 7 compiles without warnings under Fastify's settings, and so does each branch alone", async () => {
  const { t } = await bind(`<xs:element name="r" nillable="true"><xs:complexType><xs:sequence>
      <xs:choice><xs:element name="a" type="xs:int"/><xs:element name="b" type="t:B" nillable="true"/></xs:choice>
      <xs:element ref="t:head"/>
      <xs:choice maxOccurs="unbounded"><xs:element name="c" type="xs:int" default="1"/><xs:element name="d" type="t:B"/></xs:choice>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="head" type="t:B"/><xs:element name="member" type="t:B" substitutionGroup="t:head"/>
    <xs:complexType name="B"><xs:attribute name="e" type="xs:boolean" default="true"/></xs:complexType>`);
  const settings = { coerceTypes: "array", useDefaults: true, removeAdditional: true, strict: true } as const;
  for (const tags of [true, false]) {
    const schema = toJsonSchema(t.R, { target: "draft-07", tags });
    new Ajv07(settings).compile(schema);
    JSON.stringify(schema, (key, value) => {
      if (key !== "anyOf") return value;
      for (const branch of value) new Ajv07({ strict: true }).compile({ ...branch, definitions: schema.definitions });
      return value;
    });
  }
});

test("a root may be nil if its element may", async () => {
  const { t } = await bind(`<xs:element name="r" nillable="true"><xs:complexType>
    <xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence></xs:complexType></xs:element>`);
  const accepts = new Ajv({ strict: true }).compile(toJsonSchema(t.R));
  expect([new t.R().setNil(), new t.R({ a: 1 }), new t.R()].map((one) => accepts(one.toJSON()))).toEqual([
    true,
    true,
    false,
  ]);
});

test("the JSON form of every valid case fits its schema", async () => {
  const cases = fileURLToPath(new URL("../../../cases", import.meta.url));
  let checked = 0;
  for (const name of fs.readdirSync(cases).filter((one) => fs.existsSync(path.join(cases, one, "schema.xsd")))) {
    const context = await loadContext({ schemas: [path.join(cases, name, "schema.xsd")], offline: true });
    for (const file of fs.readdirSync(path.join(cases, name)).filter((one) => one.startsWith("valid"))) {
      const root = context.unmarshal(fs.readFileSync(path.join(cases, name, file)));
      if (!(root instanceof XmlObject)) continue;
      const accepts = new Ajv({ strict: true, validateSchema: false, meta: false }).compile(
        toJsonSchema(root.constructor),
      );
      expect(accepts(context.toJSON(root)) || accepts.errors, `${name}/${file}`).toBe(true);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});
