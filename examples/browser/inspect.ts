import { type Issue, LimitError, ValidationError, XmlSyntaxError } from "xsdbind";
import { context } from "../../generated/index.js";

export type Finding = Pick<Issue, "message"> & Partial<Issue>;

export interface Inspection {
  readonly issues: readonly Finding[];
  /** Both are empty where the document could not be opened. */
  readonly json: string;
  readonly xml: string;
}

function findingsOf(error: unknown): readonly Finding[] {
  if (error instanceof XmlSyntaxError) return [{ message: error.reason, line: error.line, column: error.column }];
  if (error instanceof ValidationError) return error.issues;
  if (error instanceof LimitError) return [{ message: error.message }];
  throw error;
}

/** Opens a document even if it is not valid, and writes it in both forms. */
export function inspect(text: string): Inspection {
  const issues: Issue[] = [];
  try {
    const root = context.unmarshal(text, { onIssue: (issue) => issues.push(issue) });
    return {
      issues,
      json: JSON.stringify(context.toJSON(root), undefined, 2),
      xml: context.marshal(root, { indent: 2, validate: false }),
    };
  } catch (error) {
    return { issues: [...issues, ...findingsOf(error)], json: "", xml: "" };
  }
}
