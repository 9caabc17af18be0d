// What a user's build configs import, written against release 0.2.
import esbuild from "xsdbind/esbuild";
import unplugin from "xsdbind/unplugin";
import vite, { type PluginOptions } from "xsdbind/vite";

const options: PluginOptions = { config: "xsdbind.config.ts", offline: true };

export const plugins = {
  vite: vite(options),
  esbuild: esbuild({ schemas: ["xsd"], out: "src/bindings" }),
  rollup: unplugin.rollup(),
  webpack: unplugin.webpack(options),
};
