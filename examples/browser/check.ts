import { type DataPath, type Issue, isWarning, LimitError, ValidationError } from "xsdbind";
import { context, invoice } from "./bindings/index.js";

export interface Problem {
  readonly message: string;
  readonly rule?: string | undefined;
  readonly isWarning: boolean;
  /** The fields to mark. */
  readonly fields: readonly DataPath[];
}

export interface Verdict {
  readonly problems: readonly Problem[];
  /** Empty unless the invoice can be sent. */
  readonly xml: string;
}

/** A rule's finding lists the fields that its test read. Any other issue is about one field. */
function problemOf(issue: Issue): Problem {
  const { message, rule, fields, dataPath } = issue;
  return { message, rule, isWarning: isWarning(issue), fields: fields?.length ? fields : [dataPath ?? []] };
}

/** Checks what the form holds against the schema, and then against the rules. */
export function check(data: unknown): Verdict {
  try {
    const root = context.fromJSON(data, { as: invoice.Invoice, validate: false });
    const problems = context.validate(root).map(problemOf);
    return { problems, xml: problems.every(({ isWarning }) => isWarning) ? context.marshal(root, { indent: 2 }) : "" };
  } catch (error) {
    if (error instanceof ValidationError) return { problems: error.issues.map(problemOf), xml: "" };
    if (error instanceof LimitError)
      return { problems: [{ message: error.message, isWarning: false, fields: [] }], xml: "" };
    throw error;
  }
}
