import { Validator } from "../../engine/validate/validator.js";
import type { ValueScope } from "../../values/datatypes/simple-type.js";
import { LimitError } from "../../xml/errors.js";
import { withDefaultLimits } from "../../xml/limits.js";
import type { Meter } from "../../xpath/evaluation/context.js";

/** The steps so far in the document that each validator is at. */
const spent = new WeakMap<Validator, number>();

/** Holds the regular expressions of a document's assertions to `limits.ruleSteps`; those of a lone value to its default. */
export function regexMeterFor(scope: ValueScope): Meter {
  let alone = 0;
  return {
    spend(steps) {
      if (scope instanceof Validator) {
        const total = (spent.get(scope) ?? 0) + steps;
        spent.set(scope, total);
        if (total > scope.limits.ruleSteps) throw scope.pastLimit("ruleSteps");
      } else {
        const { ruleSteps } = withDefaultLimits();
        if ((alone += steps) > ruleSteps) throw new LimitError("ruleSteps", ruleSteps);
      }
    },
  };
}
