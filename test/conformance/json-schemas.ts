// Holds the JSON form of every valid document in a data folder to its JSON Schema, with Ajv.
// Usage: tsx test/conformance/json-schemas.ts FOLDER [PATTERN]      The pattern chooses schema sets by suite and name.
import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv/dist/2020.js";
import { toJsonSchema, XmlObject } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { loadOptionsOf, readManifest } from "./checks.js";

const [folder, pattern = ""] = process.argv.slice(2);
const at = (file: string) => path.resolve(folder, file);
const sets = readManifest(folder).filter(
  ({ suite, name, documents }) => new RegExp(pattern).test(`${suite} ${name}`) && documents?.some(({ valid }) => valid),
);

let [accepted, failed] = [0, 0];
for (const set of sets) {
  const { name, documents } = set;
  const context = await loadContext(loadOptionsOf(set, folder));
  const validators = new Map();
  for (const document of documents.filter(({ valid }) => valid)) {
    const root = context.unmarshal(fs.readFileSync(at(document.path)));
    if (!(root instanceof XmlObject)) continue;
    const Class = root.constructor;
    if (!validators.has(Class))
      validators.set(
        Class,
        new Ajv({ strict: true, inlineRefs: false, code: { optimize: false } }).compile(toJsonSchema(Class)),
      );
    const accepts = validators.get(Class);
    const json = context.toJSON(root);
    // The second call shows that the schema can refuse.
    if (accepts(json) && !accepts({ ...json, noSuchProperty: 1 })) accepted++;
    else {
      failed++;
      const [deepest] = (accepts.errors ?? []).sort((a, b) => b.instancePath.length - a.instancePath.length);
      console.log(`${name} ${document.path}: ${deepest?.instancePath} ${deepest?.message} (${deepest?.schemaPath})`);
    }
  }
}
console.log(`${accepted} documents fit their JSON Schema, ${failed} do not`);
process.exitCode = failed || !accepted ? 1 : 0;
