// Builds, checks, writes and reads an object of the published GML 3.1.1 schema. Usage: affine-placement.ts OUTPUT
import { writeFileSync } from "node:fs";
import { formatIssue } from "xsdbind";
import { context, gml } from "./bindings/gml-3.1.1/index.js";

const [output = "placement.xml"] = process.argv.slice(2);

const placement = new gml.AffinePlacementType();
placement.setLocation(new gml.DirectPositionType({ value: [10, 20, 0] }));
placement.getRefDirection().push(new gml.VectorType({ value: [1, 0, 0] }));
placement.setInDimension(1n);
console.log(placement.isSetOutDimension());
for (const issue of context.validate(placement)) console.log(issue.code, formatIssue(issue));
try {
  context.marshal(placement);
} catch (error) {
  if (error instanceof Error) console.log(error.name);
}

placement.setOutDimension(3n);
const xml = context.marshal(placement, { indent: 2 });
writeFileSync(output, xml);

const again = context.unmarshal(xml, { as: gml.AffinePlacementType });
console.log(again.getLocation().getValue());
again.unsetRefDirection();
console.log(again.isSetRefDirection());
