import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import type { Plugin, PluginInput } from "xsdbind/generator";
import { dataDictionary } from "../../../examples/plugins/data-dictionary.js";
import { runAllJobs } from "../../../generator/job/run-all-jobs.js";
import esbuildPlugin from "../../../generator/plugin/esbuild.js";
import { cli, errorsOf, generateIn, outside, read, SHOP, write, xsd } from "../../support/project.js";

const project = outside();
const shop = (files = {}) => project({ "shop.xsd": SHOP, ...files });
const emitting = (files: Record<string, string>, name = "p"): Plugin => ({
  name,
  generate: ({ emit }) => Object.entries(files).forEach(([file, text]) => emit(file, text)),
});
const run = (at: string, ...plugins: Plugin[]) => generateIn(at, "shop", { plugins });
const messageOf = async (failing: Promise<unknown>) => (await errorsOf(failing)).map(({ message }) => message).join();

test("files are written, checked, replaced although no input has changed, and removed", async () => {
  const at = shop();
  await run(at, emitting({ "a/b.txt": "1" }));
  expect(await run(at, emitting({ "a/b.txt": "1" }))).toMatchObject({ written: [], skipped: false });
  const changed = emitting({ "a/b.txt": "2" });
  expect((await generateIn(at, "shop", { plugins: [changed], check: true })).written).toEqual(["a/b.txt"]);
  expect(read(at, "shop/a/b.txt")).toBe("1");
  await run(at, changed);
  expect(read(at, "shop/a/b.txt")).toBe("2");
  expect((await generateIn(at, "shop")).removed).toEqual(["a/b.txt"]);
});

test("an error names the plugin, keeps its cause, and leaves nothing written", async () => {
  const [at, cause] = [shop(), new Error("no luck")];
  const failing = run(at, emitting({ "a.txt": "" }), { name: "bad", generate: () => Promise.reject(cause) });
  expect(await messageOf(failing)).toBe('The plugin "bad" failed: no luck');
  await expect(failing).rejects.toHaveProperty("cause", cause);
  expect(fs.existsSync(path.join(at, "shop"))).toBe(false);
});

test("emit refuses paths that lead outside, are not portable or are taken, and calls that come late", async () => {
  const refused = {
    "within the output": ["../x", "a/../../x", "/x", "C:/x", "a\\b", "", "a//b", "./a"],
    "not every system": ["nul.txt", "a/COM1/b", "index.ts.", "a ", "a?", "a\nb"],
    "temporary folders": [".xsdbind-1-abcdef/new-0"],
    "which xsdbind writes": ["index.ts", "INDEX.ts", "shop", "index.ts/a", "xsdbind.manifest.json"],
    'which the plugin "p" writes': ["docs/\u00e9.md", "DOCS/e\u0301.md", "docs"],
  };
  let late: PluginInput["emit"] | undefined;
  const generate = ({ emit }: PluginInput) => {
    for (const [reason, files] of Object.entries(refused))
      for (const file of files) expect(() => emit(file, ""), file).toThrow(reason);
    expect(() => emit("a", undefined as never)).toThrow("both strings");
    late = emit;
  };
  await run(shop(), emitting({ "docs/\u00e9.md": "" }), { name: "q", generate });
  expect(() => late!("late.txt", "")).toThrow('the plugin "q" has finished');
});

test("a user's file, an edited file and a symbolic link are left alone", async () => {
  const at = shop({ "shop/mine.txt": "mine", "elsewhere/keep": "" });
  fs.symlinkSync(path.join(at, "elsewhere"), path.join(at, "shop/link"), "junction");
  const message = await messageOf(run(at, emitting({ "mine.txt": "", "link/a.txt": "" })));
  expect(message).toMatch(/did not write this file.*symbolic link|symbolic link.*did not write this file/);
  await run(at, emitting({ "a.txt": "1" }));
  write(at, { "shop/a.txt": "edited" });
  expect(await messageOf(run(at, emitting({ "a.txt": "1" })))).toContain("it was edited");
  await run(at);
  expect([read(at, "shop/a.txt"), read(at, "shop/mine.txt")]).toEqual(["edited", "mine"]);
});

