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

test("large bounds hold to the child, also after an issue", async () => {
  const context = await load(
    schemaOf(`
      <xs:element name="r"><xs:complexType><xs:sequence maxOccurs="2">
        <xs:element name="a" maxOccurs="5000"/><xs:element name="b" minOccurs="0" maxOccurs="7000"/>
      </xs:sequence></xs:complexType></xs:element>`),
  );
  const names = (runs: string) => runs.split(" ").flatMap((run) => Array<string>(Number(run.slice(1))).fill(run[0]!));
  const valid = ["a1", "a5000", "a5001", "a10000", "a1 b7000 a5000 b7000"];
  const invalid = ["b1", "a10001", "a1 b7001", "a5001 b1 a1", "a1 b1 a5001", "a1 b1 a1 b1 a1"];
  expect([...invalid, ...valid].filter((runs) => isValid(context, names(runs)))).toEqual(valid);

  const issues = [];
  const text = `<r>${"<a/>".repeat(10)}<x/>${"<a/>".repeat(9991)}</r>`;
  context.unmarshal(text, { onIssue: (issue) => issues.push(issue.message) });
  expect(issues).toEqual([expect.stringContaining("found x"), expect.stringContaining("found a; expected b")]);

  const object = context.unmarshal(`<r>${"<a/>".repeat(10_000)}</r>`);
  expect(context.validate(object)).toEqual([]);
  const json = context.toJSON(object);
  const [key] = Object.keys(json).filter((name) => Array.isArray(json[name]) && json[name].length === 10_000);
  json[key].push(json[key][0]);
  expect(context.validate(context.fromJSON(json, { validate: false }))).toHaveLength(1);
});
