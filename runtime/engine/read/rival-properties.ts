// In an ambiguous model, as where a head competes with its own member, a child can fit leaves of several properties. The
// first takes it. If a later child then needs that property, one of the two goes to another that it fitted.
import type { Placement } from "../../model/components.js";
import { entryFor } from "../../model/placement.js";
import type { Entry } from "../../objects/generic.js";
import { slotFor } from "../../objects/match-slots.js";
import { convert } from "../../values/datatypes/convert.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { type Builder, recordSlots } from "./builder.js";
import type { ReadFrame } from "./read-frame.js";

/** A place for the child that has just been admitted. `free` is the first that it fitted, if that has room. */
export function placeAmongRivals(
  builder: Builder,
  parent: ReadFrame,
  name: ExpandedName,
  free: Placement | undefined,
): Placement | undefined {
  const places = parent.state!.positions.flatMap(({ at }) => at.leaf?.placements.get(name.key) ?? []);
  const found = free ?? makeRoom(builder, parent, places);
  if (found && places.length > 1) (parent.rivals ??= new Map()).set(found.property, places);
  return found;
}

function move(parent: ReadFrame, from: Placement, to: Placement): void {
  const object = parent.object!;
  const slots = recordSlots(parent);
  const held = object[from.property.field];
  let value = from.property.shape === "entry" && held !== null ? (held as Entry).value : held;
  if (value !== null && from.holder.codec && to.holder.codec)
    value = convert(value, from.holder.codec, to.holder.codec, STORED_SCOPE);
  const { property, element } = to;
  const item = property.shape === "entry" ? entryFor(to, value) : value;
  const at = slots.findIndex((slot) => slot.property === from.property.key);
  const index = slots.slice(0, at).filter((slot) => slot.property === property.key).length;
  const slot = slotFor(property.key, item, slots[at]);
  if (property.shape === "value" && to.holder.codec && !property.only)
    Object.assign(slot, { element: element.name.key, onlyMarksPlace: false });
  parent.hasBareList = true;
  object[from.property.field] = undefined;
  if (property.list) ((object[property.field] ??= []) as unknown[]).splice(index, 0, item);
  else object[property.field] = item;
}

/** One of these places that has room, if need be after moving the child that has it. */
function makeRoom(builder: Builder, parent: ReadFrame, places: readonly Placement[]): Placement | undefined {
  const free = places.find(({ property }) => !builder.isFull(parent, property));
  if (free) return free;
  return places.find(({ property }) => {
    const others = parent.rivals?.get(property);
    if (!others || parent.object![property.field] === undefined) return false;
    parent.rivals!.delete(property);
    const target = makeRoom(
      builder,
      parent,
      others.filter((other) => other.property !== property),
    );
    if (target)
      move(
        parent,
        others.find((other) => other.property === property)!,
        target,
      );
    return target !== undefined;
  });
}