test.each([
  [{}, "plugins must be a list of plugins, not an object."],
  [[() => 1], "plugins[0] must be an object with a name and a function generate, not a function."],
  [[{ generate() {} }], "plugins[0].name must be a string that is not empty, not undefined."],
  [[{ name: "a" }], "plugins[0].generate must be a function, not undefined."],
  [[emitting({}), emitting({})], 'Two plugins have the name "p".'],
])("wrong plugins are refused: %#", async (plugins, message) => {
  expect(await messageOf(generateIn(shop(), "shop", { plugins: plugins as never }))).toBe(message);
});

test("a plugin may be an instance with state, and needs no adapter that it does not call", async () => {
  class Counter {
    readonly name = "counter";
    readonly self = this;
    generate({ elements, emit }: PluginInput) {
      emit(this.name, String(elements.length));
    }
  }
  const at = shop({ "money.ts": 'export { default } from "./shop/not-yet-written.js";' });
  await generateIn(at, "shop", {
    plugins: [new Counter()],
    mappings: { "shop:Money": { from: path.join(at, "money.ts") } },
  });
  expect(read(at, "shop/counter")).toBe("2");
});

test("a plugin tells shared modules from its own, and the example keeps schema text as text", async () => {
  const hostile = "a | b\n\n# &lt;script> [x](y) *z*";
  const at = shop({
    "more.xsd": xsd(
      "more",
      `<xs:element name="gift"><xs:annotation><xs:documentation>- A gift</xs:documentation></xs:annotation><xs:complexType><xs:sequence>
        <xs:element name="WRAP" type="shop:MemoType" maxOccurs="unbounded"><xs:annotation><xs:documentation>${hostile}</xs:documentation></xs:annotation></xs:element>
      </xs:sequence></xs:complexType></xs:element>`,
      ["shop"],
    ),
  });
  await generateIn(at, "shop");
  let found: unknown;
  const generate = ({ schema, moduleOf }: PluginInput) => {
    const gift = schema.element("gift")!;
    const local = gift.type.kind === "complex" ? gift.type.properties[0]!.elements : [];
    const views = [gift.type, schema.type("Money")!, schema.type("xs:int")!, ...local];
    found = views.map(moduleOf).map((module) => module && [module.isShared, module.importInto("a/b.ts")]);
  };
  const plugins = [{ name: "imports", generate }, dataDictionary()];
  await generateIn(at, "more", { shared: [path.join(at, "shop")], importExtension: ".js", plugins });
  expect(found).toEqual([
    [false, 'import * as more from "../more.js";'],
    [true, 'import { shop } from "../../shop/index.js";'],
    undefined,
    undefined,
  ]);
  expect(read(at, "more/dictionary.md")).toBe(String.raw`# Data dictionary

## more.Gift

\- A gift

| Property | XML name | Type | Occurs | Description |
| --- | --- | --- | --- | --- |
| wrap | WRAP | MemoType | 1..n | a \| b \# \<script\> \[x\](y) \*z\* |
`);
});

test("a config's plugin is watched and loaded afresh, and its error points into the config", async () => {
  const plugin = (body: string) => ({ "plugin.ts": `export const generate = ({ emit }: any) => ${body};` });
  const at = shop({
    "xsdbind.config.ts": `import { generate } from "./plugin.js";
      export default { schemas: ["shop.xsd"], out: "out", offline: true, format: false,
        plugins: [{ name: "mine", generate }] };`,
    ...plugin('emit("a.txt", "1")'),
  });
  const { dependencies } = await runAllJobs(
    { config: path.join(at, "xsdbind.config.ts"), options: {} },
    { onResult() {} },
  );
  expect([read(at, "out/a.txt"), dependencies.haveChanged]).toEqual(["1", false]);
  write(at, plugin('emit("../a.txt", "")'));
  expect(dependencies.haveChanged).toBe(true);
  const { status, err } = await cli(at, "generate");
  expect([status, err]).toEqual([1, expect.stringMatching(/xsdbind\.config\.ts:3:.*The plugin "mine" failed/)]);
});

test("a bundler's plugin passes plugins on", async () => {
  const at = shop();
  const job = {
    schemas: ["shop.xsd"],
    out: "out",
    offline: true,
    format: false,
    plugins: [emitting({ "a.txt": "1" })],
  };
  await build({ absWorkingDir: at, stdin: { contents: "" }, write: false, plugins: [esbuildPlugin(job)] });
  expect(read(at, "out/a.txt")).toBe("1");
});
