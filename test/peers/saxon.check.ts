// Saxon-HE 9.9 must give the outcomes that the unit tests of XPath 3.1 and XSLT expect, or those noted for it.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { DOCUMENT, SHARED_CASES } from "../runtime/xpath/v3/cases.js";
import { stylesheetOf } from "../runtime/xpath/v3/programs.js";
import { workspace } from "../support/bind.js";
import { run } from "./support/programs.js";

const SAXON = "/usr/share/java/Saxon-HE.jar";
const DRIVER = fileURLToPath(new URL("saxon/Transform.java", import.meta.url));

const { folder } = workspace();

describe.runIf(fs.existsSync(SAXON))("Saxon", () => {
  test("gives the value or the error that each case expects", async () => {
    const cases = Object.values(SHARED_CASES).flat();
    const dir = folder({ input: [DOCUMENT, ...cases.map(({ program }) => stylesheetOf(program))].join("\0") });
    await run(dir, "java", ["-XX:TieredStopAtLevel=1", "-cp", SAXON, DRIVER, "input", "output"]);
    const outcomes = fs.readFileSync(path.join(dir, "output"), "utf8").split("\0");
    const differences = cases
      .map(({ source, saxonOutcome }, index) => ({ source, expected: saxonOutcome, found: outcomes[index]?.trim() }))
      .filter(({ expected, found }) => found !== expected);
    expect(differences).toEqual([]);
  });
});
