import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { combineContexts } from "xsdbind";
import { workspace } from "../../support/bind.js";
import { compile, errorsOf, generateIn, node, outside, read, write, xsd } from "../../support/project.js";

const { folder } = workspace();
const project = outside();

const extension = (prefix: string, name: string) => `
  <xs:element name="${name}" type="${prefix}:${name}Type" substitutionGroup="geo:shape"/>
  <xs:complexType name="${name}Type"><xs:complexContent><xs:extension base="geo:ShapeType">
    <xs:attribute name="kind" type="geo:Kind"/>
  </xs:extension></xs:complexContent></xs:complexType>`;

const SCHEMAS = {
  "geo.xsd": xsd(
    "geo",
    `<xs:element name="map"><xs:complexType><xs:sequence><xs:element ref="geo:shape" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>
    <xs:element name="shape" type="geo:ShapeType" abstract="true"/>
    <xs:element name="label" type="xs:string"/>
    <xs:element name="alone" type="xs:string"/>
    <xs:complexType name="ShapeType">
      <xs:sequence><xs:element ref="geo:label" minOccurs="0"/></xs:sequence><xs:attribute name="size" type="xs:decimal"/>
    </xs:complexType>
    <xs:simpleType name="Kind"><xs:restriction base="xs:string"><xs:enumeration value="big"/></xs:restriction></xs:simpleType>`,
  ),
  "road.xsd": xsd(
    "road",
    `${extension("road", "Road")}<xs:element name="sign" type="xs:string" substitutionGroup="geo:label"/>`,
    ["geo"],
  ),
  "lake.xsd": xsd("lake", extension("lake", "Lake"), ["geo"]),
  "toll.xsd": xsd(
    "toll",
    `<xs:element name="Toll" substitutionGroup="road:Road"><xs:complexType><xs:complexContent><xs:extension base="road:RoadType">
      <xs:attribute name="fee" type="xs:decimal"/>
    </xs:extension></xs:complexContent></xs:complexType></xs:element>`,
    ["road"],
  ),
};
const map = (content: string) => `<map xmlns="urn:geo">${content}</map>`;

test("bindings extend shared ones, which keep their own names and mappings", async () => {
  const dir = folder({
    ...SCHEMAS,
    "use.ts": `import { context, g, road, toll } from "./toll/index.js";
      import * as base from "./geo/index.js";
      const [shape] = context.unmarshal('${map('<Toll xmlns="urn:toll" size="2.5" fee="1.10" kind="big"/>')}', { as: g.Map }).getShape();
      if (!(shape instanceof toll.Toll)) throw new Error("no toll");
      const area: number | undefined = shape.getArea();
      const label: string | undefined = new toll.Toll({ label: "A1" }).getLabel();
      export const facts = [shape instanceof base.g.Shape, shape instanceof road.RoadType, area, String(shape.getFee()), label];`,
  });
  const at = (name: string) => path.join(dir, name);
  await generateIn(dir, "geo", {
    namespaces: { "urn:geo": { module: "g" } },
    classes: { "g.ShapeType": "Shape" },
    properties: { "g.ShapeType.size": "area" },
    mappings: { "xs:decimal": "number" },
  });
  await generateIn(dir, "road", { shared: [at("geo")] });
  await generateIn(dir, "lake", { shared: [at("geo")] });
  const { written } = await generateIn(dir, "toll", { shared: [at("road")] });
  expect(written).toEqual(["index.ts", "toll.ts", "toll/classes.ts", "toll/schema.ts", "xsdbind.names.json"]);
  expect(compile(dir, "use.ts")).toEqual([]);
  expect((await import(at("use.ts"))).facts).toEqual([true, true, 2.5, "1.10", "A1"]);

  const [roads, lakes] = [await import(at("road/index.ts")), await import(at("lake/index.ts"))];
  const both = map('<Road xmlns="urn:road"><sign>A1</sign></Road><Lake xmlns="urn:lake"/>');
  expect(() => roads.context.unmarshal(both)).toThrow(/Lake/);
  const context = combineContexts(roads.context, lakes.context);
  expect(context.marshal(context.unmarshal(both))).toMatch(/sign>A1<.*Lake/s);
  await expect(generateIn(dir, "toll", { shared: [at("geo"), at("road"), at("lake")] })).resolves.toMatchObject({
    modules: 1,
  });
});

