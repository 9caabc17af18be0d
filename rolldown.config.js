// Node takes about a millisecond to find and link each module, and the source has hundreds. So the package ships a few.
import fs from "node:fs";
import { defineConfig } from "rolldown";

const { bin, exports } = JSON.parse(fs.readFileSync(new URL("package.json", import.meta.url), "utf8"));
const WORKER = "dist/generator/cli/documents/check-worker.js";
const entries = [bin.xsdbind, WORKER, ...Object.values(exports).flatMap((entry) => entry.default ?? [])].map((file) =>
  file.replace(/^(\.\/)?dist\/|\.js$/g, ""),
);
// No module has side effects, as package.json says, and so esbuild warns of an import that names nothing.
const dropBareImports = {
  name: "drop-bare-imports",
  // The line is left empty, so that the source map stays true.
  renderChunk: (code) => ({ code: code.replace(/^import "\.[^"]*";$/gm, ""), map: null }),
};
// One character beyond Latin-1 makes V8 hold a whole module in two bytes a character, and parse it more slowly.
// This runs after the source maps are made, so it must keep every line in place. Only columns after an escape shift.
const escapeWideCharacters = {
  name: "escape-wide-characters",
  generateBundle(_, bundle) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(bundle)) if (chunk.code) chunk.code = chunk.code.replace(/[^\0-\x7f]/g, escape);
  },
};
const common = {
  plugins: [dropBareImports, escapeWideCharacters],
  external: /^[^./](?!.*\.ts$)/,
  transform: { target: "es2022" },
};
// The maps are separate files, which Node reads only on request, and they point to the sources that the package ships.
const SOURCE_MAPS = { sourcemap: true, sourcemapExcludeSources: true };
// All that bindings import is one module.
const CORE = {
  name: "core",
  test: /runtime[\\/]codegen-v2\.ts$/,
  includeDependenciesRecursively: true,
};
const inputOf = (names) => Object.fromEntries(names.map((name) => [name, `${name}.ts`]));

export default defineConfig([
  {
    ...common,
    input: inputOf(entries),
    output: {
      ...SOURCE_MAPS,
      dir: "dist",
      cleanDir: true,
      chunkFileNames: "chunks/[name].js",
      minifyInternalExports: false,
      // They are in the declarations, and would only be scanned here.
      comments: { jsdoc: false },
      codeSplitting: { groups: [CORE] },
    },
  },
  // For tools that cannot require an ES module, such as Jest. Node and bundlers never load it: by the conditions
  // `module-sync` and `module` they take the ES build for `require` too, so that there is one copy of each class.
  {
    ...common,
    input: inputOf(entries.filter((name) => name.startsWith("runtime/"))),
    output: {
      ...SOURCE_MAPS,
      dir: "dist",
      format: "cjs",
      strict: true,
      entryFileNames: "[name].cjs",
      chunkFileNames: "chunks/[name].cjs",
    },
  },
]);
