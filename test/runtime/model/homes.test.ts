// Calls that are given no context. Each test has bindings of its own, and imports them one after another.
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  childrenOf,
  clone,
  combineContexts,
  create,
  equals,
  GenericElement,
  indexLinks,
  TypedValue,
  walk,
  XmlDate,
} from "xsdbind";
import { bundle } from "../../bundles/support.js";
import { workspace } from "../../support/bind.js";
import { load, XSI } from "../../support/load.js";
import { generateIn, xsd } from "../../support/project.js";

const { folder } = workspace();

const BASE = `<xs:element name="city" type="base:City"/>
  <xs:complexType name="City"><xs:sequence>
    <xs:element ref="base:feature" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element ref="base:hook" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="part" type="base:City" minOccurs="0"/>
    <xs:element name="free" minOccurs="0"/>
    <xs:element ref="base:label" minOccurs="0"/>
  </xs:sequence></xs:complexType>
  <xs:element name="feature" type="base:Feature"/><xs:complexType name="Feature"/>
  <xs:element name="label" type="xs:int"/>
  <xs:element name="hook" abstract="true"/>`;

const extension = (name: string) => `<xs:element name="source" type="${name}:Source" substitutionGroup="base:feature"/>
  <xs:complexType name="Source"><xs:complexContent><xs:extension base="base:Feature"/></xs:complexContent></xs:complexType>
  <xs:element name="plain" type="base:Feature" substitutionGroup="base:feature"/>
  <xs:element name="level" type="${name}:Level" substitutionGroup="base:hook"/>
  <xs:simpleType name="Level"><xs:restriction base="xs:int"/></xs:simpleType>
  <xs:element name="tag" type="xs:int" substitutionGroup="base:label"/>
  <xs:element name="${name}Only" type="xs:int" substitutionGroup="base:hook"/>`;

const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/*"><assert test="false()">never</assert></rule></pattern></schema>`;

/** A base, and two extensions that share it, do not know each other, and use the same local names. */
async function siblings() {
  const at = folder({
    "package.json": "{}",
    "never.sch": RULES,
    "base.xsd": xsd("base", BASE),
    "noise.xsd": xsd("noise", extension("noise"), ["base"]),
    "energy.xsd": xsd("energy", extension("energy"), ["base"]),
  });
  const shared = [path.join(at, "base")];
  await generateIn(at, "base");
  await generateIn(at, "noise", { shared });
  await generateIn(at, "energy", { shared, rules: [path.join(at, "never.sch")] });
  return { at, shared, open: (name: string) => import(path.join(at, name, "index.ts")) };
}

const CONTENT = `<n:source/><n:plain/><n:level>3</n:level>`;
const CITY = `<city xmlns="urn:base" xmlns:n="urn:noise" ${XSI}>${CONTENT}<part>${CONTENT}</part>
  <free><level xmlns="urn:energy">as text</level><x xsi:type="n:Level">4</x></free></city>`;

test("importing another extension changes nothing for the objects in use", async () => {
  const { open } = await siblings();
  const { context, base, noise } = await open("noise");
  const read = context.unmarshal(CITY);
  const trees = [
    read,
    read.getPart(),
    read.getFree(),
    clone(read.getFree()),
    context.fromJSON(context.toJSON(read)).getPart(),
    new base.City({ feature: [new noise.Source()], hook: [noise.elements.level.entry(1)] }),
    new base.City({ hook: read.getHook() }),
    new base.City({ hook: [{ name: "noiseOnly", value: 1 }] }),
    create(base.City, { hook: [{ name: "level", value: 2 }] }),
  ];
  const results = () =>
    trees.map((tree) => ({
      json: JSON.stringify(tree),
      paths: [...walk(tree)].map((visit) => visit.path),
      isEqual: equals(tree, clone(tree)),
      links: indexLinks(tree).issues,
      levels: tree instanceof base.City && [childrenOf(tree, noise.elements.level), childrenOf(tree, "noiseOnly")],
    }));
  const before = results();
  expect(JSON.parse(before[0].json)).toEqual(context.toJSON(read));
  expect(before[1].paths).toEqual(["/base:city/noise:source", "/base:city/noise:plain"]);

  const energy = await open("energy");
  expect(results()).toEqual(before);
  const both = combineContexts(context, energy.context);
  expect(results()).toEqual(before);
  expect(both.marshal(read.getPart(), { rules: false })).toBe(context.marshal(read.getPart()));
});

