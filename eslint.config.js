import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports run one way: each folder lists the ones that it may not reach. */
const OUT_OF_REACH = {
  "generator/load": ["schema", "binding", "emit", "cli"],
  "generator/schema": ["binding", "emit", "cli"],
  "generator/binding": ["emit", "cli"],
  "generator/emit": ["cli"],
};
const forbid = (regex, message) => ({ "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] });

export default defineConfig(
  { ignores: ["**/dist", ".scratch"] },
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
  { files: ["generated/**", "test/releases/*/**"], rules: { "@typescript-eslint/no-useless-constructor": "off" } },
  { files: ["runtime/**"], rules: forbid("^[^.]|/generator/", "The runtime depends on nothing.") },
  Object.entries(OUT_OF_REACH).map(([folder, later]) => ({
    files: [`${folder}/**`],
    rules: forbid(`^(\\.\\./)+(${later.join("|")})/`, "A stage may import only earlier stages."),
  })),
);
