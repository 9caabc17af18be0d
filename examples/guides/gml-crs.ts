// Describes a geodetic coordinate reference system in GML 3.2. Usage: gml-crs.ts INPUT
import { readFileSync } from "node:fs";
import { indexLinks } from "xsdbind";
import { context, gml } from "./bindings/gml-3.2/index.js";

const [input = "crs.xml"] = process.argv.slice(2);
const crs = context.unmarshal(readFileSync(input), { as: gml.GeodeticCRSType, file: input });
const links = indexLinks(crs);

console.log(crs.getName()[0]?.getValue());

const system = links.resolve(crs.getEllipsoidalCS(), gml.EllipsoidalCSType);
for (const property of system?.getAxis() ?? []) {
  const axis = links.resolve(property, gml.CoordinateSystemAxisType);
  if (axis)
    console.log(`axis ${axis.getAxisAbbrev().getValue()}: ${axis.getAxisDirection().getValue()}, in ${axis.getUom()}`);
}

const datum = crs.getGeodeticDatum().getGeodeticDatum();
console.log(`prime meridian: ${datum?.getPrimeMeridian().getHref()}`);

const ellipsoid = datum?.getEllipsoid().getEllipsoid();
if (ellipsoid) {
  const major = ellipsoid.getSemiMajorAxis();
  const second = ellipsoid.getSecondDefiningParameter().getSecondDefiningParameter();
  // The schema has a choice here, so at most one of the two is set. A sphere has neither.
  const flattening = 1 / (second.getInverseFlattening()?.getValue() ?? Infinity);
  const minor = second.getSemiMinorAxis()?.getValue() ?? major.getValue() * (1 - flattening);
  console.log(`semi-minor axis: ${minor} ${major.getUom()}`);
}
