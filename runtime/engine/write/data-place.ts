// Where in the objects the writer is. A place is also taken for each forward reference of a valid document, so taking one is
// cheap, and its keys are listed only for an issue.
import type { Child } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import { keysToItem, keysToValue } from "../../model/data-path.js";
import type { Layout } from "../../model/layout.js";
import type { DataPath } from "../../xml/errors.js";
import type { Place, Validator } from "../validate/validator.js";
import type { WriteFrame } from "./write-frame.js";

/** How an element's object or value is reached from the root, which has none. */
export interface Trail {
  readonly outer: Trail | undefined;
  readonly property: Property;
  readonly index: number;
  readonly isInstance: boolean;
}

export interface DataPlace extends Place {
  readonly trail?: Trail | undefined;
  readonly layout?: Layout | undefined;
  /** As `Validator.place` was given it. */
  readonly step?: string;
  /** The child that was about to be written. */
  readonly arriving?: Child | undefined;
}

/** For the open element. A frame's trail is kept for as long as its `path`, so call this before that is worked out. */
export function trailOf(frames: readonly WriteFrame[], depth: number): Trail | undefined {
  let known = depth;
  while (known > 0 && frames[known]!.path === undefined) known--;
  for (; known < depth; known++) {
    const [parent, frame] = [frames[known]!, frames[known + 1]!];
    // A short cut does not set `child`, and a stream's members are in no queue.
    const { property, index } = parent.children.current ?? frame.child;
    frame.trail = { outer: parent.trail, property, index, isInstance: frame.object !== undefined };
  }
  return frames[depth]?.trail;
}

function keysWithin(validator: Validator, { missing, arriving, step, layout }: DataPlace): DataPath {
  if (missing) return [missing];
  // What should be a list and is none has no items.
  if (arriving && arriving.value === undefined) return [arriving.property.key];
  if (arriving) return keysToItem(arriving.property, arriving.index);
  if (!layout) return [];
  const member = step
    ? ([...layout.attributes.values()].find(({ name }) => step === validator.stepTo(name)) ?? layout.otherAttributes)
    : layout.value;
  return member ? [member.key] : [];
}

export function dataPathOf(validator: Validator, place: DataPlace): DataPath {
  const parts = [keysWithin(validator, place)];
  for (let { trail } = place; trail; trail = trail.outer)
    parts.push(keysToValue(trail.property, trail.index, trail.isInstance));
  return parts.reverse().flat();
}
