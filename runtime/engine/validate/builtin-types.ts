import { binaries } from "../../values/datatypes/binary.js";
import { dates, durations } from "../../values/datatypes/dates.js";
import { decimals } from "../../values/datatypes/decimals.js";
import { doubles } from "../../values/datatypes/doubles.js";
import { lengths } from "../../values/datatypes/length-facets.js";
import { lists } from "../../values/datatypes/list-codec.js";
import type { ValidatorFeatures } from "./features.js";
import { References } from "./references.js";

/** What the built-in types need. A root without a declaration, or a `TypedValue`, may name any of them, whatever the schemas use. */
export const builtinTypes: ValidatorFeatures = {
  binaries,
  dates,
  decimals,
  doubles,
  durations,
  ids: References,
  lengths,
  lists,
};
