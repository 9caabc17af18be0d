// Lists the roof polygons of a CityGML 2.0 model, raises its buildings, and adds one. Usage: citygml-edit.ts INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { building, context, core, gml } from "./bindings/citygml/index.js";

const [input = "city.gml", output = "edited.gml"] = process.argv.slice(2);
const city = context.unmarshal(readFileSync(input), { as: core.CityModelType, file: input });

for (const member of city.getFeatureMember()) {
  const feature = member.getFeature();
  if (!(feature instanceof building.BuildingType)) continue;

  for (const boundary of feature.getBuildingBoundedBy()) {
    const roof = boundary.getBoundarySurface();
    if (!(roof instanceof building.RoofSurfaceType)) continue;
    for (const property of roof.getLod2MultiSurface()?.getMultiSurface()?.getSurfaceMember() ?? []) {
      const surface = property.getSurface();
      if (surface instanceof gml.PolygonType) console.log(`roof polygon ${surface.getId()}`);
    }
  }

  const height = feature.getMeasuredHeight();
  height?.setValue(height.getValue() + 1.5);
}

const outline = new gml.DirectPositionListType({ value: [0, 0, 0, 4, 0, 0, 4, 3, 0, 0, 3, 0, 0, 0, 0] });
const floor = new gml.PolygonType({
  exterior: new gml.AbstractRingPropertyType({ ring: new gml.LinearRingType({ posList: outline }) }),
});
const shed = new building.BuildingType({
  id: "shed",
  name: [new gml.CodeType({ value: "Garden shed" })],
  measuredHeight: new gml.LengthType({ value: 2.4, uom: "m" }),
  lod0FootPrint: new gml.MultiSurfacePropertyType({
    multiSurface: new gml.MultiSurfaceType({ surfaceMember: [new gml.SurfacePropertyType({ surface: floor })] }),
  }),
});
city.getFeatureMember().push(core.elements.cityObjectMember.of(new gml.FeaturePropertyType({ feature: shed })));

writeFileSync(output, context.marshal(city, { indent: 2 }));
