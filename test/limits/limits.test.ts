import { describe, expect, test } from "vitest";
import { clone, equals, type Limits, walk } from "xsdbind";
import type { Bound } from "../support/bind.js";
import { load, TREE } from "./load.js";

const loaded = await load(TREE);
const { context, t }: Bound = { context: loaded, t: loaded.modules.t };
const past = (limit: string) => expect.objectContaining({ name: "LimitError", limit });

function chain(levels: number) {
  let node = new t.Node();
  while (--levels) node = new t.Node({ n: [node] });
  return node;
}

test.each<[keyof Limits, number, string]>([
  ["depth", 3, "<n><n><n/></n></n>"],
  ["tokenLength", 20, `<n><text>${"x".repeat(20)}</text></n>`],
  ["digits", 200, `<n integer="${"7".repeat(200)}"/>`],
  ["attributes", 3, '<n a="" b="" xmlns:p="urn:p"/>'],
])("limits.%s allows exactly what it says", (limit, value, document) => {
  expect(context.unmarshal(document, { limits: { [limit]: value } })).toBeInstanceOf(t.Node);
  expect(() => context.unmarshal(document, { limits: { [limit]: value - 1 } })).toThrow(past(limit));
});

test("limits.entityExpansion can be lowered and raised", () => {
  const document = `<!DOCTYPE n [<!ENTITY e "${"x".repeat(1000)}">]><n><text>${"&e;".repeat(11_000)}</text></n>`;
  expect(() => context.unmarshal(document)).toThrow(past("entityExpansion"));
  expect(context.unmarshal(document, { as: t.Node, limits: { entityExpansion: 2e7 } }).getText()).toHaveLength(11e6);
});

test("a limit given as undefined keeps its default", () => {
  expect(() => context.unmarshal("<n>".repeat(5000), { limits: { depth: undefined } })).toThrow(past("depth"));
});

test("the error for limits.issues holds those found so far", () => {
  const document = `<n>${'<n integer="x"/>'.repeat(3)}</n>`;
  expect(() => context.unmarshal(document, { limits: { issues: 3 } })).toThrow(
    expect.objectContaining({ name: "ValidationError" }),
  );
  const issues = [
    expect.objectContaining({ path: "/n/n/@integer" }),
    expect.objectContaining({ path: "/n/n[2]/@integer" }),
  ];
  expect(() => context.unmarshal(document, { limits: { issues: 2 } })).toThrow(
    expect.objectContaining({ limit: "issues", issues }),
  );
});

describe("objects deeper than the call stack", () => {
  const LEVELS = 20_000;
  const deep = chain(LEVELS);

  test("go past limits.depth when written, validated or turned to and from JSON", () => {
    expect(() => context.marshal(deep)).toThrow(past("depth"));
    expect(() => context.validate(deep)).toThrow(past("depth"));
    expect(() => context.toJSON(deep)).toThrow(past("depth"));
    let json = {};
    for (let i = 0; i < LEVELS; i++) json = { n: [json] };
    expect(() => context.fromJSON(json, { as: t.Node })).toThrow(past("depth"));
  });

  test("work once the limit is raised", () => {
    const limits = { depth: LEVELS };
    expect(equals(context.unmarshal(context.marshal(deep, { limits }), { limits }), clone(deep))).toBe(true);
    expect([...walk(deep)].length).toBe(LEVELS - 1);
  });
});

describe.each([1, 2, 100])("a cycle of %i objects", (length) => {
  const root = chain(length);
  let last = root;
  while (last.isSetN()) [last] = last.getN();
  last.getN().push(root);
  const issue = { code: "cycle", path: "/n".repeat(length + 1) };

  test("is an issue, which validate: false does not excuse", () => {
    expect(context.validate(root)).toMatchObject([issue]);
    const refusal = expect.objectContaining({
      name: "ValidationError",
      issues: [expect.objectContaining({ code: "cycle" })],
    });
    expect(() => context.marshal(root, { validate: false })).toThrow(refusal);
    expect(() => context.toJSON(root)).toThrow(refusal);
  });

  test("is walked once, cloned and compared", () => {
    expect([...walk(root)]).toHaveLength(length - 1);
    expect(equals(clone(root), root)).toBe(true);
  });
});

test("an object that stands in two places is no cycle", () => {
  const shared = chain(40);
  expect(context.validate(new t.Node({ n: [shared, shared] }))).toEqual([]);
});
