import type { Node } from "../../xpath/evaluation/nodes.js";

/** An element or an attribute that a test looked for, and that is not there. */
export interface Absent {
  readonly kind: "absent";
  readonly parent: Spot;
  readonly isAttribute: boolean;
  /** Its name's. */
  readonly key: string;
}

/** What a path leads to, or would have led to. */
export type Spot = Node | Absent;

export function isPresent(spot: Spot | undefined): spot is Node {
  return spot !== undefined && spot.kind !== "absent";
}
