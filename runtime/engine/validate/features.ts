import type { Features } from "../../model/features.js";
import type { IdentityConstraints } from "./identity.js";
import type { References } from "./references.js";

export interface ValidatorFeatures extends Features {
  /** The checks of ID, IDREF and ENTITY. */
  readonly ids?: typeof References;
  /** The checks of key, keyref and unique. */
  readonly keys?: typeof IdentityConstraints;
}
