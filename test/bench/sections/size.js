import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compiledBindings } from "../bindings.js";
import { PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";

/** The kilobytes of a browser bundle of all that these modules export. */
function bundled(modules, external = []) {
  const contents = modules.map((module) => `export * from ${JSON.stringify(module)};`).join("");
  const stdin = { contents, resolveDir: PROJECT };
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", tsconfigRaw: "{}", write: false };
  const code = buildSync({ ...options, stdin, external }).outputFiles[0].contents;
  return { minified: code.length / 1000, gzipped: gzipSync(code, { level: 9 }).length / 1000 };
}

export function size(workloads) {
  const core = ["xsdbind", "xsdbind/codegen-v1"];
  const runtime = bundled(core);
  printTable("Size, in kB", [
    { code: "runtime", ...runtime, gzipped: atMost(runtime.gzipped, 30) },
    { code: "runtime with XPath, for XSD 1.1", ...bundled([...core, "xsdbind/xpath-v1"]) },
    ...workloads.map((workload) => ({
      code: `${workload.name} bindings`,
      ...bundled([compiledBindings(workload)], ["xsdbind"]),
    })),
  ]);
}
