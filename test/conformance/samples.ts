import fs from "node:fs";
import path from "node:path";
import { type Context, elementOf, type Root, type XmlElement, XmlObject } from "xsdbind";
import { sample } from "xsdbind/sample";
import { brief, type Outcome } from "./checks.js";
import type { startJudge } from "./judge.js";

const FILLS = ["required", "random", "all"] as const;

/** The element constants of a generated index. */
export function elementsOf(index: object): XmlElement[] {
  return Object.values(index).flatMap((module) => Object.values<XmlElement>(module?.elements ?? {}));
}

/** The element that a valid document starts with, which therefore has a valid instance. */
export function elementOfRoot(elements: XmlElement[], root: Root): XmlElement | undefined {
  return elements.find((one) =>
    root instanceof XmlObject ? one.key === elementOf(root)?.key : one.match(root) !== undefined,
  );
}

/** The judge must have been given the set's schemas. Where it could not take them, only the reader judges. */
export async function trySamples(
  context: Context,
  element: XmlElement,
  { set, scratch, judge }: { set: string; scratch: string; judge: ReturnType<typeof startJudge> },
): Promise<Outcome[]> {
  const file = path.join(scratch, "sample.xml");
  const outcomes: Outcome[] = [];
  for (const fill of FILLS) {
    let failure: string | undefined;
    try {
      fs.writeFileSync(file, context.marshal(sample(context, element, { fill })));
      context.unmarshal(fs.readFileSync(file));
      const objection = await judge.ask("VALID", file);
      failure = objection === "no schema is loaded" ? undefined : objection;
    } catch (error) {
      failure = brief(error);
    }
    outcomes.push({
      kind: "valid sample",
      name: `${set} <${element.local}>`,
      failure: failure && `${fill}: ${failure}`,
    });
  }
  return outcomes;
}
