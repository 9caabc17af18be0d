import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { type Context, XmlObject } from "xsdbind";
import { readManifest } from "../../conformance/checks.js";
import { type Bound, workspace } from "../../support/bind.js";
import { loadFiles } from "../../support/load.js";

const { bindFiles } = workspace();
const CASES = fileURLToPath(new URL("../../cases", import.meta.url));

function attempt(action: () => unknown) {
  try {
    return inspect(action(), { depth: 20 });
  } catch (error) {
    return String(error);
  }
}

/** What a property's accessors do, step by step. */
function exercise(Class, stem: string) {
  const object = new Class();
  const state = () => [
    object[`isSet${stem}`](),
    attempt(() => object[`get${stem}`]()),
    object[`isSet${stem}`](),
    inspect(object),
  ];
  const steps = [
    () => {},
    () => object[`get${stem}`]().push(5),
    ...["1.50", 0, null, undefined, [], [1], new Map([["a", "b"]])].map(
      (value) => () => object[`set${stem}`](value) === object,
    ),
    () => object[`unset${stem}`](),
    () => object[`get${stem}`]() === object[`get${stem}`](),
  ];
  return steps.map((step) => [attempt(step).replace(/^TypeError.*/, "TypeError"), attempt(state)]);
}

function describeClass(Class) {
  const methods = Object.getOwnPropertyNames(Class.prototype);
  const stems = methods.filter((name) => name.startsWith("get")).map((name) => name.slice(3));
  const base = Object.getPrototypeOf(Class).name;
  return { name: Class.name, base, methods, behaviour: stems.map((stem) => [stem, exercise(Class, stem)]) };
}

function describeModules(bound: Bound) {
  const modules = Object.entries(bound).filter(([name]) => name !== "context");
  return Object.fromEntries(
    modules.map(([name, module]) => {
      const classes = Object.entries<object>(module).filter(([, value]) => Object.isPrototypeOf.call(XmlObject, value));
      const described = Object.fromEntries(classes.map(([key, Class]) => [key, describeClass(Class)]));
      return [name, { elements: module.elements ?? {}, classes: described }];
    }),
  );
}

function describeDocument(context: Context, bytes: Uint8Array) {
  const issues: unknown[] = [];
  const result = attempt(() => {
    const root = context.unmarshal(bytes, { onIssue: (issue) => issues.push(issue) });
    return [root, context.validate(root), context.toJSON(root), context.marshal(root, { validate: false })];
  });
  return { issues, result };
}

test("every kind of accessor behaves as the emitted one", async () => {
  const schemas = [fileURLToPath(new URL("accessors.xsd", import.meta.url))];
  const loaded = describeModules(await loadFiles(schemas));
  expect(loaded.t.classes.Every.behaviour).toHaveLength(17);
  expect(loaded).toEqual(describeModules(await bindFiles(schemas)));
});

test.each(readManifest(CASES))("$name has the same classes, issues, JSON and XML", async (set) => {
  const schemas = set.schemas.map((schema) => path.join(CASES, schema));
  const [emitted, loaded] = [await bindFiles(schemas), await loadFiles(schemas)];
  expect(describeModules(loaded)).toEqual(describeModules(emitted));
  for (const document of set.documents) {
    const bytes = fs.readFileSync(path.join(CASES, document.path));
    const outcome = describeDocument(loaded.context, bytes);
    expect(outcome).toEqual(describeDocument(emitted.context, bytes));
    if (document.valid) expect(outcome.issues).toEqual([]);
  }
});
