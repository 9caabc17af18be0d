import type { Plugin } from "vite";
import plugin, { type PluginOptions } from "./unplugin.js";

export type { PluginOptions };

/**
 * Returns a Vite plugin that generates the bindings before each build, and again when a schema or another input
 * changes. Without `schemas`, it reads the project's `xsdbind.config.*`.
 *
 * @example
 * ```ts
 * import xsdbind from "xsdbind/vite";
 *
 * // vite.config.ts
 * export default { plugins: [xsdbind({ schemas: ["shop.xsd"], out: "src/bindings" })] };
 * ```
 */
export default function xsdbind(options?: PluginOptions): Plugin {
  return plugin.vite(options);
}
