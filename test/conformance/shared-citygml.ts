// Generates CityGML 2.0 once and its Noise extension against it, type-checks both, and runs the extension's examples.
// Usage: npx tsx test/conformance/shared-citygml.ts CORPUS
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { equals, walk } from "xsdbind";
import { generate } from "xsdbind/generator";
import { ROOT } from "../support/files.js";

const NOISE = "ogc/citygml/examples/2.0/ade/noise-ade";

const PROGRAM = `import * as base from "./citygml/index.js";
import { noise } from "./noise/index.js";

export const segment: base.transportation.AbstractTransportationObjectType = new noise.NoiseRoadSegmentType();
`;

const corpus = process.argv[2];
if (!corpus) {
  console.error("Usage: shared-citygml.ts CORPUS");
  process.exit(2);
}

// Inside the project, so that the code generated there finds `xsdbind`.
fs.mkdirSync(path.join(ROOT, ".scratch"), { recursive: true });
const folder = fs.mkdtempSync(path.join(ROOT, ".scratch/shared-citygml-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
const at = (file: string) => path.join(folder, file);
const load = (file: string) => import(pathToFileURL(at(file)).href);

const common = { catalogs: [path.join(corpus, "catalog.xml")], offline: true, format: false };
const shared = await generate({
  ...common,
  schemas: [path.join(corpus, "ogc/citygml/profiles/base/2.0/CityGML.xsd")],
  out: at("citygml"),
});
const own = await generate({
  ...common,
  schemas: [path.join(corpus, NOISE, "CityGML-NoiseADE.xsd")],
  out: at("noise"),
  shared: [at("citygml")],
  namespaces: { "http://www.citygml.org/ade/noise_de/2.0": { module: "noise" } },
});
assert.equal(own.modules, 1);
console.log(`CityGML: ${shared.classes} classes. Noise: ${own.classes} classes, in ${own.written.join(", ")}.`);

fs.writeFileSync(at("program.ts"), PROGRAM);
fs.writeFileSync(at("tsconfig.json"), JSON.stringify({ extends: path.join(ROOT, "tsconfig.json"), include: ["."] }));
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", folder], {
  stdio: "inherit",
});
console.log("Both type-check.");

const [{ core }, { context, noise }] = [await load("citygml/index.ts"), await load("noise/index.ts")];
const segmentTypes = [noise.NoiseRoadSegmentType, noise.NoiseRailwaySegmentType, noise.NoiseCityFurnitureSegmentType];
const noiseElements = (xml: string) => xml.match(/<noise:/g)?.length ?? 0;
let segments = 0;
for (const file of fs.readdirSync(path.join(corpus, NOISE)).filter((name) => name.endsWith(".gml"))) {
  const text = fs.readFileSync(path.join(corpus, NOISE, file));
  const model = context.unmarshal(text, { as: core.CityModelType });
  for (const { object } of walk(model)) {
    if (!segmentTypes.some((type) => object instanceof type)) continue;
    assert.ok(object instanceof core.AbstractCityObjectType);
    segments++;
  }
  const copy = context.marshal(model);
  assert.ok(equals(model, context.unmarshal(copy)));
  assert.equal(noiseElements(copy), noiseElements(text.toString().replace(/<!--.*?-->/gs, "")));
  console.log(`${file}: read and written back, with ${noiseElements(copy)} noise elements.`);
}
assert.ok(segments > 0);
console.log(`${segments} noise segments are instances of the shared core.AbstractCityObjectType.`);
