import type { Random } from "./values/random.js";

/** How much one attempt adds to what is required. */
export interface Generosity {
  /** The probability of each optional element or attribute. */
  readonly density: number;
  /** How many elements it may have beyond the fewest. */
  readonly extra: number;
  /** How likely `xsi:type` and `xsi:nil` are, beside other optional things. Real documents seldom have them. */
  readonly rarity?: number;
}

/** Makes an attempt's free choices, and keeps them within its size. */
export class Allowance {
  readonly random: Random;
  readonly density: number;
  readonly #rarity: number;
  #left: number;

  constructor(random: Random, { density, extra, rarity = 0.15 }: Generosity) {
    this.random = random;
    this.density = density;
    this.#rarity = rarity;
    this.#left = extra;
  }

  /** Whether to add something optional. If so, its cost is spent. */
  grants(cost: number, likelihood: number = 1): boolean {
    const isGranted = cost <= this.#left && this.random.chance(this.density * likelihood);
    if (isGranted) this.#left -= cost;
    return isGranted;
  }

  grantsRarity(): boolean {
    return this.grants(0, this.#rarity);
  }

  /** One of the options that it can afford; with nothing left to spend, the first of the cheapest. */
  choose<T>(options: readonly T[], costOf: (option: T) => number): T | undefined {
    if (options.length < 2) return options[0];
    const priced = options.map((option) => ({ option, cost: costOf(option) }));
    const cheapest = priced.reduce((a, b) => (b.cost < a.cost ? b : a));
    if (!this.#left || cheapest.cost === Infinity) return cheapest.option;
    const { option, cost } = this.random.pick(priced.filter((one) => one.cost - cheapest.cost <= this.#left));
    this.#left -= cost - cheapest.cost;
    return option;
  }
}
