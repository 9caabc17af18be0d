import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { expect, test } from "vitest";
import { combineContexts, create, Decimal, walk } from "xsdbind";
import { loadContext as loadFromFiles } from "xsdbind/generator";
import { loadContext } from "xsdbind/load";
import { reflect } from "xsdbind/reflect";
import * as released from "../../releases/0.1/bindings/index.js";
import { workspace } from "../../support/bind.js";
import { errorsOf, xsd } from "../../support/project.js";
import { attribute, complexType, derived, element, MANY, OPTIONAL, root, sequence } from "../../support/xsd.js";
import { loadApp } from "./support.js";

const { folder, bindFiles } = workspace();

const BASE = xsd(
  "base",
  `${root("city", sequence(`<xs:element ref="base:feature" ${MANY}/><xs:element ref="base:hook" ${MANY}/>`))}
  <xs:element name="feature" type="base:Feature"/><xs:element name="hook" abstract="true"/>
  <xs:element name="price" type="xs:decimal"/>
  <xs:complexType name="Feature">
    <xs:sequence>${element("name", "xs:string", OPTIONAL)}<xs:choice ${MANY}>${element("a")}${element("b")}</xs:choice></xs:sequence>
    <xs:attribute ref="xml:lang"/><xs:attribute ref="base:state"/>
  </xs:complexType>
  <xs:attribute name="state"><xs:simpleType><xs:restriction base="xs:token"><xs:enumeration value="new"/></xs:restriction></xs:simpleType></xs:attribute>
  <xs:complexType name="Length"><xs:simpleContent><xs:extension base="xs:double">${attribute("uom")}</xs:extension></xs:simpleContent></xs:complexType>
  <xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
  <xs:attributeGroup name="Link">${attribute("href", "xs:anyURI", 'use="required"')}<xs:anyAttribute processContents="skip"/></xs:attributeGroup>
  <xs:group name="Span"><xs:sequence>${element("from", "xs:int")}<xs:group ref="base:End" ${OPTIONAL}/></xs:sequence></xs:group>
  <xs:group name="End"><xs:choice>${element("to", "xs:int")}${root("open", attribute("why"))}</xs:choice></xs:group>
  ${complexType("Period", '<xs:group ref="base:Span"/>')}
  <xs:element name="index"><xs:complexType>${sequence(element("code", "base:Code", MANY))}</xs:complexType>
    <xs:key name="codes"><xs:selector xpath="base:code"/><xs:field xpath="."/></xs:key></xs:element>`,
).replace("\n", '<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>');

const APP = `<xs:element name="tree" type="app:Tree" substitutionGroup="base:feature"/>
  <xs:element name="level" type="xs:int" substitutionGroup="base:hook"/>
  ${complexType("Tree", derived("extension", "base:Feature", sequence(element("name"), element("height", "base:Length", OPTIONAL), `<xs:element ref="base:price" ${OPTIONAL}/>`)))}
  ${complexType("Stump", derived("restriction", "base:Feature", '<xs:sequence/><xs:attribute ref="base:state" use="required"/><xs:attribute ref="xml:lang" default="en"/>'))}
  <xs:complexType name="Metres"><xs:simpleContent><xs:restriction base="base:Length"><xs:minInclusive value="0"/>${attribute("uom", "xs:string", 'fixed="m"')}</xs:restriction></xs:simpleContent></xs:complexType>
  <xs:simpleType name="Short"><xs:restriction base="base:Code"><xs:minLength value="2"/></xs:restriction></xs:simpleType>
  ${root("trip", `<xs:group ref="base:Span" maxOccurs="2"/><xs:attributeGroup ref="base:Link"/>${attribute("code", "app:Short")}`)}
  <xs:element name="list"><xs:complexType>${sequence('<xs:element ref="base:index"/>', element("use", "base:Code"))}</xs:complexType>
    <xs:keyref name="uses" refer="base:codes"><xs:selector xpath="app:use"/><xs:field xpath="."/></xs:keyref></xs:element>`;

const at = folder({ "base.xsd": BASE, "app.xsd": xsd("app", APP, ["base"]) });
const bindBase = (options = {}) => bindFiles([path.join(at, "base.xsd")], options);
const { context, base } = await bindBase();
const joined = await loadApp(APP, { extends: context });
const whole = await loadFromFiles({ schemas: [path.join(at, "app.xsd")], offline: true });

const document = (xml: string) => xml.replace(/^<[\w:]+/, '$& xmlns="urn:base" xmlns:a="urn:app"');
const CITY = document(
  '<city><a:tree><name>x</name><b/><a:name>y</a:name><a:height uom="m">2</a:height></a:tree><a:level>3</a:level></city>',
);

test("new classes extend the generated ones, and hold them", () => {
  const city = joined.unmarshal(CITY);
  const [tree] = city.getFeature();
  expect([city.constructor, tree.constructor, tree.getHeight().constructor]).toEqual([
    base.City,
    joined.modules.app.Tree,
    base.Length,
  ]);
  expect(tree).toBeInstanceOf(base.Feature);
  expect(Object.keys(joined.modules)).toEqual(["app"]);
  expect(JSON.parse(JSON.stringify(city))).toEqual(joined.toJSON(city));
  expect([...walk(city)].map((visit) => visit.path)).toEqual(["/base:city/app:tree", "/base:city/app:tree/app:height"]);
});

test("the types are those that loading all the schemas gives", () => {
  const typesOf = (one) =>
    reflect(one).types.map(
      ({ id, properties }) => `${id}: ${properties.map(({ key, kind, min, max }) => [key, kind, min, max])}`,
    );
  expect(typesOf(joined).sort()).toEqual(typesOf(whole).sort());
  expect(joined.warnings.map(({ code }) => code)).toEqual(whole.warnings.map(({ code }) => code));
  expect([new joined.modules.app.Stump().getLang(), new joined.modules.app.Metres().getUom()]).toEqual(["en", "m"]);
});

