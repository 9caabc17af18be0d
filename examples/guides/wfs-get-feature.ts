// Builds a WFS 2.0 request for the tallest oaks. Usage: wfs-get-feature.ts OUTPUT
import { writeFileSync } from "node:fs";
import { QName } from "xsdbind";
import { context, fes, wfs } from "./bindings/wfs/index.js";

const [output = "request.xml"] = process.argv.slice(2);
const PARK = "urn:example:park";

function comparison(property: string, literal: string): fes.BinaryComparisonOpType {
  return new fes.BinaryComparisonOpType({
    expression: [
      { name: "ValueReference", value: property },
      { name: "Literal", value: new fes.LiteralType({ content: [literal] }) },
    ],
  });
}

const both = new fes.BinaryLogicOpType({
  filterPredicates: [
    { name: "PropertyIsEqualTo", value: comparison("park:genus", "Quercus") },
    { name: "PropertyIsGreaterThan", value: comparison("park:height", "20") },
  ],
});
const filter = new fes.FilterType({ logicOps: fes.elements.And.of(both) });
const tallestFirst = new fes.SortPropertyType({ valueReference: "park:height", sortOrder: "DESC" });

const query = new wfs.QueryType({
  typeNames: [new QName(PARK, "Tree")],
  abstractSelectionClause: { name: "Filter", value: filter },
  abstractSortingClause: { name: "SortBy", value: new fes.SortByType({ sortProperty: [tallestFirst] }) },
});
const request = new wfs.GetFeatureType({
  service: "WFS",
  version: "2.0.0",
  count: 10n,
  abstractQueryExpression: [query],
});

writeFileSync(output, context.marshal(request, { indent: 2, prefixes: { park: PARK } }));
