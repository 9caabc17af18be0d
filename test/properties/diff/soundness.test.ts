// The diff never calls a change safe if one version refuses a document of the other.
import { expect, test } from "vitest";
import { type Context, ValidationError } from "xsdbind";
import { SchemaError } from "xsdbind/generator";
import { loadContext } from "xsdbind/load";
import { reflect } from "xsdbind/reflect";
import { sample } from "xsdbind/sample";
import { diffSchemas, PARTIES } from "../../../generator/diff/diff-schemas.js";
import { isIncluded } from "../../../generator/diff/values/inclusion.js";
import { issuesOf } from "../../support/bind.js";
import { load } from "../../support/load.js";
import { Random } from "../random.js";
import { contentVariants, declarationVariants, type Variant } from "./mutations.js";
import { BOUNDARY_TEXTS, SIMPLE_TYPES } from "./simple-types.js";

const CASES = Number(process.env.XSDBIND_CASES) || 20;

/** Undefined where a mutation has made the schema invalid. */
async function versionOf({ schema, documents }: Variant) {
  try {
    const context = await loadContext({ schemas: [{ url: "t.xsd", text: schema }], xsdVersion: "1.1" });
    const root = Object.values(context.modules).find(({ elements }) => elements.r)!.elements.r!;
    const samples = (["required", "random", "all"] as const).flatMap((fill) => {
      try {
        return context.marshal(sample(context, root, { fill }));
      } catch (error) {
        if (error instanceof ValidationError) return [];
        throw error;
      }
    });
    return { context, documents: [...samples, ...documents] };
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

const accepts = (context: Context, xml: string) => !issuesOf(context, xml).length;

test.each([
  ["content models", contentVariants],
  ["declarations", declarationVariants],
])("no refusal is called safe when %s change", { timeout: CASES * 1000 }, async (_, variantsOf) => {
  let [refusals, safe] = [0, 0];
  const faults: string[] = [];
  for (let seed = 0; seed < CASES; seed++) {
    const variants = variantsOf(new Random(seed));
    const [old, fresh] = await Promise.all(variants.map(versionOf));
    if (!old || !fresh) continue;
    const changes = diffSchemas(reflect(old.context), reflect(fresh.context), ["r"]);
    for (const party of PARTIES) {
      const [source, target] = party === "old-documents" ? [old, fresh] : [fresh, old];
      const refused = source.documents.find((xml) => !accepts(target.context, xml) && accepts(source.context, xml));
      if (refused) refusals++;
      if (changes.some(({ breaks }) => breaks.includes(party))) continue;
      safe++;
      if (refused) faults.push([`seed ${seed}, ${party}`, refused, ...variants.map(({ schema }) => schema)].join("\n"));
    }
  }
  expect(faults.slice(0, 3)).toEqual([]);
  expect(refusals).toBeGreaterThan(CASES / 2);
  expect(safe).toBeGreaterThan(CASES / 4);
});

test("no simple type is said to include one that accepts more", async () => {
  const { context } = await load(SIMPLE_TYPES.map((define, index) => define(`T${index}`)).join(""));
  const types = reflect(context).simpleTypes.map((type) => ({
    type,
    texts: BOUNDARY_TEXTS.filter((text) => type.accepts(text)),
  }));
  const proved = types.flatMap((source) =>
    types
      .filter((target) => source !== target && isIncluded(source.type, target.type))
      .map((target) => ({ source, target })),
  );
  const faults = proved.flatMap(({ source, target }) => {
    const text = source.texts.find((one) => !target.texts.includes(one));
    return text === undefined ? [] : [[text, source.type.facets, target.type.facets]];
  });
  expect(faults).toEqual([]);
  expect(proved.length).toBeGreaterThan(types.length * 5);
});
