import type { SimpleTypeView } from "../../../runtime/reflect.js";
import { BOUNDS, COUNTS, partsOf } from "./traits.js";

const LONGEST_PROBE = 100_000;

/** A text or two of each built-in type. */
const COMMON = [
  ...["", "a", "A", "_", "a:b", "a b", "%", "0", "1", "-1", "1.0", "0.5", "1e0", "true", "00", "AA==", "P1D", "P1Y"],
  ...["2000", "2000-01", "2000-01-01", "2000-01-01T00:00:00", "00:00:00", "--01", "--01-01", "---01"].flatMap(
    (date) => [date, `${date}Z`],
  ),
];

function neighboursOf(bound: string): string[] {
  return /^[+-]?\d+$/.test(bound) ? [`${BigInt(bound) - 1n}`, bound, `${BigInt(bound) + 1n}`, `${bound}.5`] : [bound];
}

function textsOfSize(size: number): string[] {
  if (size < 0 || size > LONGEST_PROBE) return [];
  const repeated = ["a", "A", "1", "00", "1 ", "a "].map((unit) => unit.repeat(size));
  return [...repeated, `0.${"1".repeat(size)}`, btoa("a".repeat(size))];
}

function edgesOf(type: SimpleTypeView): string[] {
  const { facets } = type;
  const sizes = COUNTS.flatMap((facet) => facets[facet] ?? []).flatMap((size) => [size - 1, size, size + 1]);
  return [
    ...(facets.enumeration ?? []),
    ...BOUNDS.flatMap((facet) => facets[facet] ?? []).flatMap(neighboursOf),
    ...sizes.flatMap(textsOfSize),
    ...partsOf(type).flatMap(edgesOf),
  ];
}

/** Whether a text is found that the source accepts and the target refuses. Finding none proves nothing. */
export function hasWitness(source: SimpleTypeView, target: SimpleTypeView): boolean {
  return [...edgesOf(source), ...edgesOf(target), ...COMMON].some((probe) =>
    [probe, ` ${probe} `].some((text) => source.accepts(text) && !target.accepts(text)),
  );
}
