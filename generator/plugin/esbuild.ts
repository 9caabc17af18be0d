import type { Plugin } from "esbuild";
import plugin, { type PluginOptions } from "./unplugin.js";

export type { PluginOptions };

/** Generates the bindings before esbuild builds, and again when an input changes. */
export default function xsdbind(options?: PluginOptions): Plugin {
  return plugin.esbuild(options);
}
