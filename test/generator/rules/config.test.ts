import { expect, test } from "vitest";
import { FILES, SMALL } from "./files.js";
import { cli, outside, write } from "../../support/project.js";

const project = outside();

test("rules come from the config, and a change in any of their files makes the output stale", async () => {
  const job = { schemas: ["../shop.xsd"], out: "../out", rules: ["main.sch"], format: false, offline: true };
  const dir = project({ ...FILES, "rules/job.json": JSON.stringify(job) });
  const generate = (...flags: string[]) => cli(dir, "generate", "-c", "rules/job.json", ...flags);
  expect((await generate()).out).toContain("6 files written");
  expect((await generate()).out).toContain("up to date");
  write(dir, { "rules/small.sch": SMALL.replace("three", "3") });
  expect(await generate("--check")).toMatchObject({ status: 1, err: expect.stringContaining("xsdbind-rules.ts") });
  expect((await generate()).out).toContain("1 file written");
  expect((await generate("--skip-pattern", "small")).out).toContain("1 file written");
  for (const flag of ["--skip-pattern", "--phase"])
    expect(await generate(flag, "absent")).toMatchObject({ status: 2, err: expect.stringContaining("absent") });
});
