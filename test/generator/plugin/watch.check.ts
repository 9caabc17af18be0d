import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { context } from "esbuild";
import { watch as watchWithRollup } from "rollup";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { runAllJobs } from "../../../generator/job/run-all-jobs.js";
import { rerunOnChange } from "../../../generator/job/watch.js";
import esbuildPlugin from "../../../generator/plugin/esbuild.js";
import unplugin from "../../../generator/plugin/unplugin.js";
import vitePlugin from "../../../generator/plugin/vite.js";
import { ROOT } from "../../support/files.js";
import { eventually, outside, read, write, xsd } from "../../support/project.js";

const project = outside();
const type = (name: string) => xsd("t", `<xs:complexType name="${name}"/>`);
const FILES = {
  "package.json": '{ "type": "module" }',
  "xsd/t.xsd": xsd("t", '<xs:include schemaLocation="../parts/part.xsd"/>'),
  "parts/part.xsd": type("First"),
  "main.ts": 'export * from "./out/index.js";',
};
const JOB = { schemas: ["xsd"], out: "out", offline: true, format: false };
const alias = { "xsdbind/codegen-v2": path.join(ROOT, "runtime/codegen-v2.ts") };

test("watching follows includes, missing files, folders and the config, and survives errors", async () => {
  const config = (more = {}) => ({ "xsdbind.config.js": `export default ${JSON.stringify({ ...JOB, ...more })}` });
  const dir = project({ ...FILES, ...config() });
  const errors: unknown[] = [];
  const rerun = async () => {
    const { dependencies, error } = await runAllJobs(
      { config: path.join(dir, "xsdbind.config.js"), options: {} },
      { onResult() {} },
    );
    if (error) errors.push(error.diagnostics[0]!.code);
    return dependencies;
  };
  const stop = new AbortController();
  const watching = rerunOnChange(await rerun(), rerun, stop.signal, (error) => errors.push(error));
  const yields = (files: Record<string, string>, text: string, file = "t/classes.ts") => {
    write(dir, files);
    return eventually(() => expect(read(dir, "out", file)).toContain(text));
  };
  try {
    await yields({ "parts/part.xsd": type("Second") }, "class Second");
    write(dir, { "parts/part.xsd": "<broken" });
    await eventually(() => expect(errors).toEqual(["malformed-xml"]));
    await yields(
      { "parts/part.xsd": xsd("t", '<xs:include schemaLocation="a/b/c.xsd"/><xs:complexType name="Third"/>') },
      "class Third",
    );
    await yields({ "parts/a/b/c.xsd": type("Deep") }, "class Deep");
    await yields({ "xsd/more/u.xsd": xsd("u", "") }, "./u.js", "index.ts");
    write(dir, { "xsdbind.config.js": "export default {" });
    await eventually(() => expect(errors).toEqual(["malformed-xml", "config"]));
    await yields(config({ classes: { "t.Deep": "Renamed" } }), "class Renamed");
  } finally {
    stop.abort();
    await watching;
  }
});

test("esbuild generates before the build, reports faults, and builds again on a change", async () => {
  const dir = project(FILES);
  let outcome = "";
  const builder = await context({
    absWorkingDir: dir,
    entryPoints: ["main.ts"],
    bundle: true,
    write: false,
    logLevel: "silent",
    external: ["xsdbind"],
    plugins: [
      esbuildPlugin(JOB),
      {
        name: "outcome",
        setup: ({ onEnd }) =>
          onEnd(
            ({ errors, warnings, outputFiles }) =>
              void (outcome = [...errors, ...warnings][0]?.text ?? outputFiles![0]!.text),
          ),
      },
    ],
  });
  try {
    await builder.watch();
    await eventually(() => expect(outcome).toContain("First"));
    write(dir, { "parts/part.xsd": "<broken" });
    await eventually(() => expect(outcome).toContain("not well-formed"));
    write(dir, { "parts/part.xsd": type("Second") });
    await eventually(() => expect(outcome).toContain("Second"));
  } finally {
    await builder.dispose();
  }
});

test("Vite generates from the config file before a build, and again while it watches", async () => {
  const dir = project({ ...FILES, "xsdbind.config.json": JSON.stringify(JOB) });
  const lib = { entry: "main.ts", formats: ["es" as const], fileName: "main" };
  const options = { lib, watch: {}, rolldownOptions: { external: /^xsdbind/ } };
  const watcher = await build({
    root: dir,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin()],
    build: options,
  });
  try {
    await eventually(() => expect(read(dir, "dist/main.js")).toContain("First"));
    // The watcher starts only once the build has ended.
    await eventually(() => {
      if (!read(dir, "out/t/classes.ts").includes("Second")) write(dir, { "parts/part.xsd": type("Second") });
      expect(read(dir, "dist/main.js")).toContain("Second");
    }, 500);
  } finally {
    await (watcher as { close(): Promise<void> }).close();
  }
});

const viteServerFor = (root: string) =>
  createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin(JOB)],
    resolve: { alias },
    server: { middlewareMode: true, ws: false },
  });

test("Vite's server generates as it starts, and serves the new bindings after a change", async () => {
  const dir = project(FILES);
  const server = await viteServerFor(dir);
  const served = async () => (await server.transformRequest("/out/t/classes.ts"))?.code;
  try {
    expect(await served()).toContain("First");
    write(dir, { "parts/part.xsd": type("Second") });
    await eventually(async () => expect(await served()).toContain("Second"));
  } finally {
    await server.close();
  }
});

