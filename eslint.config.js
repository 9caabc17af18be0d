import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { layers } from "./scripts/layers.js";

export default defineConfig(
  { ignores: ["**/dist", ".scratch", "site/.vitepress/{.temp,cache}"] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Hot loops index arrays whose bounds they have just checked.
      "@typescript-eslint/no-non-null-assertion": "off",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["runtime/**", "generator/**", "generated/**", "examples/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // Those constructors narrow the type of the initial values.
  {
    files: ["generated/**", "examples/browser/bindings/**", "test/releases/*/**"],
    rules: { "@typescript-eslint/no-useless-constructor": "off" },
  },
  { files: ["test/releases/*/commonjs/**"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["runtime/**", "generator/**"],
    plugins: { xsdbind: { rules: { layers } } },
    rules: { "xsdbind/layers": "error" },
  },
);
