import { expect, test } from "vitest";
import { StringSet } from "../../../../runtime/engine/validate/string-set.js";
import { Random } from "../../../properties/random.js";

test("the set of IDs answers as a Set does, while it grows", () => {
  const random = new Random(0);
  const [ours, plain] = [new StringSet(), new Set<string>()];
  for (let i = 0; i < 30_000; i++) {
    const text = Array.from({ length: random.below(7) }, () => random.pick([..."ab\0þÿĀ\uFF00𝄞"])).join("");
    if (ours.has(text) !== plain.has(text) || ours.add(text) === plain.has(text)) expect.fail(JSON.stringify(text));
    plain.add(text);
  }
  expect(plain.size).toBeGreaterThan(5000);
});

test("the set of IDs keeps strings apart over many blocks, and those longer than one", () => {
  const long = "x".repeat(1_500_000);
  const texts = Array.from({ length: 40_000 }, (_, i) => (i % 10_000 ? "x".repeat(i % 200) : long) + i);
  const set = new StringSet();
  expect(texts.filter((text) => !set.add(text)).length).toBe(0);
  expect(texts.filter((text) => set.add(text) || set.has(`${text}y`)).length).toBe(0);
});
