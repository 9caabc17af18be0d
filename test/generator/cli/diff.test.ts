import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { main } from "../../../generator/cli/main.js";
import { schema, workspace } from "../../support/bind.js";
import { element } from "../../support/xsd.js";

const folder = workspace().folder({
  "old.xsd": schema(element("r", "xs:int") + element("same")),
  "new.xsd": schema(element("r", "xs:long") + element("same")),
  "bad.xsd": schema(element("r", "t:Missing")),
});

afterEach(() => void vi.restoreAllMocks());

test.each([
  ["old.xsd new.xsd", 1, "/r: type xs:int → xs:long"],
  ["old.xsd new.xsd --fail-on old-documents", 0, "1 change"],
  ["new.xsd old.xsd --fail-on old-documents --format json", 1, '"path": "/r"'],
  ["old.xsd new.xsd --root same --fail-on change", 0, "No changes."],
  ["old.xsd new.xsd --root sam", 2, 'has a global element "sam"'],
  ["old.xsd", 2, "Name two versions"],
  ["old.xsd bad.xsd --fail-on none", 3, "bad.xsd does not load"],
])("diff %s exits with %i", async (line, status, text) => {
  const printed: string[] = [];
  for (const stream of ["log", "error"] as const)
    vi.spyOn(console, stream).mockImplementation((one) => printed.push(one));
  await main([
    "diff",
    "--offline",
    ...line.split(" ").map((word) => (word.endsWith(".xsd") ? path.join(folder, word) : word)),
  ]);
  const actual = process.exitCode ?? 0;
  process.exitCode = undefined;
  expect([actual, printed.join("\n")]).toEqual([status, expect.stringContaining(text)]);
});
