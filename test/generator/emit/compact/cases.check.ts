import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/bind.js";
import { ROOT } from "../../../support/files.js";
import { behaviourOf } from "./behaviour.js";

const { bindFiles } = workspace();
const CASES = path.join(ROOT, "test/cases");
const sets = fs
  .readFileSync(path.join(CASES, "manifest.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(sets.filter(({ schemaValid = true }) => schemaValid))(
  "compact bindings of $name are like plain ones",
  async ({ schemas }) => {
    const files = schemas.map((file) => path.join(CASES, file));
    expect(behaviourOf(await bindFiles(files, { emit: "js", compact: true }))).toEqual(
      behaviourOf(await bindFiles(files)),
    );
  },
);
