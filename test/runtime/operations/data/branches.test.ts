import fc from "fast-check";
import { expect, test } from "vitest";
import { demandsOf, type KeyedParticle } from "../../../../runtime/operations/data/branches.js";

const KEYS = ["a", "b", "c", "d"];

function particles(max: fc.Arbitrary<number>, depth = 3): fc.Arbitrary<KeyedParticle> {
  const bounds = { min: fc.constantFrom(0, 1, 1), max };
  const leaf = fc.record({
    ...bounds,
    kind: fc.constant("leaf"),
    key: fc.constantFrom(...KEYS),
    children: fc.constant([]),
  });
  if (!depth) return leaf;
  const children = fc.array(particles(max, depth - 1), { minLength: 1, maxLength: 3 });
  return fc.oneof(
    leaf,
    fc.record({ ...bounds, kind: fc.constantFrom("sequence", "choice"), key: fc.constant(undefined), children }),
  );
}

/** By brute force: each set of keys that a way through it has, as bits. */
function keySets({ kind, min, max, key, children }: KeyedParticle): number[] {
  const pairs = (a: number[], b: number[]) => [...new Set(a.flatMap((x) => b.map((y) => x | y)))];
  const once = key
    ? [1 << KEYS.indexOf(key)]
    : kind === "choice"
      ? children.flatMap(keySets)
      : children.map(keySets).reduce(pairs);
  return [...new Set([...(min ? [] : [0]), ...(max > 1 ? pairs(once, once) : once)])];
}

function admitted(root: KeyedParticle): number[] {
  const { required, choices } = demandsOf(root);
  const possible = keySets(root).reduce((all, bits) => all | bits);
  return [...Array(1 << KEYS.length).keys()].filter((bits) => {
    const has = (key: string) => bits & (1 << KEYS.indexOf(key));
    const fits = (branches) =>
      branches.some(
        ({ needs, allows }) =>
          needs.every(has) && branches.flatMap((one) => one.allows).every((key) => allows.includes(key) || !has(key)),
      );
    return (bits | possible) === possible && required.every(has) && choices.every(fits);
  });
}

test("the demands refuse nothing that the model allows", () => {
  const holds = (root) => expect(admitted(root)).toEqual(expect.arrayContaining(keySets(root)));
  fc.assert(
    fc.property(particles(fc.constantFrom(1, 1, 2)), (root) => void holds(root)),
    { numRuns: 500 },
  );
});

test("where nothing repeats, they allow nothing else", () => {
  const holds = (root) => expect(admitted(root)).toEqual(keySets(root).sort((a, b) => a - b));
  fc.assert(
    fc.property(particles(fc.constant(1)), (root) => void holds(root)),
    { numRuns: 500 },
  );
});
