import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { context, shop } from "../../../../generated/index.js";
import { workspace } from "../../../support/bind.js";

const EXAMPLES = fileURLToPath(new URL("../../../../examples", import.meta.url));
const ORDERS = fs.readFileSync(path.join(EXAMPLES, "documents/orders.xml"), "utf8");
const { folder } = workspace();

function runExample(document: string) {
  const here = folder({ "in.gz": gzipSync(document) });
  const [from, to] = [path.join(here, "in.gz"), path.join(here, "out.gz")];
  const script = path.join(EXAMPLES, "streaming/gzip.ts");
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", script, from, to], { encoding: "utf8" });
  return { status, stderr, output: () => context.unmarshal(gunzipSync(fs.readFileSync(to)), { as: shop.OrderBook }) };
}

test("the gzip example copies the orders in euros", () => {
  const { status, stderr, output } = runExample(ORDERS);
  expect([status, stderr]).toEqual([0, ""]);
  expect(
    output()
      .getOrder()
      .map((order) => order.getId()),
  ).toEqual(["A1", "A3"]);
});

test("the gzip example names a fault in the last order, and leaves no whole document", () => {
  const { status, stderr, output } = runExample(ORDERS.replace("2026-03-16", "tomorrow"));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^\S*in\.gz:\d+:\d+ \/orderBook\/order\[3\]\/placed: .*\n$/);
  expect(output).toThrow();
});
