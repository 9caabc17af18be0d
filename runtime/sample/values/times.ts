import type { SimpleTypeView } from "../../operations/reflect/views.js";
import { boundsOf, spreadOf, type Wish } from "./wish.js";

/** The lexical form of each primitive type of date or time. A letter stands for a field. */
const FORMS: Readonly<Record<string, string>> = {
  dateTime: "y-m-dTh:i:s",
  date: "y-m-d",
  time: "h:i:s",
  gYearMonth: "y-m",
  gYear: "y",
  gMonthDay: "--m-d",
  gDay: "---d",
  gMonth: "--m",
};

export function isMoment({ primitive = "" }: SimpleTypeView): boolean {
  return primitive in FORMS;
}

export function momentText({ primitive, facets }: SimpleTypeView, { random, refusals }: Wish): string {
  const fields: Record<string, number> = {
    y: refusals < 16 ? random.between(2015, 2030) : random.between(1900, 2100),
    m: random.between(1, 12),
    d: random.between(1, 28),
    h: refusals ? random.between(0, 23) : random.between(8, 18),
    i: refusals ? random.between(0, 59) : 15 * random.between(0, 3),
    s: refusals && random.between(0, 59),
  };
  const text = FORMS[primitive!]!.replace(/[a-z]/g, (field) => String(fields[field]).padStart(2, "0"));
  const usualZone = primitive === "dateTime" || facets.explicitTimezone === "required" ? "Z" : "";
  // Only a pattern would ask for a fraction of a second.
  const hasFraction = refusals > 8 && facets.pattern && text.includes(":") && random.chance(0.5);
  return (
    text +
    (hasFraction ? `.${random.between(100, 999)}` : "") +
    (refusals ? random.pick(["", "", "Z", "+01:00"]) : usualZone)
  );
}

export function durationText({ builtin }: SimpleTypeView, wish: Wish): string {
  const { random, refusals } = wish;
  const [months, seconds] = [
    ["P#Y", "P#M", "P#Y#M"],
    ["P#D", "PT#H", "PT#M", "PT#S", "P#DT#H"],
  ];
  const forms = builtin === "yearMonthDuration" ? months : refusals ? [...months, ...seconds] : seconds;
  return random.pick(forms).replace(/#/g, () => String(random.between(1, spreadOf(wish) / 10)));
}

/** One of the type's bounds, with one of its numbers moved a little, or not at all. Undefined if it has no bounds. */
export function nearBound({ facets }: SimpleTypeView, { random, refusals }: Wish): string | undefined {
  const bound = random.pick<string | undefined>(boundsOf(facets).flat());
  if (bound === undefined) return undefined;
  let before = random.between(0, (bound.match(/\d+/g)?.length ?? 0) - 1);
  const step = random.pick([-1, 1, -1, 1, 0, random.between(-refusals, refusals)]);
  return bound.replace(/\d+/g, (digits) =>
    before-- ? digits : String(BigInt(digits) + BigInt(step)).padStart(digits.length, "0"),
  );
}
