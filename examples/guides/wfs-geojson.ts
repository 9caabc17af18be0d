// Turns a WFS 2.0 feature collection into GeoJSON. The server's DescribeFeatureType response lies beside it, as an .xsd.
import { readFileSync } from "node:fs";
import { XmlObject } from "xsdbind";
import { loadContext } from "xsdbind/load";
import { type PropertyView, reflect } from "xsdbind/reflect";
import { context, gml, wfs } from "./bindings/wfs-gml/index.js";

const [input = "inputs/parks.xml"] = process.argv.slice(2);
const describeFeatureType = readFileSync(input.replace(/\.xml$/, ".xsd"));
const getFeature = readFileSync(input);

const joined = await loadContext({
  schemas: [{ url: "https://wfs.example.org/DescribeFeatureType", text: describeFeatureType }],
  extends: context,
});
const collection = joined.unmarshal(getFeature, { as: wfs.FeatureCollectionType });
const features = collection
  .getMember()
  .flatMap((member) => member.getContent())
  .flatMap((item) => (typeof item !== "string" && item.value instanceof gml.AbstractFeatureType ? [item.value] : []));

/** EPSG:4326 has the latitude first, and GeoJSON the longitude. */
function positions(numbers: readonly number[]): number[][] {
  return numbers.flatMap((latitude, index) => (index % 2 ? [] : [[numbers[index + 1]!, latitude]]));
}

function ring(property: gml.AbstractRingPropertyType): number[][] {
  const boundary = property.getAbstractRing();
  const posList = boundary instanceof gml.LinearRingType ? boundary.getPosList() : undefined;
  if (!posList) throw new Error("only a LinearRing with a posList is supported");
  return positions(posList.getValue());
}

function toGeometry(geometry: gml.AbstractGeometryType): object {
  if (!geometry.getSrsName()?.endsWith("EPSG::4326")) throw new Error("ask the server for urn:ogc:def:crs:EPSG::4326");
  if (geometry instanceof gml.PointType)
    return { type: "Point", coordinates: positions(geometry.getPos()!.getValue())[0] };
  if (geometry instanceof gml.PolygonType)
    return { type: "Polygon", coordinates: [geometry.getExterior()!, ...geometry.getInterior()].map(ring) };
  throw new Error(`${geometry.constructor.name} is not supported`);
}

/** Every kind of geometry property holds its geometry as its one child. */
function geometryIn(holder: XmlObject): gml.AbstractGeometryType | undefined {
  const values = reflect(joined, holder).properties.map((property) => property.get(holder));
  return values.find((value) => value instanceof gml.AbstractGeometryType);
}

function toJsonValue(column: PropertyView, value: unknown): unknown {
  if (value == null) return null;
  if (Array.isArray(value) && column.isList) return value.map((item) => toJsonValue(column, item));
  return typeof value === "object" || typeof value === "bigint" ? column.print(value) : value;
}

const inherited = reflect(joined, gml.AbstractFeatureType);

function toFeature(feature: gml.AbstractFeatureType): object {
  const columns = reflect(joined, feature).properties.filter(({ key }) => !inherited.property(key));
  const properties: [string, unknown][] = [];
  let geometry: object | null = null;
  for (const column of columns) {
    const value = column.get(feature);
    const shape = value instanceof XmlObject ? geometryIn(value) : undefined;
    if (shape) geometry ??= toGeometry(shape);
    else if (column.type?.kind === "simple") properties.push([column.names[0]!.local, toJsonValue(column, value)]);
  }
  return { type: "Feature", id: feature.getId(), geometry, properties: Object.fromEntries(properties) };
}

console.log(JSON.stringify({ type: "FeatureCollection", features: features.map(toFeature) }));
