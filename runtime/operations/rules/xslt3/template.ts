import type { Evaluate } from "../../../xpath/evaluation/context.js";
import { joined } from "../construct.js";
import type { Content } from "../descriptors.js";
import type { Environment } from "../environment.js";
import { compileContent } from "../instructions.js";

/** An attribute value template. */
export function compileTemplate(template: Content | undefined, environment: Environment): Evaluate<string> {
  if (typeof template !== "object") return () => template ?? "";
  const evaluate = compileContent(template, environment);
  return (context) => joined(evaluate(context), "");
}
