import { type RecordedProperty, withoutNumber } from "../binding/name-record.js";
import { membersOfId } from "../binding/property-ids.js";
import { Pairing, withoutVersion } from "./pairing.js";

type Properties = readonly RecordedProperty[];

/** The same after a change of `form`, or to another version of an imported namespace. */
function loosely(member: string): string {
  return member.replace(/\{([^}]*)\}/, (_, namespace: string) => namespace && `{${withoutVersion(namespace)}}`);
}

/** From 0 to 1. */
function overlap(a: readonly string[], b: readonly string[]): number {
  const common = a.filter((member) => b.includes(member)).length;
  return common / (a.length + b.length - common);
}

interface Candidate {
  readonly property: RecordedProperty;
  readonly index: number;
  readonly members: readonly string[];
  readonly looseMembers: readonly string[];
}

function candidateOf(property: RecordedProperty, index: number): Candidate {
  const members = membersOfId(withoutNumber(property.id));
  return { property, index, members, looseMembers: members.map(loosely) };
}

/**
 * Finds each property of one class in the earlier version: the one that holds the most of the same XML names. Among
 * namesakes, it is the one with the most of the same neighbours on each side.
 */
export function matchProperties(earlier: Properties, current: Properties): Pairing<RecordedProperty, RecordedProperty> {
  const pairing = new Pairing(earlier, current);
  if (earlier.length === current.length && earlier.every(({ id }, index) => id === current[index]!.id)) {
    current.forEach((property, index) => pairing.pair(earlier[index], property));
    return pairing;
  }
  const [olds, news] = [earlier.map(candidateOf), current.map(candidateOf)];
  const links = news.flatMap((fresh) =>
    olds.flatMap((old) => {
      const score = overlap(old.members, fresh.members) + overlap(old.looseMembers, fresh.looseMembers);
      return score ? [{ old, fresh, score }] : [];
    }),
  );
  type Link = (typeof links)[number];
  function agreement({ old, fresh }: Link): number {
    const alike = links.filter((other) => (other.old.index - old.index) * (other.fresh.index - fresh.index) > 0);
    // A neighbour counts once, however many namesakes it has.
    const count = Math.min(new Set(alike.map((one) => one.old)).size, new Set(alike.map((one) => one.fresh)).size);
    const adjacent = alike.filter(
      (one) => Math.abs(one.old.index - old.index) + Math.abs(one.fresh.index - fresh.index) === 2,
    );
    return count + adjacent.length / 4;
  }
  const ranked = links
    .map((link) => ({ ...link, agreement: agreement(link) }))
    .sort((a, b) => b.score - a.score || b.agreement - a.agreement);

  // Where several elements have become one group, or the reverse, none of them stands for the group.
  const isMerged = ({ old, fresh }: Link): boolean =>
    old.members.length === 1 &&
    fresh.members.length > 1 &&
    links.some((other) => other.fresh === fresh && other.old !== old && pairing.oldLeft.has(other.old.property));
  const isSplit = ({ old, fresh }: Link): boolean =>
    fresh.members.length === 1 &&
    old.members.length > 1 &&
    links.some((other) => other.old === old && other.fresh !== fresh && pairing.newLeft.has(other.fresh.property));
  for (const link of ranked)
    if (!isMerged(link) && !isSplit(link)) pairing.pair(link.old.property, link.fresh.property);
  return pairing;
}
