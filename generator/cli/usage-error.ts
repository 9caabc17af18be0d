import { IN_OPTIONS } from "../diagnostics/diagnostic.js";
import { SchemaError } from "../diagnostics/schema-error.js";

/** The call is at fault, not the input: exit status 2. */
export class UsageError extends Error {}

/** Some flags prove wrong only once the schemas have been read. Undefined if anything but the flags is at fault. */
export function faultOfCall(error: unknown): UsageError | undefined {
  if (error instanceof UsageError) return error;
  if (!(error instanceof SchemaError)) return undefined;
  const errors = error.diagnostics.filter(({ severity }) => severity === "error");
  return errors.every(({ file }) => file === IN_OPTIONS.file)
    ? new UsageError(errors.map(({ message }) => message).join(" "))
    : undefined;
}
