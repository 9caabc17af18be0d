// Numbers and names in English. The specification leaves the wording open; this is the wording that Saxon prints.

const SMALL =
  "Zero One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen Fourteen Fifteen Sixteen Seventeen Eighteen Nineteen";
const TENS = "Twenty Thirty Forty Fifty Sixty Seventy Eighty Ninety";
const MONTHS = "January February March April May June July August September October November December";
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
const SHORT_DAYS = "Mon Tues Weds Thurs Fri Sat Sun";
const SHORTEST_DAYS = "M Tu W Th F Sa Su";

const SCALES = [
  [1_000_000_000n, "Billion"],
  [1_000_000n, "Million"],
  [1000n, "Thousand"],
  [100n, "Hundred"],
] as const;

const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  One: "First",
  Two: "Second",
  Three: "Third",
  Five: "Fifth",
  Eight: "Eighth",
  Nine: "Ninth",
  Twelve: "Twelfth",
};

const wordAt = (words: string, index: number): string => words.split(" ")[index]!;

/** @param joint What stands between the final tens and units. */
function cardinal(value: bigint, joint: string): string {
  for (const [size, name] of SCALES) {
    if (value < size) continue;
    const rest = value % size;
    const head = `${cardinal(value / size, " ")} ${name}`;
    return rest ? `${head}${rest < 100 ? " and " : " "}${cardinal(rest, joint)}` : head;
  }
  const small = Number(value);
  if (small < 20) return wordAt(SMALL, small);
  return wordAt(TENS, Math.floor(small / 10) - 2) + (small % 10 ? joint + wordAt(SMALL, small % 10) : "");
}

/** A number that is not negative, in title case. */
export function inWords(value: bigint, isOrdinal: boolean): string {
  if (!isOrdinal) return cardinal(value, " ");
  return cardinal(value, "-").replace(
    /[A-Z][a-z]+$/,
    (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, "ie")}th`,
  );
}

export function ordinalSuffix(value: bigint): string {
  const lastTwo = Number(value % 100n);
  return (Math.floor(lastTwo / 10) !== 1 && ["th", "st", "nd", "rd"][lastTwo % 10]) || "th";
}

/** @param month From 1. */
export function monthName(month: number, min: number, max: number): string {
  return wordAt(MONTHS, month - 1)
    .slice(0, Math.max(max, 3))
    .padEnd(min);
}

/** @param day From 1, which is Monday. */
export function dayName(day: number, min: number, max: number): string {
  if (min === 1 && max <= 2) return wordAt(SHORTEST_DAYS, day - 1);
  const full = wordAt(DAYS, day - 1);
  return (full.length > max ? wordAt(SHORT_DAYS, day - 1).slice(0, max) : full).padEnd(min);
}

export function halfDayName(hour: number, max: number): string {
  const letter = hour < 12 ? "A" : "P";
  return max === 1 ? letter : max < 4 ? `${letter}m` : `${letter}.M.`;
}

export const isEnglish = (language: string): boolean => /^en(?:-|$)/i.test(language);
