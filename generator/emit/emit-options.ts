/** The folder, within standalone bindings, that holds the runtime. No module can have this name. */
export const RUNTIME_FOLDER = "xsdbind-runtime";

/** Without extension. No module can have this name. */
export const RULES_FILE = "xsdbind-rules";

/** A copy of the runtime, among these bindings or shared ones. */
export interface RuntimeCopy {
  /** An absolute path, or a path within a package. */
  readonly folder: string;
  readonly ending: ".ts" | ".js";
  /** The newest entry for generated code that it has. A copy of release 0.1 does not say, and has only the first. */
  readonly codegen?: 2;
  /** Whether it has the entry `soap`. */
  readonly soap?: true | undefined;
}

export interface EmitOptions {
  /** The output folder, as an absolute path. Imports of the user's own files are made relative to it. */
  readonly out: string;
  /** What relative imports end in: `.js`, `.ts`, or nothing. */
  readonly extension: string;
  /** In place of the package. */
  readonly runtime?: RuntimeCopy | undefined;
  /** Whether that is a copy of release 0.2 or earlier. */
  readonly isOldRuntime?: boolean | undefined;
  /** Whether the output has the file `RULES_FILE`, whose export `rules` every schema is to bring along. */
  readonly hasRules?: boolean | undefined;
  /** Whether to write the file of annotations. */
  readonly annotations?: boolean | undefined;
  /** The modules of shared bindings, which the index and its context take in, whether or not the schema needs them. */
  readonly shared?: readonly { readonly name: string; readonly from: string }[] | undefined;
}

/** Bindings that extend standalone ones of release 0.1 must make do with that release's runtime. */
export function codegenOf({ runtime }: EmitOptions): 1 | 2 {
  return runtime ? (runtime.codegen ?? 1) : 2;
}

/** The runtime of shared standalone bindings may lack SOAP. */
export function canHoldServices({ runtime }: Pick<EmitOptions, "runtime">): boolean {
  return !runtime || runtime.soap === true;
}
