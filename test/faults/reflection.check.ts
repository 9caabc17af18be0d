// Working with a schema as data, through the entries of the built package.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { elementOf, unknownContent } from "xsdbind";
import { generate } from "xsdbind/generator";
import { loadContext } from "xsdbind/load";
import { reflect, renameIds } from "xsdbind/reflect";
import { sample } from "xsdbind/sample";
import { ROOT } from "../support/files.js";
import * as xsd from "../support/xsd.js";
import { many, one, root, schema, userProject } from "./support.js";

const { at, bind, cli, file, run } = userProject();
const tool = (name: string) => path.join(ROOT, "node_modules/.bin", name);
const inNamespace = (name: string) =>
  `targetNamespace="urn:${name}" xmlns:${name}="urn:${name}" elementFormDefault="qualified"`;
const anyOf = (...elements: string[]) => xsd.root("r", xsd.repeated(xsd.choice(...elements)));
const SPOTS =
  root('<xs:element ref="s:spot" minOccurs="0"/>') + xsd.root("spot", xsd.sequence(xsd.element("x", "xs:int")));

test("a program learns a column's XML name, bounds and facets, and reads it", async () => {
  const code = xsd.simpleType("Code", "xs:string", { maxLength: "2" });
  const { context, m } = await bind(code + root(many("STATE_ABBR", "Code")));
  const [column] = reflect(context, m.R).properties;
  expect(column).toMatchObject({ names: [{ local: "STATE_ABBR" }], min: 0, type: { facets: { maxLength: 2 } } });
  expect(column.get(context.unmarshal("<r><STATE_ABBR>NY</STATE_ABBR></r>"))).toEqual(["NY"]);
});

test("a schema that arrives as text binds markup that the generated bindings kept", async () => {
  const { context, m, write } = await bind(SPOTS, inNamespace("s"));
  const tolerate = ["foreign"] as const;
  const read = context.unmarshal('<r xmlns="urn:s"><a:tree xmlns:a="urn:a"><spot><x>1</x></spot></a:tree></r>', {
    tolerate,
  });
  const [free] = unknownContent(read).children;
  expect(write(free, { tolerate, fragment: true })).toMatch(/<(s:)?x>1</);

  const tree = `<xs:import namespace="urn:s" schemaLocation="s.xsd"/>${xsd.root("tree", xsd.sequence('<xs:element ref="s:spot"/>'))}`;
  const text = schema(tree, `${inNamespace("a")} xmlns:s="urn:s"`);
  const joined = await loadContext({ schemas: [{ url: "a.xsd", text }], extends: context });
  expect(joined.unmarshal(free).getSpot()).toBeInstanceOf(m.Spot);
});

test("the loader bundles for a browser, without the generator's tools", () => {
  file("main.js", 'export { loadContext } from "xsdbind/load";');
  const { status, stderr } = run(tool("esbuild"), ["main.js", "--bundle", "--platform=browser", "--outfile=bundle.js"]);
  expect(status, stderr).toBe(0);
  expect(fs.readFileSync(at("bundle.js"), "utf8")).not.toMatch(/"(ts-morph|prettier|node:\w+)"/);
});

test("a streamed member's ancestor tells which local element it is", async () => {
  const types = xsd.complexType("Node") + xsd.complexType("Block", xsd.sequence(one("node", "Node")));
  const { context, m } = await bind(types + anyOf(xsd.element("modify", "Block"), xsd.element("delete", "Block")));
  const stream = context.stream("<r><delete><node/></delete><modify><node/></modify></r>", { select: m.Node });
  const blocks = [];
  for await (const node of stream)
    blocks.push([elementOf(stream.ancestors.at(-1))?.local, elementOf(node)?.local].join());
  expect(blocks).toEqual(["delete,node", "modify,node"]);
});

test("a sample keeps the caller's data, and its IDs can be renamed", async () => {
  const { context, m, write } = await bind(
    root(xsd.element("id", "xs:ID") + xsd.element("ref", "xs:IDREF") + one("name")),
  );
  const made = sample(context, m.R, { data: { id: "a", name: "Acme" } });
  renameIds(made, (id) => `${id}2`);
  expect(write(made)).toBe("<r><id>a2</id><ref>a2</ref><name>Acme</name></r>");
});

test("a document becomes the program that builds it", async () => {
  const source = file("s.xsd", schema(anyOf(xsd.element("tea", "xs:decimal"), xsd.element("note"))));
  await generate({ schemas: [source], out: at("generated"), offline: true });
  const xml = '<r><note>"`${c}`*/</note><tea>1.50</tea></r>';
  file("document.ts", cli(["convert", "--offline", "--schema", source, file("d.xml", xml), "--to", "ts"]).stdout);
  file(
    "main.ts",
    'import root from "./document.js"; import { context } from "./generated/index.js"; console.log(context.marshal(root));',
  );
  expect(run(tool("tsx"), ["main.ts"]).stdout).toContain(xml);
});

test("a plugin adds a file from what reflection tells it", async () => {
  const generate = ({ types, emit }) =>
    emit("keys.txt", types.flatMap(({ properties }) => properties.map(({ key }) => key)).join());
  await bind(root(one("name") + one("city")), "", { plugins: [{ name: "keys", generate }] });
  expect(fs.readFileSync(at("out/keys.txt"), "utf8")).toBe("name,city");
});