test("a tree may mix extensions that no context holds together", async () => {
  const { open } = await siblings();
  const [{ context, base, noise }, { energy }] = [await open("noise"), await open("energy")];
  const city = context.unmarshal(`<city xmlns="urn:base" xmlns:n="urn:noise">${CONTENT}</city>`);
  city.getFeature().push(new energy.Source());
  city.getHook().push(energy.elements.level.entry(5));
  expect(city.toJSON()).toMatchObject({
    feature: [{ $element: "{urn:noise}source" }, { $element: "{urn:noise}plain" }, { $element: "{urn:energy}source" }],
    hook: [
      { name: "{urn:noise}level", value: 3 },
      { name: "{urn:energy}level", value: 5 },
    ],
  });
  expect(childrenOf(new base.City(), noise.elements.source)).toEqual([]);
});

const cityWith = (content: string) =>
  `<city xmlns="urn:base" xmlns:n="urn:noise" xmlns:e="urn:energy" ${XSI}>${content}</city>`;

test("a context refuses the elements and types of an extension that it lacks", async () => {
  const { open } = await siblings();
  const [base, noise, energy] = [await open("base"), await open("noise"), await open("energy")];
  const both = combineContexts(noise.context, energy.context);
  for (const [content, name] of [
    ["<n:plain/>", "plain"],
    ["<n:level>3</n:level>", "level"],
    ["<n:tag>3</n:tag>", "tag"],
    ['<label xsi:type="n:Level">3</label>', "Level"],
  ]) {
    const read = noise.context.unmarshal(cityWith(content));
    const preserved = noise.context.unmarshal(cityWith(content), { preserve: true });
    for (const city of [read, preserved, clone(read), noise.context.fromJSON(read.toJSON())]) {
      for (const { context } of [base, energy])
        expect(() => context.marshal(city, { validate: false })).toThrow(`{urn:noise}${name} is of an extension`);
      expect(both.marshal(city, { rules: false })).toContain(`:${name}`);
    }
  }
});

test("childrenOf refuses a local name that two of an object's children share", async () => {
  const { at, shared, open } = await siblings();
  // They also share their prefix.
  for (const name of ["noise", "energy"])
    await generateIn(at, name, { shared, namespaces: { [`urn:${name}`]: { prefix: "ade" } } });
  const [noise, energy] = [await open("noise"), await open("energy")];
  const content = "<n:level>3</n:level><e:level>4</e:level>";
  const read = combineContexts(noise.context, energy.context).unmarshal(cityWith(content), { rules: false });
  const mixed = noise.context.unmarshal(cityWith("<n:level>3</n:level>"));
  mixed.getHook().push(...energy.context.unmarshal(cityWith("<e:level>4</e:level>"), { rules: false }).getHook());
  for (const city of [read, mixed]) {
    expect(() => childrenOf(city, "level")).toThrow(/could be \{urn:\w+\}level or \{urn:\w+\}level/);
    expect(childrenOf(city, "{urn:energy}level")).toEqual([4]);
  }
});

