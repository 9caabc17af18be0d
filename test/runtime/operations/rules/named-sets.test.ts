import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/bind.js";
import { element, OPTIONAL, root, sequence } from "../../../support/xsd.js";

const { bind, folder } = workspace();
const NAMES = ["a", "b", "c"];
const needing = (name: string) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><ns prefix="t" uri="urn:t"/>
  <pattern><rule context="t:r"><assert id="${name}" test="t:${name}">missing</assert></rule></pattern></schema>`;
const at = folder(Object.fromEntries(NAMES.map((name) => [`${name}.sch`, needing(name)])));
const [a, b, c] = NAMES.map((name) => path.join(at, `${name}.sch`));
const SCHEMA = root("r", sequence(...NAMES.map((name) => element(name, "xs:string", OPTIONAL))));
const EMPTY = '<r xmlns="urn:t"/>';

test("a call adds the sets that it names, and a file that several hold runs once", async () => {
  const { context, t } = await bind(SCHEMA, { rules: [a], ruleSets: { one: [b], two: [a, b, c], plain: [a] } });
  const found = (rules) =>
    context
      .validate(new t.R(), { rules })
      .map(({ rule }) => rule)
      .join();
  expect([undefined, [], ["plain"], ["one"], ["two", "one"], false].map(found)).toEqual([
    "a",
    "a",
    "a",
    "a,b",
    "a,b,c",
    "",
  ]);
  expect(() => context.unmarshal(EMPTY, { rules: ["one"] })).toThrow("[b]");
  expect(() => found(new Set(["one"]))).toThrow("expected a boolean, or an array of names");
  expect(() => found(["tow"])).toThrow(
    new TypeError('the option rules names the set "tow"; expected "one", "two" or "plain"'),
  );
});

test("with only named sets, a call that names none has no rules, and may stream", async () => {
  const { context, t } = await bind(SCHEMA, { ruleSets: { one: [b] } });
  expect(await context.stream(EMPTY, { select: t.R }).envelope()).toBeInstanceOf(t.R);
  expect(() => context.stream(EMPTY, { select: t.R, rules: ["one"] })).toThrow("need the whole document");
  expect(() => context.marshal(context.unmarshal(EMPTY), { rules: ["one"] })).toThrow("[b]");
});
