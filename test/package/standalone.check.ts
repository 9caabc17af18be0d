import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { joinRuntime } from "../../generator/standalone/join-runtime.js";
import { FILES } from "../generator/rules/files.js";
import { errorsOf, generateIn, node, ORDER, outside, xsd } from "../support/project.js";
import { workspace } from "../support/bind.js";
import { inRepository, run } from "./packed.js";

const { folder } = workspace();
const project = outside();

// A name that the joining had bound wrongly would show here; in a user's copy, `@ts-nocheck` would hide it.
test("the joined runtime compiles as strictly as its sources", () => {
  const dir = folder(Object.fromEntries(joinRuntime(inRepository("runtime"))));
  fs.writeFileSync(
    path.join(dir, "tsconfig.json"),
    JSON.stringify({
      extends: inRepository("tsconfig.json"),
      include: ["."],
      compilerOptions: { noUnusedLocals: false },
    }),
  );
  expect(run(dir, process.execPath, inRepository("node_modules/typescript/bin/tsc"))).toBe("");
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
