// What a user committed with release 0.1: bindings, their manifest, and a cache with its lock file. Never regenerate it.
// The JSON form has its own fixtures in test/json.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compile, read, write, xsd } from "../build/support.js";
import { losses, parse } from "../conformance/losses.js";
import { issuesOf, workspace } from "../support/bind.js";
import * as stored from "./0.1/bindings/index.js";

const STORED = fileURLToPath(new URL("0.1", import.meta.url));
const XML = read(STORED, "port.xml");
const { folder, bindFiles } = workspace();

function copyOfStored() {
  const copy = folder();
  fs.cpSync(STORED, copy, { recursive: true });
  return { at: (name: string) => path.join(copy, name), cache: path.join(copy, "xsdbind-cache") };
}

test("stored bindings compile", () => expect(compile(STORED, "bindings/index.ts")).toEqual([]));

test("stored bindings read and write a document whole", () => {
  const { context, port } = stored;
  const root = context.unmarshal(XML, { as: port.Port });
  const [ferry] = root.getVessel();
  expect([ferry.getFlag(), ferry.getSeats(), String(ferry.getLength().getValue())]).toEqual(["en", 120, "18.50"]);
  expect(ferry.getLength()).toBeInstanceOf(port.ShortLength);
  expect([...losses(parse(XML), parse(context.marshal(root)))]).toEqual([]);
});

test.each([
  ["18.50", "21", "facet-maxInclusive"],
  [">A1<", ">a1<", "facet-pattern"],
  ['edition="1"', 'edition="2"', "fixed-value"],
  [' vessel="f1"', "", "assertion"],
  ["<base:name>Tern</base:name>", "", "missing-element"],
])("stored bindings refuse a document where %s becomes %j", (from, to, code) => {
  expect(issuesOf(stored.context, XML.replace(from, to)).map((issue) => issue.code)).toEqual([code]);
});

test("generating again from the stored cache replaces the stored output, and keeps every name", async () => {
  const { at, cache } = copyOfStored();
  const fresh = await bindFiles([at("port.xsd")], { out: at("bindings"), cache, force: true });
  const namesIn = (module) =>
    Object.entries(module).flatMap(([name, { prototype = {} }]) => [
      name,
      ...Object.getOwnPropertyNames(prototype).map((member) => `${name}.${member}`),
    ]);
  for (const name of ["base", "port"]) {
    expect(namesIn(fresh[name])).toEqual(expect.arrayContaining(namesIn(stored[name])));
  }
});

test("an extension can share stored bindings", async () => {
  const { at, cache } = copyOfStored();
  const tug = `<xs:element name="tug" type="port:Ferry" substitutionGroup="port:ferry"/>`;
  write(at("."), { "tugs.xsd": xsd("tugs", tug, ["port"]) });
  const { context } = await bindFiles([at("tugs.xsd")], { out: at("tugs"), cache, shared: [at("bindings")] });
  const { port } = await import(pathToFileURL(at("bindings/index.ts")).href);
  const xml = XML.replace(
    "<closed xsi",
    `<t:tug xmlns:t="urn:tugs" id="t1"><base:name>Ox</base:name><length unit="m">9</length></t:tug>$&`,
  );
  expect(context.unmarshal(xml).getVessel()[1]).toBeInstanceOf(port.Ferry);
});
