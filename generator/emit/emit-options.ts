/** The folder, within standalone bindings, that holds the runtime. No module can have this name. */
export const RUNTIME_FOLDER = "xsdbind-runtime";

/** A copy of the runtime, among these bindings or shared ones. */
export interface RuntimeCopy {
  /** An absolute path, or a path within a package. */
  readonly folder: string;
  readonly ending: ".ts" | ".js";
}

export interface EmitOptions {
  /** The output folder, as an absolute path. Imports of the user's own files are made relative to it. */
  readonly out: string;
  /** What relative imports end in: `.js`, `.ts`, or nothing. */
  readonly extension: string;
  /** In place of the package. */
  readonly runtime?: RuntimeCopy | undefined;
  /** The modules of shared bindings, which the index and its context take in, whether or not the schema needs them. */
  readonly shared?: readonly { readonly name: string; readonly from: string }[] | undefined;
}
