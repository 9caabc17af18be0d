import { getSystemErrorMap } from "node:util";

/** "no such file or directory", without the call and the path that Node adds. */
export function explainSystemError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