test("standalone bindings use the runtime of the package that they share", async () => {
  const dir = project({
    ...SCHEMAS,
    "package.json": '{ "type": "module" }',
    "node_modules/@acme/geo/package.json":
      '{ "type": "module", "exports": { ".": "./lib/index.js", "./*": "./lib/*" } }',
    "use.js": `import { context, runtime } from "./road/index.js";
      import { geo } from "@acme/geo";
      const [road] = context.unmarshal('${map('<Road xmlns="urn:road"/>')}').getShape();
      console.log(road instanceof geo.ShapeType, road instanceof runtime.XmlObject);`,
  });
  await generateIn(dir, "geo", { out: path.join(dir, "node_modules/@acme/geo/lib"), standalone: true, emit: "js" });
  const { written } = await generateIn(dir, "road", { shared: ["@acme/geo"], standalone: true, emit: "js" });
  expect(written.filter((file) => file.includes("runtime"))).toEqual([]);
  expect(await node(dir, "use.js")).toBe("true true");
});

test("bindings on the standalone runtime of release 0.2 hold nothing that it lacks", async () => {
  const group = '<xs:group name="g"><xs:sequence/></xs:group>';
  const dir = folder({ ...SCHEMAS, "lake.xsd": xsd("lake", extension("lake", "Lake") + group, ["geo"]) });
  const options = { shared: [path.join(dir, "geo")], standalone: true };
  await generateIn(dir, "geo", { standalone: true });
  await generateIn(dir, "lake", options);
  expect(read(dir, "lake/lake/schema.ts")).toContain("groups:");
  fs.rmSync(path.join(dir, "geo/xsdbind-runtime/reflect.ts"));
  await generateIn(dir, "lake", { ...options, force: true });
  expect(read(dir, "lake/lake/schema.ts")).not.toContain("groups:");
});

test("a copy of a schema may differ in its annotations, but not in its declarations", async () => {
  const dir = folder(SCHEMAS);
  const shared = [path.join(dir, "geo")];
  await generateIn(dir, "geo");
  write(dir, { "geo.xsd": SCHEMAS["geo.xsd"].replace("\n", "<xs:annotation/>") });
  await generateIn(dir, "road", { shared });
  write(dir, { "geo.xsd": SCHEMAS["geo.xsd"].replace("xs:decimal", "xs:int") });
  expect(await errorsOf(generateIn(dir, "road", { shared }))).toMatchObject([
    { code: "shared-mismatch", file: path.join(dir, "geo.xsd") },
  ]);
});

test("what cannot be shared is refused", async () => {
  const dir = folder(SCHEMAS);
  const at = (name: string) => path.join(dir, name);
  const refusal = async (options: object) =>
    (await errorsOf(generateIn(dir, "road", options))).map(({ message }) => message).join("\n");
  const shared = [at("geo")];
  expect(await refusal({ shared })).toContain("Generate them first");
  expect(await refusal({ shared: ["@acme/absent"] })).toContain("no such folder or package");
  await generateIn(dir, "geo", { roots: ["alone"] });
  expect(await refusal({ shared })).toMatch(/lack the element shape.*lack the type ShapeType/s);
  await generateIn(dir, "geo");
  await generateIn(dir, "lake");
  expect(await refusal({ shared, classes: { "geo.ShapeType": "A" } })).toContain("is in shared bindings");
  expect(await refusal({ shared, standalone: true })).toContain("only if the shared ones are");
  expect(await refusal({ shared: [...shared, at("lake")] })).toContain('other bindings for "urn:geo"');
  write(dir, {
    "geo/xsdbind.manifest.json": read(dir, "geo/xsdbind.manifest.json").replace(/("ShapeType": ")\w+/, "$1other"),
  });
  expect(await refusal({ shared })).toContain("ShapeType in another form");
});
