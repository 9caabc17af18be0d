import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadContext } from "xsdbind/generator";
import { workspace } from "../support/bind.js";
import { documentOf, mutated, validChildren } from "./instances.js";
import { randomModel } from "./models.js";
import { libxml2Verdicts, naivelyMatches } from "./oracles.js";
import { Random } from "./random.js";
import { expectRefusal, expectRoundTrips } from "./round-trip.js";

/** For a longer hunt: `XSDBIND_SEEDS=1000-9000 npx vitest run test/properties`. */
const [FIRST = 0, LAST = FIRST] = (process.env.XSDBIND_SEEDS ?? "0-249").split("-").map(Number);
const INSTANCES = 4;
const LONGEST = 60;

const file = path.join(workspace().folder(), "t.xsd");
const tally = { valid: 0, invalid: 0, judgedByLibxml2: 0, libxml2Differs: [] as number[] };

async function trySeed(seed: number): Promise<void> {
  const random = new Random(seed);
  const { content, mixed, schema, xsdVersion } = randomModel(random);
  const valid = Array.from({ length: INSTANCES }, () => validChildren(random, content));
  const instances = valid.filter(({ length }) => length <= LONGEST).flatMap((names) => [names, mutated(random, names)]);
  const documents = instances.map((names) => documentOf(random, names, mixed));
  const verdicts = xsdVersion === "1.0" ? libxml2Verdicts(schema, documents) : undefined;
  let document = "";
  try {
    fs.writeFileSync(file, schema);
    const context = await loadContext({ schemas: [file], offline: true, xsdVersion });
    instances.forEach((names, index) => {
      document = documents[index]!;
      const isValid = naivelyMatches(content, names);
      if (isValid)
        expectRoundTrips(context, document, (others) => naivelyMatches(content, others), verdicts !== undefined);
      else expectRefusal(context, document);
      tally[isValid ? "valid" : "invalid"]++;
      if (verdicts) tally.judgedByLibxml2++;
      if (verdicts && verdicts[index] !== isValid) tally.libxml2Differs.push(seed);
    });
  } catch (error) {
    const types = schema.slice(schema.indexOf('<xs:element name="r"'));
    (error as Error).message += `\nseed ${seed}, XSD ${xsdVersion}\n${types}\n${document}`;
    throw error;
  }
}

const BATCH = 25;
for (let first = FIRST; first <= LAST; first += BATCH) {
  const last = Math.min(first + BATCH - 1, LAST);
  test(`random content models ${first} to ${last} give the right verdicts, and their documents round-trip`, async () => {
    for (let seed = first; seed <= last; seed++) await trySeed(seed);
  });
}

// libxml2 miscounts some nested bounds, so the naive matcher has the last word, and this holds the matcher to libxml2.
test.runIf(LAST - FIRST >= 200)("the verdicts are libxml2's too, and both kinds are common", () => {
  const all = tally.valid + tally.invalid;
  expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan(all / 5);
  expect(tally.judgedByLibxml2).toBeGreaterThan(all / 4);
  expect(tally.libxml2Differs.length).toBeLessThan(tally.judgedByLibxml2 / 100);
  if (process.env.XSDBIND_SEEDS) console.log(tally);
});
