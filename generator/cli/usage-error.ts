/** The call is at fault, not the input: exit status 2. */
export class UsageError extends Error {}
