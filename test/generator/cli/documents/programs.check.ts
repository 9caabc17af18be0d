import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { equals } from "xsdbind";
import { workspace } from "../../../support/bind.js";
import { compile } from "../../../support/compile.js";
import { ORDER } from "../../../support/load.js";
import { FILES } from "./files.js";
import { commandLine, SHOP } from "./run.js";

const job = {
  schemas: [SHOP],
  out: "bindings",
  classes: { "shop.Order": "Purchase" },
  mappings: { "xs:decimal": "number", "xs:dateTime": { from: "./adapter.ts" } },
};
const at = workspace().folder({
  ...FILES,
  "adapter.ts":
    "export default { parse: (text: string) => new Date(text), print: (date: Date) => date.toISOString() };",
  "one.config.json": JSON.stringify(job),
  "two.config.json": JSON.stringify([job, { ...job, out: "other" }]),
});
const run = commandLine(at);
const toTs = ["convert", "--offline", "good.xml", "--to", "ts"];

test("--to ts follows the names and mappings of a config file", async () => {
  await run(["generate", "--offline", "--config", "one.config.json"]);
  const flags = ["--config", "one.config.json", "--bindings", "./bindings/index.js", "-o", "order.ts"];
  expect(await run([...toTs, ...flags])).toEqual({ status: 0, stdout: "", stderr: "" });
  const file = path.join(at, "order.ts");
  expect(fs.readFileSync(file, "utf8")).toMatch(
    /create\(shop\.Purchase, .* price: 10\.5 .* payment: context\.fromJSON/s,
  );
  expect(compile([file])).toEqual([]);
  const { context } = await import(path.join(at, "bindings/index.ts"));
  expect(equals((await import(file)).default, context.unmarshal(ORDER))).toBe(true);
});

test.concurrent.each([
  [toTs, "Name a --schema, or a --config."],
  [[...toTs, "--config", "two.config.json"], "one job"],
  [["convert", "--schema", SHOP, "good.xml", "--to", "json", "--bindings", "x"], "--bindings needs --to ts."],
])("%j is a wrong call", async (args, message) => {
  expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
