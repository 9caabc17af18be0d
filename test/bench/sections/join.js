import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { loadContext as loadFromFiles } from "xsdbind/generator";
import { loadContext } from "xsdbind/load";
import { race } from "../measure.js";
import { atMost, printTable } from "../report.js";

const GML = "http://www.opengis.net/gml/3.2";
const COLUMNS = ["xs:string", "xs:double", "xs:date", "gml:MeasureType", "gml:MultiSurfacePropertyType"];

const featureType = (index) => `
  <xs:element name="layer${index}" type="app:Layer${index}" substitutionGroup="gml:AbstractFeature"/>
  <xs:complexType name="Layer${index}"><xs:complexContent><xs:extension base="gml:AbstractFeatureType"><xs:sequence>
    ${[...COLUMNS, ...COLUMNS].map((type, at) => `<xs:element name="COLUMN_${at}" type="${type}" minOccurs="0"/>`).join("")}
  </xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;

const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="${GML}" xmlns:app="urn:app" targetNamespace="urn:app">
  <xs:import namespace="${GML}" schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"/>
  ${Array.from({ length: 10 }, (_, index) => featureType(index)).join("")}</xs:schema>`;

const timed = (load) => async () => {
  const start = performance.now();
  await load();
  return performance.now() - start;
};

export async function join(workloads, { rounds }) {
  const { catalog } = workloads.find((workload) => workload.catalog) ?? {};
  if (!catalog) return console.log("\nThe section join is left out: it needs GML from the corpus.");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-join-"));
  const file = path.join(folder, "app.xsd");
  fs.writeFileSync(file, text);
  const fromFiles = (schema) => loadFromFiles({ schemas: [schema], catalogs: [catalog], offline: true });
  const gml = await fromFiles(path.join(catalog, "../ogc/gml/3.2.1/gml.xsd"));
  const { joining, both } = await race(
    {
      joining: timed(() => loadContext({ schemas: [{ url: "app.xsd", text }], extends: gml })),
      both: timed(() => fromFiles(file)),
    },
    { rounds },
  );
  fs.rmSync(folder, { recursive: true });
  printTable("Ten feature types on GML 3.2, at run time", [
    { "joining, ms": joining, "loading both from XSD, ms": both, "times as long": atMost(joining / both, 0.2) },
  ]);
}
