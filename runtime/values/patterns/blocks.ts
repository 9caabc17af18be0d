import { BLOCKS } from "./block-table.js";
import { tokenize } from "./character-sets.js";

type Range = readonly [first: number, last: number];

/** What XML can hold, give or take; never a surrogate, which could pair with its neighbour in the pattern. */
const CHARACTERS: readonly Range[] = [
  [0x1, 0xd7ff],
  [0xe000, 0x10ffff],
];

/** A class cannot be empty, so this stands for no character: XML forbids it. */
const NO_CHARACTER = "\uFFFF";

let rangesByName: Map<string, Range[]> | undefined;

function rangesOf(name: string): readonly Range[] | undefined {
  if (!rangesByName) {
    rangesByName = new Map();
    for (const [, first, last, block] of BLOCKS.matchAll(/(\w+)-(\w+):(\S+)/g)) {
      rangesByName.set(block!, [...(rangesByName.get(block!) ?? []), [parseInt(first!, 16), parseInt(last!, 16)]]);
    }
  }
  return rangesByName.get(name);
}

/** Takes the name without `Is`. */
export function isKnownBlock(name: string): boolean {
  return rangesOf(name) !== undefined;
}

function complement(ranges: readonly Range[]): Range[] {
  const firsts = [0, ...ranges.map(([, last]) => last + 1)];
  return firsts.map((first, index) => [first, (ranges[index]?.[0] ?? Infinity) - 1]);
}

function classBody(name: string, isNegated: boolean): string {
  const block = rangesOf(name);
  // XSD 1.1 Part 2, G.4.2.4: an unknown block and its complement both stand for every character.
  const ranges = block ? (isNegated ? complement(block) : block) : CHARACTERS;
  const body = ranges
    .flatMap(([first, last]) => CHARACTERS.map(([low, high]): Range => [Math.max(first, low), Math.min(last, high)]))
    .filter(([first, last]) => first <= last)
    .map(([first, last]) => `${String.fromCodePoint(first)}-${String.fromCodePoint(last)}`);
  return body.join("") || `${NO_CHARACTER}-${NO_CHARACTER}`;
}

/** Rewrites each `\p{IsBlock}` and `\P{IsBlock}` as ranges, so that the core runtime needs no table of blocks. */
export function expandBlocks(source: string): string {
  let depth = 0;
  const expand = (token: string): string => {
    if (token === "[") depth++;
    if (token === "]") depth--;
    if (!/^\\[pP]\{Is/.test(token)) return token;
    const body = classBody(token.slice(5, -1), token[1] === "P");
    return depth ? body : `[${body}]`;
  };
  return tokenize(source).reverse().map(expand).join("");
}
