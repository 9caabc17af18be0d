// Responds to the validator's issues, which are mostly those of assertions and rules.
import type { Issue } from "../xml/errors.js";
import type { Draft } from "./draft.js";
import { mentionedNames, promisingTexts } from "./hints.js";
import type { Plan } from "./plan-elements.js";
import type { Slot } from "./slot.js";

const STEP = /^(@?)(?:.*[:}])?([^[]+)(?:\[(\d+)\])?$/;

/** The element that an issue's path leads to, and the attribute if it names one. */
function locate(root: Draft, { path }: Issue): { draft: Draft; attribute?: Slot | undefined } {
  let draft = root;
  for (const step of path
    .replace(/\{[^}]*\}/g, "")
    .split("/")
    .slice(2)) {
    const [, isAttribute, local, position = 1] = STEP.exec(step) ?? [];
    if (isAttribute) return { draft, attribute: draft.attribute(local!) };
    const child = draft.children.filter(({ name }) => name.local === local)[Number(position) - 1];
    if (!child) break;
    draft = child;
  }
  return { draft };
}

/** Gives new values to the places of the issues, and tries their optional attributes the other way. */
export function redraw({ allowance: { random } }: Plan, root: Draft, issues: readonly Issue[]): void {
  for (const { draft, attribute } of issues.map((issue) => locate(root, issue))) {
    const promising = promisingTexts(draft);
    for (const slot of attribute ? [attribute] : draft.subtree.flatMap(({ slots }) => slots)) {
      const isFlipped = slot.isOptional && draft.slots.includes(slot) && random.chance(0.25);
      if (isFlipped ? slot.clear() : slot.text === undefined) continue;
      const admitted = random.chance(0.6) ? promising.filter((text) => slot.admits(text)) : [];
      if (admitted.length) slot.text = random.pick(admitted);
      else slot.draw(random);
    }
  }
}

/** Has the next attempt add some of the optional elements that failed assertions name, and no longer insist on others. */
export function reconsider({ allowance: { random }, missed }: Plan, root: Draft, issues: readonly Issue[]): void {
  for (const name of new Set(issues.flatMap((issue) => mentionedNames(locate(root, issue).draft)))) {
    if (random.chance(0.6)) missed.add(name);
    else missed.delete(name);
  }
}

/** Takes out the optional parts that hold the issues, and says whether there were any. */
export function prune(root: Draft, issues: readonly Issue[]): boolean {
  const places = issues.map((issue) => locate(root, issue));
  return places.filter(({ draft, attribute }) => attribute?.clear() || draft.drop()).length > 0;
}
