import { expect, test } from "vitest";
import type { Issue } from "xsdbind";
import { loadFiles } from "../../../support/load.js";
import { STUDIO } from "../../../support/studio.js";

const { context, t } = await loadFiles([STUDIO]);
const song = { version: "2", title: { value: "Tune" }, scorePart: 1 };

test("null is absent where empty values are tolerated, unless it is nil", () => {
  const json = { ...song, copies: null, price: null, played: null, code: null, ended: null };
  const read = context.fromJSON(json, { as: t.Song, tolerate: ["empty"] });
  expect(read.toJSON()).toEqual({ $element: "{urn:t}song", ...song, ended: null });
  expect(() => context.fromJSON({ ...song, title: null }, { as: t.Song, tolerate: ["empty"] })).toThrow("required");
});

test.each(["copies", "price"])("otherwise the issue for %s speaks of null", (key) => {
  expect(() => context.fromJSON({ ...song, [key]: null }, { as: t.Song })).toThrow(
    new RegExp(`^/${key}: found null, but .* is not nillable \\(tolerate: \\["empty"\\]`),
  );
});

test("onIssue hears of faults of shape and of validity, however many, and reading goes on", () => {
  const issues: Issue[] = [];
  const options = { as: t.Song, limits: { issues: 1 }, onIssue: (issue: Issue) => issues.push(issue) };
  const read = context.fromJSON({ ...song, copies: "x", titel: 1, code: "a1" }, options);
  expect(issues.map(({ code }) => code)).toEqual(["invalid-value", "invalid-json", "facet-pattern"]);
  expect([read.isSetCopies(), read.getCode()]).toEqual([false, "a1"]);
  for (const json of [[], { $element: "{urn:t}drum", size: 1 }])
    expect(() => context.fromJSON(json, options)).toThrow(expect.objectContaining({ name: "ValidationError" }));
});
