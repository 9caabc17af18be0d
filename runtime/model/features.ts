import type { mappedCodec } from "../values/datatypes/mapping.js";
import type { Datatypes } from "../values/datatypes/simple-type.js";
import type { Child } from "./children.js";
import type { ContentModel, State } from "./content-model.js";
import type { deferCounting } from "./deferred-state.js";

/**
 * The parts of the runtime that some schemas need, and others do not. Naming them is what brings them into a bundle.
 * `ValidatorFeatures` adds the slots whose types belong to the engine.
 */
export interface Features extends Datatypes {
  /** In place of each datatype. Spreading them into this object would look like a side effect to bundlers. */
  readonly allDatatypes?: Datatypes;
  readonly mappedTypes?: typeof mappedCodec;
  /** Searches for a valid order of children, for models where that of the properties may be none. */
  readonly orderSearch?: (
    model: ContentModel,
    children: readonly Child[],
    start: State,
    reached: (state: State) => boolean,
  ) => Child[] | undefined;
  /** Makes bounds such as `maxOccurs="999999"` cheap. It changes no result, and so is never demanded. */
  readonly largeBounds?: typeof deferCounting;
}
