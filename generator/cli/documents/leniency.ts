import type { ReadOptions } from "../../../runtime/engine/read/options.js";

/** How far a document may stray from its schema. */
export type Leniency = Pick<ReadOptions, "tolerate" | "aliases">;
