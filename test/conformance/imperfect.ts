import fs from "node:fs";
import path from "node:path";
import { clone, type Context, type Root } from "xsdbind";
import { loadContext, type LoadedContext, SchemaError } from "xsdbind/generator";
import { loadOptionsOf, type Outcome, readManifest, type SchemaSet } from "./checks.js";
import { losses, parse } from "./losses.js";

const ROUTES: Record<string, (context: Context, root: Root) => Root> = {
  "imperfect document kept": (_, root) => root,
  "imperfect document kept through clone and JSON": (context, root) =>
    context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(clone(root)))), { validate: false }),
};

/** Nothing for a document that is not well-formed, or whose root element is not known. */
function tryDocument(context: LoadedContext, bytes: Uint8Array, name: string): Outcome[] {
  let original;
  try {
    original = parse(bytes);
  } catch {
    return [];
  }
  const isKnown = Object.values(context.modules).some(
    ({ elements }) =>
      Object.hasOwn(elements, original.localName) &&
      elements[original.localName].namespace === (original.namespaceURI ?? ""),
  );
  if (!isKnown) return [];
  return Object.entries(ROUTES).map(([kind, route]) => {
    try {
      const root = route(context, context.unmarshal(bytes, { onIssue() {} }));
      const [failure] = losses(original, parse(context.marshal(root, { validate: false })));
      return { name, kind, failure };
    } catch (error) {
      return { name, kind, failure: String(error) };
    }
  });
}

/** Opens each invalid document of a data folder leniently, writes it back, and looks for what was lost. */
export async function runImperfect(folder: string, sets: SchemaSet[] = readManifest(folder)): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const set of sets) {
    const { name, schemaValid, documents } = set;
    const invalid = documents.filter(({ valid }) => !valid);
    if (schemaValid === false || !invalid.length) continue;
    try {
      const context = await loadContext(loadOptionsOf(set, folder));
      for (const document of invalid)
        outcomes.push(
          ...tryDocument(context, fs.readFileSync(path.join(folder, document.path)), `${name} ${document.path}`),
        );
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      outcomes.push({ name, kind: "schema loaded for imperfect documents", failure: error.message.split("\n")[0] });
    }
  }
  return outcomes;
}
