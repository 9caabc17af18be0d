// Holds every legacy encoding to decoders that are not ours. It needs xmllint, a JDK and Chromium.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { charsetOf } from "../../../runtime/xml/charsets.js";
import { workspace } from "../../support/bind.js";
import { launchChromium } from "../../support/chromium.js";
import { LABELS } from "./legacy-labels.js";
import { difference, documentFor, summaryFor, textFor } from "./whole-repertoire.js";

/** The JDK has no decoder under any registered name of these. */
const UNKNOWN_TO_JAVA = ["ISO-8859-10", "ISO-8859-14", "MACINTOSH", "X-MAC-CYRILLIC"];

const folder = workspace().folder();
const fileFor = (label: string): string => path.join(folder, `${label}.xml`);
for (const label of LABELS) fs.writeFileSync(fileFor(label), documentFor(label));
execFileSync("java", [path.join(import.meta.dirname, "ReadText.java"), ...LABELS.map(fileFor)]);

const browser = await launchChromium();
afterAll(() => browser.close());
const page = await browser.newPage();
const entryPoints = [path.join(import.meta.dirname, "whole-repertoire.ts")];
const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, globalName: "repertoires" });
await page.addScriptTag({ content: outputFiles[0]!.text });

describe.each(LABELS)("%s", (label) => {
  test("libxml2 reads what was written", () => {
    const { stdout, stderr } = spawnSync("xmllint", ["--nonet", "--xpath", "string(/r)", fileFor(label)], {
      encoding: "utf8",
    });
    expect(stderr.slice(0, 300)).toBe("");
    expect(difference(textFor(label), stdout.trimEnd())).toBe("");
  });

  test("Java reads what was written", () => {
    const text = fs.readFileSync(`${fileFor(label)}.txt`, "utf8");
    if (text === "unsupported") expect(UNKNOWN_TO_JAVA).toContain(charsetOf(label));
    else expect(difference(textFor(label), text)).toBe("");
  });

  test("Node and Chromium write the same bytes, and read them back", async () => {
    const here = summaryFor(label);
    const there: typeof here = await page.evaluate(`repertoires.summaryFor("${label}")`);
    expect([here.difference, there.difference, difference(here.repertoire, there.repertoire)]).toEqual(["", "", ""]);
  });
});
