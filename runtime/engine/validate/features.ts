import type { Features } from "../../model/features.js";
import type { Dtds } from "../dtd/dtds.js";
import type { IdentityConstraints } from "./identity.js";
import type { References } from "./references.js";

export interface ValidatorFeatures extends Features {
  /** What a DTD says and XSD cannot. It goes with `dtdElements`. */
  readonly dtds?: Dtds;
  /** The checks of ID, IDREF and ENTITY. */
  readonly ids?: typeof References;
  /** The checks of key, keyref and unique. */
  readonly keys?: typeof IdentityConstraints;
}
