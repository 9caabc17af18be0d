// A schema changes under a program that was written for its last version.
import { expect, test } from "vitest";
import { attribute, choice, element, repeated } from "../support/xsd.js";
import { one, root, schema, userProject } from "./support.js";

const { bind, cli, file } = userProject();

async function regenerated(before: string, after: string) {
  const flags = ["--out", "out", "--offline", "--no-format", "--emit", "js"];
  expect(cli(["generate", file("s.xsd", schema(before)), ...flags]).status).toBe(0);
  return bind(after);
}

test("getId reads the attribute after an element id has joined it", async () => {
  const { context } = await regenerated(root("", attribute("id")), root(one("id"), attribute("id")));
  expect(context.unmarshal('<r id="old"><id>new</id></r>').getId()).toBe("old");
});

test("JSON from before a choice grew still opens", async () => {
  const menu = (...names: string[]) => root(repeated(choice(...names.map((name) => element(name)))));
  const { context, m, write } = await regenerated(menu("soup", "salad"), menu("bread", "soup", "salad"));
  const stored = { soupOrSalad: [{ name: "salad", value: "green" }] };
  expect(write(context.fromJSON(stored, { as: m.R }))).toBe("<r><salad>green</salad></r>");
});
