import { once } from "../../operations/reflect/lazy.js";

type Range = readonly [first: number, last: number];

/** The characters of XML, the most readable first. */
const TIERS: readonly (readonly Range[])[] = [
  [
    [0x30, 0x39],
    [0x41, 0x5a],
    [0x61, 0x7a],
  ],
  [[0x21, 0x7e]],
  [[0x20, 0x20]],
  [[0xc0, 0xd7ff]],
  [
    [0xa0, 0xbf],
    [0xe000, 0xfffd],
  ],
  [
    [0x9, 0xa],
    [0xd, 0xd],
    [0x7f, 0x9f],
  ],
  [[0x10000, 0x10ffff]],
];

/** Beyond ASCII, the first members of a set are the ones that every version of Unicode agrees on. */
const MOST_BEYOND_ASCII = 6;

const known = new WeakMap<RegExp, readonly string[]>();

function membersIn(ranges: readonly Range[], set: RegExp): string[] {
  const members: string[] = [];
  for (const [first, last] of ranges) {
    for (let code = first; code <= last && (code < 0x80 || members.length < MOST_BEYOND_ASCII); code++)
      if (set.test(String.fromCodePoint(code))) members.push(String.fromCodePoint(code));
  }
  return members;
}

/** The most readable characters in a set. */
export function readableMembers(set: RegExp): readonly string[] {
  return once(known, set, () => {
    for (const ranges of TIERS) {
      const members = membersIn(ranges, set);
      if (members.length) return members;
    }
    return [];
  });
}
