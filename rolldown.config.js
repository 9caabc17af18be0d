// Node takes about a millisecond to find and link each module, and the source has hundreds. So the package ships a few.
import fs from "node:fs";
import { defineConfig } from "rolldown";

const { bin, exports } = JSON.parse(fs.readFileSync(new URL("package.json", import.meta.url), "utf8"));
const entries = [bin.xsdbind, ...Object.values(exports).flatMap((entry) => entry.default ?? [])].map((file) =>
  file.replace(/^(\.\/)?dist\/|\.js$/g, ""),
);

export default defineConfig({
  input: Object.fromEntries(entries.map((entry) => [entry, `${entry}.ts`])),
  external: /^[^./](?!.*\.ts$)/,
  transform: { target: "es2022" },
  output: { dir: "dist", cleanDir: true, chunkFileNames: "chunks/[name].js", minifyInternalExports: false },
});
