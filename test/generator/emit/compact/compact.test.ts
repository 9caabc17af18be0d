import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { bundle } from "../../../bundles/support.js";
import { workspace } from "../../../support/bind.js";
import { cli, errorsOf, generateIn, node, ORDER, outside, read, SHOP, xsd } from "../../../support/project.js";
import { behaviourOf } from "./behaviour.js";

const { folder, bindFiles } = workspace();
const project = outside();
const COMPACT = { emit: "js", compact: true } as const;

const RUSH = xsd(
  "rush",
  `<xs:element name="rush" type="rush:exportOf" substitutionGroup="shop:order"/>
  <xs:complexType name="exportOf"><xs:complexContent><xs:extension base="shop:OrderType">
    <xs:sequence><xs:element name="stop" type="rush:Note" maxOccurs="unbounded" minOccurs="0"/></xs:sequence>
    <xs:attribute name="__proto__" type="xs:NMTOKENS" default="a b"/><xs:anyAttribute namespace="##other"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Note"><xs:simpleContent><xs:extension base="xs:date"/></xs:simpleContent></xs:complexType>
  <xs:complexType name="Named"><xs:complexContent><xs:restriction base="shop:BaseType">
    <xs:attribute name="id" type="xs:string" use="required"/>
  </xs:restriction></xs:complexContent></xs:complexType>`,
  ["shop"],
);
const SCHEMAS = { "shop.xsd": SHOP, "rush.xsd": RUSH };
const RUSH_ORDER = '<r:rush xmlns:r="urn:rush" xmlns="urn:shop"><total>1</total><r:stop>2020-01-02</r:stop></r:rush>';

const dir = folder(SCHEMAS);
const [plainOut, out] = [path.join(dir, "plain"), path.join(dir, "compact")];
const plain = await bindFiles([path.join(dir, "rush.xsd")], { out: plainOut, emit: "js" });
const compact = await bindFiles([path.join(dir, "rush.xsd")], { out, ...COMPACT });
const imported = (file: string) => import(pathToFileURL(path.join(out, file)).href);

test("compact bindings behave like plain ones", () => {
  expect(behaviourOf(compact)).toEqual(behaviourOf(plain));
  const [written, expected] = [compact, plain].map(({ context }) => context.marshal(context.unmarshal(RUSH_ORDER)));
  expect(written).toBe(expected);
});

test("they have the same declarations, and one more file", () => {
  const [files, plainFiles] = [out, plainOut].map((one) => fs.readdirSync(one, { recursive: true, encoding: "utf8" }));
  expect(files.toSorted()).toEqual([...plainFiles, "xsdbind-compact.js"].sort());
  for (const file of files.filter((one) => one.endsWith(".d.ts"))) expect(read(out, file)).toBe(read(plainOut, file));
});

test("a module's own file exports what the index has of it", async () => {
  for (const name of ["shop", "rush"]) {
    const module = await imported(`${name}.js`);
    expect(Object.keys(compact[name])).toEqual(Object.keys(module).sort());
    for (const key of Object.keys(module)) expect(module[key]).toBe(compact[name][key]);
  }
});

test("a bundle that takes an enumeration's values holds nothing else", () => {
  const { gzipped, run } = bundle('import { StateValues } from "./shop.js"; globalThis.result = StateValues;', out);
  expect([...run()]).toEqual(["open", "paid"]);
  expect(gzipped()).toBeLessThan(1000);
});

test.each([
  [COMPACT, {}],
  [{}, COMPACT],
  [COMPACT, COMPACT],
])("bindings with %j can be shared by some with %j", async (ofBase, ofExtension) => {
  const at = folder(SCHEMAS);
  const base = await bindFiles([path.join(at, "shop.xsd")], { out: path.join(at, "shop"), ...ofBase });
  const { context } = await bindFiles([path.join(at, "rush.xsd")], { shared: [path.join(at, "shop")], ...ofExtension });
  expect(context.unmarshal(RUSH_ORDER)).toBeInstanceOf(base.shop.OrderType);
});

test("the flag works for standalone CommonJS", async () => {
  const at = project({
    "shop.xsd": SHOP,
    "package.json": "{}",
    "use.js": `console.log(String(require("./out").context.unmarshal('${ORDER}').getTotal()));`,
  });
  const flags = ["--emit", "js", "--compact", "--standalone", "--no-format", "--offline"];
  expect((await cli(at, "generate", "shop.xsd", "--out", "out", ...flags)).status).toBe(0);
  expect(fs.existsSync(path.join(at, "out/xsdbind-compact.js"))).toBe(true);
  expect(await node(at, "use.js")).toBe("10.50");
});

test("a namespace may have only simple types", async () => {
  const at = folder({ "s.xsd": xsd("s", '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>') });
  await generateIn(at, "s", COMPACT);
  expect(Object.keys(await import(pathToFileURL(path.join(at, "s/s.js")).href))).toEqual(["schema"]);
});

test("compact needs JavaScript", async () => {
  const [{ message }] = await errorsOf(generateIn(dir, "shop", { compact: true }));
  expect(message).toContain('compact needs emit: "js"');
});
