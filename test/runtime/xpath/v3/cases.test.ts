import { describe, expect, test } from "vitest";
import { rulesWorkspace } from "../../operations/rules/support.js";
import { DOCUMENT, HIGHER_ORDER_CASES, SHARED_CASES } from "./cases.js";
import { type Program, rulesOf } from "./programs.js";

const { messages } = rulesWorkspace();

/** The value, or the code of the error, whether that is raised by loading the rules or by running them. */
async function outcomeOf(program: Program): Promise<string> {
  const text = await messages(rulesOf(program), DOCUMENT).then(String, (error: Error) => error.message);
  const code = /\(([A-Z]{4}\d{4}|unsupported)\)/.exec(text)?.[1];
  return code && !text.startsWith("=") ? `error ${code}` : text;
}

describe.each(Object.entries({ ...SHARED_CASES, "higher-order functions": HIGHER_ORDER_CASES }))("%s", (_, cases) => {
  for (const { source, program, outcome } of cases) {
    test(source, async () => expect(await outcomeOf(program)).toBe(outcome));
  }
});
