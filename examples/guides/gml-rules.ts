// Sees GML 3.1.1's own rules refuse a property that has both a link and content.
import { ValidationError } from "xsdbind";
import { context, gml } from "./bindings/gml-rules/index.js";

const point = new gml.PointType({ pos: new gml.DirectPositionType({ value: [10, 20] }) });
const property = new gml.PointPropertyType({ href: "#well", point });
try {
  context.marshal(gml.elements.pointProperty.of(property));
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(error.message);
}

property.unsetHref();
console.log(`${context.validate(gml.elements.pointProperty.of(property)).length} findings`);