describe("given only a class", () => {
  const validate = (Class, json) => Class["~standard"].validate(json);

  test("free markup stays acceptable when an imported extension declares its name", async () => {
    const { open } = await siblings();
    const { base, context } = await open("base");
    const json = context.unmarshal(cityWith("<free><n:level>as text</n:level></free>")).toJSON();
    await open("noise");
    expect(validate(base.City, json).value.toJSON()).toEqual(json);
  });

  test.each([
    ["noise", "energy"],
    ["energy", "noise"],
  ])("%s and then %s are both seen, and a name that both claim is refused", async (first, second) => {
    const { open } = await siblings();
    const { base } = await open(first);
    expect(create(base.City, { hook: [{ name: "level", value: "1" }] }).getHook()[0].value).toBe(1);
    await open(second);
    const { noise } = await open("noise");

    const claims = 'could be "{urn:energy}level" or "{urn:noise}level"';
    expect(() => create(base.City, { hook: [{ name: "level", value: 1 }] })).toThrow(claims);
    expect(validate(base.City, { hook: [{ name: "level", value: 1 }] }).issues[0].message).toContain(claims);
    expect(validate(base.City, { feature: [{ $element: "source" }] }).issues).toHaveLength(1);
    const { value } = validate(base.City, { feature: [{ $element: "{urn:noise}source" }] });
    expect(value.getFeature()[0]).toBeInstanceOf(noise.Source);
    expect(value.toJSON().feature).toEqual([{ $element: "source" }]);
    // The rules of an extension hold for the data that uses it, and for no other.
    expect(validate(base.City, { hook: [{ name: "noiseOnly", value: 1 }] }).issues).toBeUndefined();
    expect(validate(base.City, { hook: [{ name: "energyOnly", value: 1 }] }).issues).toEqual([
      { message: "never", path: [] },
    ]);
  });

  test("two sets of bindings for one extension's namespace leave the base usable, and neither wins", async () => {
    const { at, shared, open } = await siblings();
    await generateIn(at, "noise", { shared, out: path.join(at, "again") });
    const [{ base, context }] = [await open("noise"), await open("again")];
    expect(validate(base.City, { feature: [{}] }).issues).toBeUndefined();
    expect(validate(base.City, { feature: [{ $element: "{urn:noise}source" }] }).issues).toHaveLength(1);
    const read = context.unmarshal(CITY);
    expect(read.toJSON()).toEqual(context.toJSON(read));
  });
});

test("a class's JSON form uses the names of the context that was generated with it", async () => {
  const at = folder({
    "base.xsd": xsd("base", BASE),
    "noise.xsd": xsd("noise", extension("noise"), ["base"]),
    "energy.xsd": xsd("energy", extension("energy"), ["base", "noise"]),
  });
  await generateIn(at, "energy");
  const { context, base, noise } = await import(path.join(at, "energy/index.ts"));
  const city = new base.City({ feature: [new noise.Source()] });
  expect(equals(context.fromJSON(JSON.parse(JSON.stringify(city))), city)).toBe(true);
});

describe("built-in types that no schema uses", () => {
  const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

  test("are known to a context, for a root without a declaration", async () => {
    const at = folder({ "t.xsd": xsd("t", '<xs:element name="r" type="xs:boolean"/>') });
    await generateIn(at, "t");
    const xml = `<day ${XS} ${XSI} xsi:type="xs:date">2026-03-14</day>`;
    const program = `import { context } from "./t/index.js";
      globalThis.result = context.marshal(context.unmarshal(${JSON.stringify(xml)}), { declaration: false });`;
    expect(bundle(program, at).run()).toBe(xml);
  });

  test("come with a TypedValue", async () => {
    const value = new TypedValue("xs:date", XmlDate.from("2026-03-14"));
    const expected = [
      { name: "{}day", value: { $type: "{http://www.w3.org/2001/XMLSchema}date", $value: "2026-03-14" } },
    ];
    expect(new GenericElement({ content: [{ name: "{}day", value }] }).toJSON().content).toEqual(expected);
    const { context } = await load('<xs:element name="r"/>');
    const read = context.unmarshal(`<t:r xmlns:t="urn:t" ${XS} ${XSI}><day xsi:type="xs:date">2026-03-14</day></t:r>`);
    expect(JSON.parse(JSON.stringify(read)).content).toEqual(expected);
  });
});
