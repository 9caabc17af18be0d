import { fail, quote } from "../../../xpath/core/error.js";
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

/** A template that must give one of some words. The first stands in where the attribute is absent. */
export function compileChoice(
  template: Content | undefined,
  attribute: string,
  choices: readonly string[],
  environment: Environment,
): Evaluate<string> {
  const evaluate = compileTemplate(template ?? choices[0], environment);
  return (context) => {
    const word = evaluate(context).trim();
    if (choices.includes(word)) return word;
    return fail("XTDE0030", `${attribute} is ${quote(word)}; expected ${choices.filter(Boolean).join(" or ")}`);
  };
}
