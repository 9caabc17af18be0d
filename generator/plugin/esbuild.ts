import type { Plugin } from "esbuild";
import plugin, { type PluginOptions } from "./unplugin.js";

export type { PluginOptions };

/**
 * Returns an esbuild plugin that generates the bindings before each build, and in watch mode again when an input
 * changes. Without `schemas`, it reads the project's `xsdbind.config.*`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { build } from "esbuild";
 * import xsdbind from "xsdbind/esbuild";
 *
 * await build({
 *   absWorkingDir: process.cwd(),
 *   entryPoints: ["src/bindings/index.ts"],
 *   outfile: "out/bindings.js",
 *   bundle: true,
 *   packages: "external",
 *   plugins: [xsdbind({ schemas: ["shop.xsd"], out: "src/bindings" })],
 * });
 * console.log(readFileSync("out/bindings.js", "utf8").includes("getCustomer()")); // => true
 * ```
 */
export default function xsdbind(options?: PluginOptions): Plugin {
  return plugin.esbuild(options);
}
