import { type Issue, LimitError } from "../../xml/errors.js";
import { withinLimits } from "../../xpath/compile.js";
import { XPathError } from "../../xpath/core/error.js";
import { DataMap } from "./data-map.js";
import type { Positions } from "./issues.js";
import { type Finding, testOf } from "./rule.js";
import { RuleSession } from "./session.js";
import type { Spot } from "./spots.js";
import { Tracer } from "./tracer.js";

/**
 * The nth finding of a document is traced for `STEPS_OF_EACH + STEPS_OF_FIRST / n` steps. So a few findings can each read a
 * large document, and thousands that do cost little more.
 */
const STEPS_OF_FIRST = 200_000;
const STEPS_OF_EACH = 500;

/** In a session of its own, so that tracing can neither fail a check nor use up its steps. */
function spotsReadBy({ check, firing }: Finding, checked: RuleSession, ruleSteps: number): Iterable<Spot> {
  if (!firing) return [];
  const { document, numbering, options } = checked;
  const session = new RuleSession(document, numbering, { ...options, limits: { ...options.limits, ruleSteps } });
  for (const [variable, value] of checked.globals) session.globals.set(variable, value);
  const tracer = new Tracer(session);
  const test = testOf(check);
  try {
    withinLimits(() => tracer.traceTest(test, firing.lets, firing.environment.outermost(), firing.node));
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof XPathError)) throw error;
  }
  return tracer.read;
}

/** Gives each finding of a session its place in the data, if the document was written from objects. */
export function dataLocator(
  session: RuleSession,
  positions: Positions,
): (finding: Finding) => Pick<Issue, "dataPath" | "fields"> {
  const { objects } = session.options;
  if (!objects) return () => ({});
  const map = new DataMap(objects, session.document!, positions);
  let count = 0;
  return (finding) => ({
    dataPath: map.pathOf(finding.node),
    fields: map.fieldsOf(spotsReadBy(finding, session, STEPS_OF_EACH + STEPS_OF_FIRST / ++count)),
  });
}
