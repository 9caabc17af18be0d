import path from "node:path";
import { expect, test } from "vitest";
import { cli, errorsOf, generateIn, node, ORDER, outside, SHOP, write, xsd } from "./support.js";

const project = outside();
const rules = (limit: number) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="s" uri="urn:shop"/><include href="small.sch"/>
  <pattern id="total"><rule context="s:order"><assert id="T1" test="s:total lt '${limit}'">too much</assert></rule></pattern>
</schema>`;
const SMALL = `<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="small">
  <rule context="s:count"><report id="C1" flag="warning" test=". = 3">three</report></rule></pattern>`;
const FILES = { "shop.xsd": SHOP, "rules/main.sch": rules(1), "rules/small.sch": SMALL };

test("rules come from the config, and a change in any of their files makes the output stale", async () => {
  const job = { schemas: ["../shop.xsd"], out: "../out", rules: ["main.sch"], format: false, offline: true };
  const dir = project({ ...FILES, "rules/job.json": JSON.stringify(job) });
  const generate = (...flags: string[]) => cli(dir, "generate", "-c", "rules/job.json", ...flags);
  expect((await generate()).out).toContain("5 files written");
  expect((await generate()).out).toContain("up to date");
  write(dir, { "rules/small.sch": SMALL.replace("three", "3") });
  expect(await generate("--check")).toMatchObject({ status: 1, err: expect.stringContaining("xsdbind-rules.ts") });
  expect((await generate()).out).toContain("1 file written");
  expect((await generate("--skip-pattern", "small")).out).toContain("1 file written");
  for (const flag of ["--skip-pattern", "--phase"])
    expect(await generate(flag, "absent")).toMatchObject({ status: 1, err: expect.stringContaining("absent") });
});

test("a standalone runtime holds the rules' engine, where the bindings that share it may need it", async () => {
  const dir = project({
    ...FILES,
    "package.json": '{ "type": "module" }',
    "app.xsd": xsd("app", "", ["shop"]),
    "use.js": `import { context } from "./app/index.js";
      try { context.unmarshal(${JSON.stringify(ORDER)}); } catch (error) { console.log(error.issues.map(({ rule }) => rule).join()); }`,
  });
  const options = { emit: "js", shared: [path.join(dir, "shop")], rules: [path.join(dir, "rules/main.sch")] } as const;
  await generateIn(dir, "shop", { standalone: true });
  expect((await errorsOf(generateIn(dir, "app", options)))[0]!.message).toContain("rules: []");
  await generateIn(dir, "shop", { standalone: true, emit: "js", rules: [] });
  await generateIn(dir, "app", options);
  expect(await node(dir, "use.js")).toContain("T1");
  const allShared = generateIn(dir, "shop", { ...options, out: path.join(dir, "none") });
  expect((await errorsOf(allShared))[0]!.message).toContain("all in shared bindings");
});
