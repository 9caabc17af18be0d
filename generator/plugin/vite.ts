import type { Plugin } from "vite";
import plugin, { type PluginOptions } from "./unplugin.js";

export type { PluginOptions };

/** Generates the bindings before Vite builds, and again when an input changes. */
export default function xsdbind(options?: PluginOptions): Plugin {
  return plugin.vite(options);
}
