import { ValidationError } from "xsdbind";
import { context, gml } from "../generated/index.js";

const placement = new gml.AffinePlacementType();
placement.setLocation(new gml.DirectPositionType({ value: [10, 20, 0], srsDimension: 3n }));
placement.getRefDirection().push(new gml.VectorType({ value: [1, 0, 0] }));
placement.setInDimension(1n).setOutDimension(3n);

console.log(context.marshal(placement, { indent: 2 }));

placement.setOutDimension(0n);
try {
  context.marshal(placement);
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(`With outDimension set to 0, nothing is written:\n${error.name}: ${error.message}`);
}
