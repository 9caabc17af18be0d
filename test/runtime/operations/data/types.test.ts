import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { generate } from "xsdbind/generator";
import { workspace } from "../../../support/bind.js";
import { compile } from "../../../support/compile.js";
import { STUDIO } from "../../../support/studio.js";

const { folder } = workspace();

const MISTAKES = `import { create } from "xsdbind"; import { t } from "./index.js";
  create(t.Song, { title: "Tune" });
  create(t.Note, { pitch: "C", duration: 1, up: true, down: true });`;

test("the claims of usage.ts hold, and the compiler's errors say what is wrong", async () => {
  const usage = fs.readFileSync(new URL("usage.ts.txt", import.meta.url), "utf8");
  const out = folder();
  await generate({
    schemas: [STUDIO, fileURLToPath(new URL("wrappers.xsd", import.meta.url))],
    out,
    offline: true,
    format: false,
  });
  const files = Object.entries({ "usage.ts": usage, "mistakes.ts": MISTAKES }).map(([name, text]) => {
    fs.writeFileSync(path.join(out, name), text);
    return path.join(out, name);
  });
  const errors = compile(files);
  expect(errors.filter((error) => !error.includes("mistakes.ts"))).toEqual([]);
  expect(errors).toEqual([
    expect.stringContaining("Property 'scorePart' is missing"),
    expect.stringMatching(/'(up|down)'[^]*CannotGoWith<"(up|down)">/),
  ]);
});
