export interface EmitOptions {
  /** The output folder, as an absolute path. Imports of the user's own files are made relative to it. */
  readonly out: string;
  /** What relative imports end in: `.js`, `.ts`, or nothing. */
  readonly extension: string;
  /** Where the runtime's versioned entries are: the package's name, or an absolute folder. */
  readonly runtime: string;
}
