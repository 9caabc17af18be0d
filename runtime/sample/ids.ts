// Makes a draft's IDs distinct, and its IDREFs lead to them.
import type { Draft } from "./draft.js";
import type { Slot } from "./slot.js";
import { mayHold } from "./values/atoms.js";
import type { Random } from "./values/random.js";

interface Holder {
  readonly draft: Draft;
  readonly slot: Slot;
}

export function holdersOf(root: Draft, builtin: string): Holder[] {
  return root.subtree.flatMap((draft) =>
    draft.slots.filter(({ type }) => mayHold(type, builtin)).map((slot) => ({ draft, slot })),
  );
}

const giveUp = ({ draft, slot }: Holder): boolean => slot.clear() || draft.drop();

/** Says whether it changed the draft. One change can call for another. */
export function mendIds(root: Draft, random: Random): boolean {
  let hasChanged = false;
  const isFixed = ({ slot }: Holder): number => Number(slot.fixed !== undefined);
  const owners = holdersOf(root, "ID").sort((a, b) => isFixed(b) - isFixed(a));
  const ids = new Set<string>();
  for (const owner of owners) {
    const own = owner.slot.atoms("ID");
    if (own.some((id) => ids.has(id)) || new Set(own).size < own.length)
      hasChanged = owner.slot.draw(random, (text) => !ids.has(text)) || giveUp(owner) || hasChanged;
    for (const id of owner.slot.atoms("ID")) ids.add(id);
  }

  const known = [...ids];
  function referToKnown(slot: Slot): boolean {
    const start = random.between(0, known.length - 1);
    const { length, minLength } = slot.type.facets;
    const count = slot.type.itemType ? (length ?? minLength) || 1 : 1;
    const textAt = (offset: number): string =>
      Array.from({ length: count }, (_, index) => known[(start + offset + index) % known.length]).join(" ");
    const offset = known.findIndex((_, index) => slot.admits(textAt(index)));
    if (offset >= 0) slot.text = textAt(offset);
    return offset >= 0;
  }
  function giveToOwner(id: string): boolean {
    const slot = owners.find((owner) => owner.slot.admits(id))?.slot;
    if (slot) slot.text = slot.fixed = id;
    if (slot && !ids.has(id)) known.push(id);
    if (slot) ids.add(id);
    return slot !== undefined;
  }
  for (const reference of holdersOf(root, "IDREF")) {
    const { slot } = reference;
    const [dangling] = slot.atoms("IDREF").filter((id) => !ids.has(id));
    if (dangling !== undefined)
      hasChanged = referToKnown(slot) || giveToOwner(dangling) || giveUp(reference) || hasChanged;
  }
  return hasChanged;
}
