// Prints the roof area of each building in a CityGML 2.0 model. Usage: citygml-roofs.ts INPUT
import { readFileSync } from "node:fs";
import { formatIssue, indexLinks, walk } from "xsdbind";
import { building, context, core, gml } from "./bindings/citygml/index.js";

const [input = "city.gml"] = process.argv.slice(2);
const city = context.unmarshal(readFileSync(input), { as: core.CityModelType, file: input });
const links = indexLinks(city);
for (const issue of links.issues) console.log(formatIssue(issue));

/** The area of a flat, closed ring of x, y, z triples: half the length of the sum of its edges' cross products. */
function areaWithin(coordinates: number[]): number {
  const at = (point: number, axis: number): number => coordinates[point * 3 + (axis % 3)]! - coordinates[axis % 3]!;
  const normal = [0, 1, 2].map((axis) => {
    let sum = 0;
    for (let point = 1; point < coordinates.length / 3; point++) {
      sum += at(point - 1, axis + 1) * at(point, axis + 2) - at(point - 1, axis + 2) * at(point, axis + 1);
    }
    return sum;
  });
  return Math.hypot(...normal) / 2;
}

function ringArea(property: gml.AbstractRingPropertyType | undefined): number {
  const ring = property?.getRing();
  if (!(ring instanceof gml.LinearRingType)) throw new Error("only linear rings are measured");
  const points = ring.getPosOrPointPropertyOrPointRep().flatMap((entry) => {
    const position = entry.name === "pos" ? entry.value : links.resolve(entry.value, gml.PointType)?.getPos();
    return position?.getValue() ?? [];
  });
  return areaWithin(ring.getPosList()?.getValue() ?? points);
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function surfaceArea(property: gml.SurfacePropertyType): number {
  const surface = links.resolve(property, gml.AbstractSurfaceType);
  if (surface instanceof gml.PolygonType)
    return ringArea(surface.getExterior()) - sum(surface.getInterior().map(ringArea));
  if (surface instanceof gml.CompositeSurfaceType) return sum(surface.getSurfaceMember().map(surfaceArea));
  if (surface instanceof gml.OrientableSurfaceType) return surfaceArea(surface.getBaseSurface());
  throw new Error(`cannot measure ${surface?.constructor.name ?? property.getHref()}`);
}

for (const { object: house } of walk(city, building.BuildingType)) {
  let area = 0;
  for (const { object: roof } of walk(house, building.RoofSurfaceType)) {
    const geometry = links.resolve(roof.getLod2MultiSurface(), gml.MultiSurfaceType);
    area += sum(geometry?.getSurfaceMember().map(surfaceArea) ?? []);
  }
  console.log(`${house.getId()}: ${area.toFixed(1)} m²`);
}
