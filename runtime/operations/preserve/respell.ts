import { type Codec, Invalid, type PrintScope, type SimpleType } from "../../values/datatypes/simple-type.js";
import { splitItems } from "../../values/datatypes/white-space.js";
import { isBlank, skipSpace } from "../../xml/chars.js";

/** A list in which the items that have not changed keep their spelling, and the white space around them. */
function respellList(spelling: string, printed: string, printedBefore: string): string {
  const [old, before, after] = [spelling, printedBefore, printed].map(splitItems) as [string[], string[], string[]];
  if (old.length !== before.length || !old.length || !after.length) return printed;
  /** Before each old item, and after the last. */
  const spaces = spelling.split(/[^ \t\n\r]+/);
  const growth = after.length - old.length;
  const shorter = Math.min(old.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const known = new Map(before.map((text, index) => [text, old[index]!]));
  const items = after.map((text, index) => {
    const from = index < after.length - tail ? index : index - growth;
    const isNew = index < after.length - tail && index >= old.length - tail;
    // New items are set off as the same number before them were, which keeps a point to a line.
    const space = spaces[isNew ? index - growth : from];
    const isInner = (isNew ? index - growth : from) > 0;
    return (
      (index ? (isInner && space) || " " : spaces[0]) + (before[from] === text ? old[from]! : (known.get(text) ?? text))
    );
  });
  return items.join("") + spaces.at(-1);
}

/** A text for a changed value that keeps what it can of the old one. The writer checks that it reads as the value. */
export function respellValue(
  spelling: string,
  printed: string,
  codec: Codec,
  type: SimpleType,
  scope: PrintScope,
): string {
  if (type.variety === "list" && !type.hasQNames) {
    const old = codec.parseUnchecked(spelling, scope);
    const printedBefore = old instanceof Invalid ? old : codec.printUnchecked(old, scope);
    return printedBefore instanceof Invalid ? printed : respellList(spelling, printed, printedBefore);
  }
  if (type.facets.whiteSpace === "preserve" || type.facets.whiteSpace === "replace" || !printed || isBlank(spelling))
    return printed;
  return spelling.slice(0, skipSpace(spelling, 0)) + printed + spelling.slice(spelling.trimEnd().length);
}