test.each([
  ['<a:trip href="x" other="1" code="ab"><from>1</from><open why="w"/><from>2</from></a:trip>', []],
  ['<a:trip code="abcd"><from>1</from></a:trip>', ["facet-maxLength", "missing-attribute"]],
  ["<a:list><index><code>a</code></index><a:use>a</a:use></a:list>", []],
  ["<a:list><index><code>a</code></index><a:use>b</a:use></a:list>", ["dangling-keyref"]],
])("groups, facets and keys of the bindings hold: %s", (xml, codes) => {
  const found: string[] = [];
  joined.unmarshal(document(xml), { onIssue: ({ code }) => found.push(code) });
  expect(found).toEqual(codes);
});

test("the renames and mappings of the bindings hold", async () => {
  const custom = await bindBase({
    properties: { "base.Feature.state": "height" },
    mappings: { "xs:decimal": "number" },
  });
  const extended = await loadApp(APP + element("fee", "xs:decimal"), { extends: custom.context });
  const { Tree, Stump } = extended.modules.app;
  expect(extended.unmarshal('<fee xmlns="urn:app">2.5</fee>').value).toBe(2.5);
  expect(new Stump({ height: "new" }).getHeight()).toBe("new");
  expect(new Tree().getHeightElement()).toBeUndefined();
  expect(new Tree({ price: 1.5 }).getPrice()).toBe(1.5);
  expect(new joined.modules.app.Tree({ price: 1.5 }).getPrice()).toEqual(Decimal.from("1.5"));
});

test("a loaded context can be extended in turn, and so can the bindings of an earlier release", async () => {
  const text = xsd("more", complexType("Oak", derived("extension", "app:Tree")), ["app"]);
  const more = await loadContext({ schemas: [{ url: "more.xsd", text }], extends: joined });
  expect(new more.modules.more.Oak()).toBeInstanceOf(joined.modules.app.Tree);

  const types = reflect(released.context).types.filter(({ name }) => name);
  const extensions = types.map(
    ({ name }, index) =>
      `<xs:complexType name="T${index}" xmlns:old="${name.namespace}"><xs:complexContent><xs:extension base="old:${name.local}"/></xs:complexContent></xs:complexType>`,
  );
  const { modules } = await loadContext({
    schemas: [{ url: "a.xsd", text: xsd("app", extensions.join("")) }],
    extends: released.context,
  });
  expect(types.length).toBeGreaterThan(3);
  types.forEach((type, index) => expect(new modules.app[`T${index}`]()).toBeInstanceOf(type.class));
});

test("the extended bindings do not learn of the new ones", () => {
  combineContexts(context, joined);
  expect(() => create(base.City, { hook: [{ name: "level", value: 1 }] })).toThrow('"level"');
  expect(() => context.marshal(new base.City({ feature: [new joined.modules.app.Tree()] }))).toThrow(
    "use a context that has its class",
  );
  expect(() => context.stream(CITY, { select: joined.modules.app.Tree })).toThrow("Tree is not of this context");
  expect(() => context.unmarshal(CITY)).toThrow("found a:tree");
  expect(joined.validate(create(base.City, { feature: [create(joined.modules.app.Tree, { appName: "x" })] }))).toEqual(
    [],
  );
});

test("a context that is dropped is freed", async () => {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc");
  async function use() {
    const one = await loadApp(APP, { extends: context });
    const city = one.unmarshal(CITY);
    one.marshal(one.fromJSON(JSON.parse(JSON.stringify(city))));
    reflect(one, city.getFeature()[0]).properties.map(({ type }) => type);
    combineContexts(context, one);
    return new WeakRef(one.modules.app.Tree);
  }
  const classes: WeakRef<object>[] = [];
  for (let count = 0; count < 20; count++) classes.push(await use());
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  // V8's inline caches may hold on to the last few.
  expect(classes.filter((one) => one.deref()).length).toBeLessThan(5);
});

test("what the bindings lack is named, and their namespace cannot grow", async () => {
  const messages = async (run) => (await errorsOf(run)).map(({ message }) => message);
  expect(await messages(loadApp(element("e", "base:Lenght"), { extends: context }))).toEqual([
    'The bindings in "extends" have no type "base:Lenght". Did you mean "base:Length"?',
  ]);
  const pruned = await bindBase({ roots: ["base:city"] });
  expect(await messages(loadApp(root("e", '<xs:group ref="base:Span"/>'), { extends: pruned.context }))).toEqual([
    expect.stringContaining('no group "base:Span". If their schemas have it, generate them again'),
  ]);
  const again = (text: string) => loadContext({ schemas: [{ url: "base.xsd", text }], extends: context });
  expect((await again(BASE)).warnings.map(({ code }) => code)).toEqual(["already-bound"]);
  expect(await messages(again(xsd("base", element("extra"))))).toEqual([
    expect.stringContaining('"extra" cannot be added'),
  ]);
});

test("an option of the other loadContext is refused", async () => {
  await expect(loadApp("", { rules: ["a.sch"] } as object)).rejects.toThrow('has no option "rules"');
  await expect(loadApp("", { extends: {} as never })).rejects.toThrow("expected a context");
  await expect(loadContext({ schemas: [{ text: "" }] } as never)).rejects.toThrow("with both url and text");
  await expect(loadFromFiles({ schemas: [], shared: ["out"] } as never)).rejects.toThrow("xsdbind/load");
});
