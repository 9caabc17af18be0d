import type { ValidateOptions } from "../../engine/validate/options.js";
import { chooseRules } from "../../model/document-rules.js";
import type { Registry } from "../../model/registry.js";

/** Rules are never skipped in silence. */
export function refuseRules(registry: Registry, { rules }: ValidateOptions): void {
  if (!chooseRules(registry.rules, rules).size) return;
  throw new TypeError(
    "the Schematron rules of these bindings need the whole document; to stream without them, pass rules: false",
  );
}
