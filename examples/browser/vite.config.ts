import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const RUNTIME = fileURLToPath(new URL("../../runtime/", import.meta.url));
const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:";

/** Only for the built page: the development server injects styles and opens a socket. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy],
  // Takes `xsdbind` from this repository's source. A project that has installed it needs no such setting.
  resolve: {
    alias: [
      { find: /^xsdbind$/, replacement: `${RUNTIME}index.ts` },
      { find: /^xsdbind\/(.+)/, replacement: `${RUNTIME}$1.ts` },
    ],
  },
});
