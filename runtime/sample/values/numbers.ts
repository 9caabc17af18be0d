import type { Facets } from "../../operations/reflect/views.js";
import { Decimal } from "../../values/classes/decimal.js";
import { boundsOf, spreadOf, type Wish } from "./wish.js";

const smallest = (...all: bigint[]): bigint => all.reduce((a, b) => (b < a ? b : a));
const largest = (...all: bigint[]): bigint => all.reduce((a, b) => (b > a ? b : a));

/** A decimal within the bounds, and as near to the small positive numbers as they allow. */
export function decimalText(facets: Facets, isInteger: boolean, wish: Wish): string {
  const { random, refusals } = wish;
  const { totalDigits, fractionDigits = Infinity } = facets;
  const [lower, upper] = boundsOf(facets).map((bounds) => bounds.map((bound) => Decimal.from(bound))) as [
    Decimal[],
    Decimal[],
  ];
  const finest = Math.max(2, ...[...lower, ...upper].map((bound) => bound.scale + 1));
  const usual = refusals ? random.between(0, finest) : Math.min(2, (totalDigits ?? 3) - 1);
  const scale = isInteger ? 0 : Math.min(usual, fractionDigits);

  // The rest counts in units of the last digit.
  const one = 10n ** BigInt(scale);
  const inUnits = (bound: Decimal): bigint => BigInt(bound.times(one).round().toString());
  const limit = totalDigits === undefined ? [] : [10n ** BigInt(Math.min(totalDigits, 400)) - 1n];
  const floors = [...lower.map(inUnits), ...limit.map((most) => -most)];
  const ceilings = [...upper.map(inUnits), ...limit];
  const width = BigInt(spreadOf(wish)) * one;
  const start = refusals % 4 === 3 ? -width / 2n : 1n;
  const from = largest(smallest(start, ...ceilings.map((most) => (most > start ? start : most - width))), ...floors);
  const to = smallest(from + width, ...ceilings);
  const units = from + ((to - from + 1n) * BigInt(random.between(0, 2 ** 32 - 1))) / 2n ** 32n;
  return Decimal.from(units)
    .times(scale ? `0.${"1".padStart(scale, "0")}` : 1)
    .toString();
}

export function doubleText(facets: Facets, wish: Wish): string {
  const { random, refusals } = wish;
  const [lower, upper] = boundsOf(facets).map((bounds) => bounds.map(Number).filter(Number.isFinite)) as [
    number[],
    number[],
  ];
  const [floor, ceiling] = [Math.max(...lower), Math.min(...upper)];
  // Beside a huge bound, a small step would be lost.
  const widthAt = (bound: number): number => Math.max(spreadOf(wish), Math.abs(bound) / 100);
  const from = Math.max(floor, ceiling > 0 ? 0 : ceiling - widthAt(ceiling));
  const value = from + random.fraction() * (Math.min(ceiling, from + widthAt(from)) - from);
  return String(Number(value.toPrecision(Math.min(4 + refusals, 17))));
}
