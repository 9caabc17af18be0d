import path from "node:path";
import { context } from "esbuild";
import { build, createServer } from "vite";
import { expect, test } from "vitest";
import { runAllJobs } from "../../generator/job/run-all-jobs.js";
import { rerunOnChange } from "../../generator/job/watch.js";
import esbuildPlugin from "../../generator/plugin/esbuild.js";
import vitePlugin from "../../generator/plugin/vite.js";
import { eventually, outside, read, ROOT, write, xsd } from "./support.js";

const project = outside();
const type = (name: string) => xsd("t", `<xs:complexType name="${name}"/>`);
const FILES = {
  "package.json": '{ "type": "module" }',
  "xsd/t.xsd": xsd("t", '<xs:include schemaLocation="../parts/part.xsd"/>'),
  "parts/part.xsd": type("First"),
  "main.ts": 'export * from "./out/index.js";',
};
const JOB = { schemas: ["xsd"], out: "out", offline: true, format: false };
const alias = { "xsdbind/codegen-v1": path.join(ROOT, "runtime/codegen-v1.ts") };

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
          onEnd(({ errors, outputFiles }) => void (outcome = errors[0]?.text ?? outputFiles![0]!.text)),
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

test("Vite's server generates as it starts, and serves the new bindings after a change", async () => {
  const dir = project(FILES);
  const server = await createServer({
    root: dir,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin(JOB)],
    resolve: { alias },
    server: { middlewareMode: true, ws: false },
  });
  const served = async () => (await server.transformRequest("/out/t/classes.ts"))?.code;
  try {
    expect(await served()).toContain("First");
    write(dir, { "parts/part.xsd": type("Second") });
    await eventually(async () => expect(await served()).toContain("Second"));
  } finally {
    await server.close();
  }
});
