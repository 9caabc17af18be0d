// Converts a CityGML 1.0 model to CityGML 2.0. Usage: citygml-migrate.ts INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { walk } from "xsdbind";
import { migrate } from "xsdbind/reflect";
import * as v1 from "./bindings/citygml-1/index.js";
import * as v2 from "./bindings/citygml/index.js";

const [input = "city-1.0.gml", output = "city-2.0.gml"] = process.argv.slice(2);
const old = v1.context.unmarshal(readFileSync(input), { as: v1.core.CityModelType, file: input });
const city = migrate(v2.context, old, v2.core.CityModelType);
writeFileSync(output, v2.context.marshal(city, { indent: 2 }));

const buildings = [...walk(city, v2.building.BuildingType)].map(({ object }) => object);
console.log(`${buildings.length} buildings`);
const roofTypes = new Set(buildings.map((house) => house.getRoofType()?.getValue()).filter(Boolean));
console.log(`roof types: ${[...roofTypes].join(", ")}`);
