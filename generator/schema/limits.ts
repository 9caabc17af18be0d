import type { SourcePosition } from "../diagnostics/diagnostic.js";

/** Levels of nested definitions and of references between them. It bounds recursion, in later stages too. */
const MAX_NESTING = 400;
/** Particles in a content model, or members in a union, once references are expanded. */
const MAX_EXPANSION = 100_000;

/** Ends the build, which reports it as its last error. */
export class SchemaTooLarge extends Error {
  readonly code: string;
  readonly position: SourcePosition;

  constructor(code: string, message: string, position: SourcePosition) {
    super(message);
    this.code = code;
    this.position = position;
  }
}

export function checkNesting(depth: number, at: SourcePosition): void {
  if (depth <= MAX_NESTING) return;
  const message = `Definitions here nest in, derive from or refer to one another more than ${MAX_NESTING} levels deep.`;
  throw new SchemaTooLarge("limit-nesting", message, at);
}

/** `parts` is a plural noun. */
export function checkExpansion(size: number, parts: string, at: SourcePosition): void {
  if (size <= MAX_EXPANSION) return;
  throw new SchemaTooLarge("limit-expansion", `This expands to more than ${MAX_EXPANSION} ${parts}.`, at);
}

/** Many models that each stay below the limit may not multiply a schema's size without bound either. */
export function checkTotalExpansion(written: number, expanded: number, at: SourcePosition): void {
  const allowed = 100 * (MAX_EXPANSION + written);
  if (expanded <= allowed) return;
  throw new SchemaTooLarge(
    "limit-expansion",
    `With this, the content models expand to more than ${allowed} particles.`,
    at,
  );
}
