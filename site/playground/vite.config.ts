import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "connect-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only for the built page: the development server injects styles and opens a socket. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy],
  // What the emitter takes from Node.
  resolve: {
    alias: [
      // ts-morph brings this package, for the same purpose.
      { find: /^node:path$/, replacement: "path-browserify" },
      // The generator's own module only loads the package through `createRequire`.
      { find: /^\.\/ts-morph\.js$/, replacement: "ts-morph" },
      { find: /^prettier$/, replacement: fileURLToPath(new URL("shims/prettier.ts", import.meta.url)) },
    ],
  },
  // Only a module worker can load ts-morph and prettier on demand.
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 8000, modulePreload: { polyfill: false } },
});
