/** A place in a schema, catalog or config file. Lines and columns count from 1. */
export interface SourcePosition {
  /** An absolute path, or the address of a remote file. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The place of an option that comes from a call or a flag, and so stands in no file. */
export const IN_OPTIONS: SourcePosition = { file: "options", line: 1, column: 1 };

/** An error or a warning about the generator's input, with its position. */
export interface Diagnostic extends SourcePosition {
  /** An error stops the generator; a warning does not. */
  readonly severity: "error" | "warning";
  /** The kind of problem. If the XSD specification names the rule, this is that name, such as `src-resolve`. */
  readonly code: string;
  /** The explanation for people to read. */
  readonly message: string;
  /** For a SOAP operation or a Schematron rule that cannot be used: the lines of the file around the position. */
  readonly frame?: string;
}

export const BROKEN_OPERATION = "broken-operation";
export const STOPPED_RULE = "rules-unsupported";

/** The codes of warnings that cost a program a method or a check. They are always shown, with their frames. */
export const COSTLY_WARNINGS: readonly string[] = [BROKEN_OPERATION, STOPPED_RULE];

/** Collects the faults of one run, across its stages. */
export interface Reporter {
  error(code: string, message: string, at: SourcePosition): void;
  /** A broken rule that still leaves a sound binding: a warning, and an error with `strict`. */
  tolerate(code: string, message: string, at: SourcePosition): void;
  /** Worth knowing but breaks no rule: a warning even with `strict`. */
  warn(code: string, message: string, at: SourcePosition): void;
  /** Gives the text of a file that was read, for code frames. */
  addSource?(file: string, text: string): void;
}
