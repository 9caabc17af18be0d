import { expect, test } from "vitest";
import { load, schemaOf } from "../limits/load.js";
import { type Particle, print } from "./models.js";
import { naivelyMatches } from "./oracles.js";
import { Random } from "./random.js";

function isValid(context: { unmarshal(text: string): unknown }, names: readonly string[]): boolean {
  try {
    return Boolean(context.unmarshal(`<r>${names.map((name) => `<${name}>1</${name}>`).join("")}</r>`));
  } catch (error) {
    if ((error as Error).name !== "ValidationError") throw error;
    return false;
  }
}

/** Narrow bounds around one name leave gaps among the valid lengths, which a wrong merging of counts would fill. */
function nestedBounds(random: Random, depth: number): Particle {
  const min = random.below(5);
  const bounds = { min, max: random.oneIn(6) ? Infinity : Math.max(1, min + random.below(3)) };
  if (!depth) return { term: "a", ...bounds };
  const others = random.oneIn(2)
    ? []
    : [random.oneIn(2) ? { term: "d", min: random.below(2), max: 1 } : nestedBounds(random, 0)];
  return {
    kind: random.pick(["sequence", "choice"]),
    ...bounds,
    children: random.shuffled([nestedBounds(random, depth - 1), ...others]),
  };
}

test("nested bounds allow exactly the runs that trying each count allows", async () => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const content = nestedBounds(random, 1 + random.below(2));
    const context = await load(
      schemaOf(`<xs:element name="r"><xs:complexType>${print(content)}</xs:complexType></xs:element>`),
    );
    for (let length = 0; length < 45; length++) {
      const run = Array<string>(length).fill("a");
      for (const names of [run, run.map((name) => (random.oneIn(6) ? "d" : name))]) {
        const expected = naivelyMatches(content, names);
        verdicts.add(expected);
        expect(isValid(context, names), `${print(content)} with ${names.join("")}`).toBe(expected);
      }
    }
  }
  expect(verdicts.size).toBe(2);
});

test("the members of an all group within an all group interleave with the others", async () => {
  const context = await load(
    schemaOf(`
      <xs:group name="inner"><xs:all><xs:element name="a"/><xs:element name="b" maxOccurs="2"/></xs:all></xs:group>
      <xs:element name="r"><xs:complexType><xs:all><xs:group ref="inner"/><xs:element name="c"/></xs:all></xs:complexType></xs:element>`),
    { xsdVersion: "1.1" },
  );
  const valid = ["abc", "acb", "bcab", "cba", "ac", "abcc", "aabc", "bbcab", ""].filter((names) =>
    isValid(context, [...names]),
  );
  expect(valid).toEqual(["abc", "acb", "bcab", "cba"]);
});
