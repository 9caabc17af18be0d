import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { context, shop } from "../../../../generated/index.js";
import { ROOT } from "../../../support/files.js";
import { ORDER } from "../../../support/load.js";

const { version, vendor, validate } = shop.Order["~standard"];
const order = () => JSON.parse(JSON.stringify(context.unmarshal(ORDER)));

test("valid JSON gives an instance", () => {
  expect([version, vendor]).toEqual([1, "xsdbind"]);
  expect(validate(order())).toEqual({ value: expect.any(shop.Order) });
});

test.each([
  [(json) => (json.id = "1"), ["id"]],
  [(json) => delete json.id, ["id"]],
  [(json) => delete json.customer.name, ["customer", "name"]],
  [(json) => (json.placed = "soon"), ["placed"]],
  [(json) => (json.replaces = "Z9"), ["replaces"]],
  [(json) => (json["a/b"] = 1), ["a/b"]],
  [(json) => (json.itemOrDiscountOrNote[2].value.quantity = 0), ["itemOrDiscountOrNote", 2, "value", "quantity"]],
  [(json) => (json.itemOrDiscountOrNote[2].value.sku = "?"), ["itemOrDiscountOrNote", 2, "value", "sku"]],
  [(json) => (json.itemOrDiscountOrNote[1].value = true), ["itemOrDiscountOrNote", 1, "value"]],
  [(json) => delete json.payment.holder, ["payment", "holder"]],
])("an issue's path leads to its field: %#", (edit, path) => {
  const json = order();
  edit(json);
  expect(validate(json)).toEqual({ issues: [{ message: expect.any(String), path }] });
});

test.each([undefined, null, 1, "order", []])("%j gives an issue", (json) => {
  expect(validate(json).issues).toHaveLength(1);
});

test("an abstract class takes its subclasses", () => {
  const { validate } = shop.Payment["~standard"];
  expect(validate({ $element: "transfer", iban: "X" })).toEqual({ value: expect.any(shop.Transfer) });
  expect(validate({}).issues).toHaveLength(1);
});

test("a class has the specification's type, with its instance as the output", () => {
  const file = fileURLToPath(new URL("standard-types.ts", import.meta.url));
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [], files: [file] }, ts.sys, ROOT);
  const program = ts.createProgram([file], { ...options, types: [] });
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test("a subclass validates to an instance of itself", () => {
  class Regular extends shop.Customer {}
  expect(Regular["~standard"].validate({ name: "Ada" }).value).toBeInstanceOf(Regular);
});
