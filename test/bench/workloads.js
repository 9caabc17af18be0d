import fs from "node:fs";
import path from "node:path";
import { filesIn } from "./cache.js";
import { BENCH } from "./paths.js";
import { standIns } from "./stand-ins/documents.js";

function corpusWorkloads(corpus) {
  const at = (file) => path.join(corpus, file);
  const catalog = at("catalog.xml");
  return [
    {
      name: "citygml",
      catalog,
      schemas: [at("ogc/citygml/profiles/base/2.0/CityGML.xsd")],
      document: at("citygml-samples/datasets/lod3_building_v2.gml"),
      smallDocument: at("citygml-samples/2.0/Groups.xml"),
      members: { element: "cityObjectMember", module: "building", className: "BuildingType" },
      customization: path.join(BENCH, "jaxb/citygml.xjb"),
      jsonix: true,
    },
    {
      name: "musicxml",
      catalog,
      schemas: [at("musicxml/schema/musicxml.xsd")],
      document: at("musicxml/scores/ActorPreludeSample.xml"),
      customization: path.join(BENCH, "jaxb/musicxml.xjb"),
    },
    {
      name: "ubl",
      catalog,
      schemas: [at("ubl/schemas/maindoc/UBL-Invoice-2.1.xsd")],
      allSchemas: filesIn(at("ubl/schemas/maindoc"), ".xsd"),
      document: at("ubl/samples/UBL-Invoice-2.1-Example.xml"),
    },
  ];
}

/** A city model, a score and an invoice: real ones where the corpus is at hand, else generated ones. */
export function workloads() {
  const corpus = process.env.XSDBIND_DATA && path.resolve(process.env.XSDBIND_DATA, "corpus");
  if (corpus && fs.existsSync(corpus)) return corpusWorkloads(corpus);
  console.log("XSDBIND_DATA names no folder with a corpus in it, so the files are generated ones.");
  return standIns();
}

/** Larger than any of its set that the manifest lists. */
const UNLISTED = { netex: [{ path: "netex/large.xml", valid: true }] };

/** The largest document of each set in `wild`, such as NeTEx, Word and JATS. None where that folder is not at hand. */
export function wildWorkloads() {
  const at = (file) => path.resolve(process.env.XSDBIND_DATA ?? "", "wild", file);
  if (!process.env.XSDBIND_DATA || !fs.existsSync(at("manifest.jsonl"))) return [];
  const sets = fs.readFileSync(at("manifest.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
  const sizeOf = (document) => fs.statSync(at(document.path)).size;
  return sets.map(({ name, schemas, catalog, documents }) => {
    const [largest] = [...documents, ...(UNLISTED[name] ?? [])].sort((a, b) => sizeOf(b) - sizeOf(a));
    const options = largest.valid ? {} : { onIssue() {} };
    return { name, schemas: schemas.map(at), catalog: at(catalog), document: at(largest.path), options };
  });
}

/** A typical small document of three large standards, or else of the given workloads. */
export function coldWorkloads(others) {
  const invoice = others.find(({ name }) => name === "ubl");
  const netex = wildWorkloads().find(({ name }) => name === "netex");
  if (!invoice || !netex) return others;
  const wfs = (file) => path.join(path.dirname(invoice.catalog), "ogc/wfs/2.0", file);
  return [
    { ...invoice, goals: { peer: 2, kilobytes: 150 } },
    {
      name: "wfs",
      catalog: invoice.catalog,
      schemas: [wfs("wfs.xsd"), wfs("../../gml/3.2.1/gml.xsd")],
      document: wfs("examples/GetFeature/GetFeature_07.xml"),
    },
    {
      ...netex,
      document: path.join(path.dirname(netex.catalog), "netex/docs/functions/calendar/NeTEx_Calendar_se_PA1.xml"),
      goals: { release: 0.5 },
    },
  ];
}