test.each(["parts", "xsd", "."])("watching follows the folder %s when it is replaced by renaming", async (folder) => {
  const top = project({});
  const dir = path.join(top, "live");
  write(dir, FILES);
  const options = { ...JOB, schemas: [path.join(dir, "xsd")], out: path.join(top, "out") };
  const rerun = async () => (await runAllJobs({ config: undefined, options }, { onResult() {} })).dependencies;
  const stop = new AbortController();
  const watching = rerunOnChange(await rerun(), rerun, stop.signal, (error) => expect.unreachable(String(error)));
  onTestFinished(() => (stop.abort(), watching));
  const file = folder === "xsd" ? "xsd/t.xsd" : "parts/part.xsd";
  const replace = async (name: string, content: string) => {
    await setTimeout(200);
    write(path.join(top, name), { ...FILES, [file]: content });
    fs.renameSync(path.join(dir, folder), path.join(top, `before-${name}`));
    fs.renameSync(path.join(top, name, folder), path.join(dir, folder));
  };
  const yields = (name: string) => eventually(() => expect(read(top, "out/t/classes.ts")).toContain(name));
  await replace("same", FILES[file]);
  await setTimeout(400);
  write(dir, { [file]: type("Second") });
  await yields("Second");
  await replace("other", type("Third"));
  await yields("Third");
});

test("a restarted Vite server still follows the schemas, and a closed one does not", async () => {
  const dir = project(FILES);
  const server = await viteServerFor(dir);
  try {
    await server.restart();
    write(dir, { "parts/part.xsd": type("Second") });
    await eventually(() => expect(read(dir, "out/t/classes.ts")).toContain("Second"));
  } finally {
    await server.close();
  }
  write(dir, { "parts/part.xsd": type("Third") });
  await setTimeout(700);
  expect(read(dir, "out/t/classes.ts")).toContain("Second");
});

const JS_FILES = { ...FILES, "src/main.js": 'export * from "../out/index.js";' };

/** Each build's errors or code must follow the schema at once: no build may hold the classes of the one before. */
async function followsEachChange(dir: string, outcomes: string[]) {
  await eventually(() => expect(outcomes).not.toEqual([]));
  expect(outcomes[0]).toContain("class First");
  for (const [content, expected] of [
    [type("Second"), "class Second"],
    ["<broken", "not well-formed"],
    [type("Third"), "class Third"],
  ]) {
    // A build that the last output has set off may still be under way.
    for (let seen = 0; seen !== outcomes.length; await setTimeout(400)) seen = outcomes.length;
    outcomes.length = 0;
    write(dir, { "parts/part.xsd": content });
    await eventually(() => expect(outcomes).not.toEqual([]));
    expect(outcomes.at(-1)).toContain(expected);
  }
}

const JS_JOB = { ...JOB, emit: "js" } as const;

function webpackFor(dir: string, plugins = [unplugin.webpack(JS_JOB)]) {
  return webpack({
    mode: "development",
    devtool: false,
    context: path.join(dir, "src"),
    entry: "./main.js",
    output: { path: path.join(dir, "dist") },
    externals: /^xsdbind/,
    externalsType: "commonjs",
    infrastructureLogging: { level: "none" },
    plugins,
  });
}

const outcomeOf = (dir: string, error, stats) =>
  error?.message ?? stats.compilation.errors[0]?.message ?? read(dir, "dist/main.js");

test("webpack generates before it resolves, in a clean build and after a change", async () => {
  const dir = project(JS_FILES);
  const compiler = webpackFor(dir);
  const run = () => new Promise((resolve) => compiler.run((error, stats) => resolve(outcomeOf(dir, error, stats))));
  expect(await run()).toContain("class First");
  write(dir, { "parts/part.xsd": type("Second") });
  expect(await run()).toContain("class Second");
});

/** The plugins that Rsbuild would give to Rspack. They use only hooks that webpack has too. */
function pluginsFromRsbuild() {
  const config = { plugins: [] };
  unplugin.raw(JS_JOB, { framework: "rsbuild" }).rsbuild.setup({ modifyRspackConfig: (modify) => modify(config) });
  return config.plugins;
}

test("under Rsbuild, buildStart throws no error, which would end the watching", async () => {
  const dir = project({ "t.xsd": "<broken" });
  const job = { ...JOB, schemas: [dir], out: path.join(dir, "out") };
  await unplugin.raw(job, { framework: "rsbuild" }).buildStart.call({ addWatchFile() {} });
});

test.each([
  ["webpack", undefined],
  ["Rsbuild's plugin", pluginsFromRsbuild],
])("%s builds again on a change, and reports faults", async (_, plugins) => {
  const dir = project(JS_FILES);
  const outcomes: string[] = [];
  const watching = webpackFor(dir, plugins?.()).watch({}, (error, stats) =>
    outcomes.push(outcomeOf(dir, error, stats)),
  );
  onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
  await followsEachChange(dir, outcomes);
});

test("Rollup generates before the build, builds again on a change, and reports faults", async () => {
  const dir = project({ ...JS_FILES, "xsdbind.config.json": JSON.stringify({ ...JOB, emit: "js" }) });
  const outcomes: string[] = [];
  const watcher = watchWithRollup({
    input: path.join(dir, "src/main.js"),
    output: { dir: path.join(dir, "dist") },
    external: /^xsdbind/,
    onwarn() {},
    plugins: [unplugin.rollup({ config: path.join(dir, "xsdbind.config.json") })],
  });
  watcher.on("event", (event) => {
    if (event.code === "ERROR") outcomes.push(event.error.message);
    if (event.code === "BUNDLE_END") outcomes.push(read(dir, "dist/main.js"));
  });
  onTestFinished(() => watcher.close());
  await followsEachChange(dir, outcomes);
});
