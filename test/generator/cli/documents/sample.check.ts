import path from "node:path";
import { expect, test } from "vitest";
import { equals } from "xsdbind";
import { context } from "../../../../generated/index.js";
import { schema, workspace } from "../../../support/bind.js";
import { ROOT } from "../../../support/files.js";
import { FILES } from "./files.js";
import { commandLine, SHOP } from "./run.js";

const at = workspace().folder({
  ...FILES,
  "endless.xsd": schema(
    '<xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="t:r"/></xs:sequence></xs:complexType></xs:element>',
  ),
});
const run = commandLine(at);
const sample = (...args: string[]) => run(["sample", "--offline", "--schema", SHOP, ...args]);

test("the three forms are one document, which the seed and the fill decide", async () => {
  const bindings = path.join(ROOT, "generated/index.js");
  const [xml, json, , reseeded, required] = await Promise.all([
    sample("order"),
    sample("order", "--to", "json"),
    sample("order", "--to", "ts", "--bindings", bindings, "-o", "order.ts"),
    sample("order", "--seed", "2"),
    sample("order", "--fill", "required"),
  ]);
  const order = context.unmarshal(xml.stdout);
  expect(equals(context.fromJSON(JSON.parse(json.stdout)), order)).toBe(true);
  expect(equals((await import(path.join(at, "order.ts"))).default, order)).toBe(true);
  for (const { stdout } of [reseeded, required]) expect(equals(context.unmarshal(stdout), order)).toBe(false);
});

test.concurrent.each([
  [["ordre"], 2, 'Did you mean "order"?'],
  [[], 2, "Name one element."],
  [["order", "--seed", "1.5"], 2, "--seed needs a whole number"],
  [["r", "--schema", "endless.xsd"], 1, "no valid sample"],
])("%j exits with %i", async (args, status, message) => {
  expect(await sample(...args)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});
