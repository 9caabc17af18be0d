// Every sample of the schemas in test/cases is the same after each way of copying it.
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { clone, type Context, equals, type Root, XmlObject } from "xsdbind";
import { sample } from "xsdbind/sample";
import { readManifest } from "../conformance/checks.js";
import { elementsOf } from "../conformance/samples.js";
import { ROOT } from "../support/files.js";
import { loadFiles } from "../support/load.js";

const CASES = path.join(ROOT, "test/cases");
const settings = fc.record({ seed: fc.integer(), fill: fc.constantFrom("required", "random", "all") });

/** Writes a root through a stream, and reads it from one that comes in small pieces. */
async function streamed(context: Context, root: XmlObject): Promise<unknown> {
  const chunks: (string | Uint8Array)[] = [];
  await context.writer(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), root).close();
  const bytes = Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)));
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 61) yield bytes.subarray(at, at + 61);
  }
  for await (const member of context.stream(pieces(), { select: root.constructor as new () => XmlObject }))
    return member;
  return undefined;
}

test.each(readManifest(CASES))("the samples of $name survive XML, JSON, clone and streams", async ({ schemas }) => {
  const bound = await loadFiles(schemas.map((file) => path.join(CASES, file)));
  const { context } = bound;
  const property = fc.asyncProperty(fc.constantFrom(...elementsOf(bound)), settings, async (element, options) => {
    const root: Root = sample(context, element, options);
    const xml = context.marshal(root);
    const copies = {
      xml: context.unmarshal(xml),
      json: context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root)))),
      clone: clone(root),
      ...(root instanceof XmlObject && { stream: (await streamed(context, root)) as Root }),
    };
    for (const [way, copy] of Object.entries(copies)) expect(equals(copy, root), `${way} of ${xml}`).toBe(true);
  });
  await fc.assert(property, { seed: 22, numRuns: Number(process.env.XSDBIND_CASES) || 8 });
});
