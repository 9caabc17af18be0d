import type { RecordedType } from "../binding/name-record.js";
import { Pairing } from "./pairing.js";

/** Starts the id of a type of which an earlier release's output gives only the name. */
export const UNKNOWN_PLACE = "?";

const isAnonymous = (id: string): boolean => id.includes("/");
const parentOf = (id: string): string => id.slice(0, Math.max(0, id.lastIndexOf("/")));
const depthOf = ({ id }: RecordedType): number => id.split("/").length;
const lastStep = (id: string): string => id.slice(id.lastIndexOf("/") + 1);

export function lineage(type: RecordedType | undefined): RecordedType[] {
  return type ? [type, ...lineage(type.base)] : [];
}

/** Finds each type of a namespace in the earlier version. */
export function matchTypes(
  earlier: readonly RecordedType[],
  current: readonly RecordedType[],
): Pairing<RecordedType, RecordedType> {
  const pairing = new Pairing(earlier, current);
  const [earlierById, currentById] = [earlier, current].map((types) => new Map(types.map((one) => [one.id, one])));
  const parent = ({ id }: RecordedType): RecordedType | undefined => currentById!.get(parentOf(id));

  /** Sorted ids put a type before those within it, which follow it wherever it has moved. */
  const pairByPath = (): void => {
    for (const type of pairing.newLeft) {
      const outer = parent(type);
      const movedFrom = outer && pairing.oldOf.get(outer);
      pairing.pair(earlierById!.get(movedFrom ? `${movedFrom.id}/${lastStep(type.id)}` : type.id), type);
    }
  };
  /** A declaration has moved into a group or out of one, or along a chain of derivation. */
  const hasMoved = (old: RecordedType, type: RecordedType): boolean =>
    isAnonymous(old.id) &&
    isAnonymous(type.id) &&
    lastStep(old.id) === lastStep(type.id) &&
    ([old, type].some(({ id }) => /^group\([^/]*$/.test(parentOf(id))) ||
      lineage(parent(old)).includes(parent(type)!) ||
      lineage(parent(type)).includes(parent(old)!));
  /** Such as the type of the element `order`, which is now the named type `Order`. */
  const isRestated = (old: RecordedType, type: RecordedType): boolean =>
    old.name === type.name &&
    (old.id.startsWith(UNKNOWN_PLACE) ||
      ([old.id, type.id].some(isAnonymous) && lastStep(old.id).toLowerCase() === lastStep(type.id).toLowerCase()));

  pairByPath();
  for (const rule of [isRestated, hasMoved]) {
    // One level at a time, so that what is nested goes with its parent before a rule guesses.
    const depths = new Set([...pairing.newLeft].map(depthOf));
    for (const depth of [...depths].sort((a, b) => a - b)) {
      pairing.pairUnique(
        rule,
        [...pairing.newLeft].filter((type) => depthOf(type) === depth),
      );
      pairByPath();
    }
  }
  return pairing;
}
