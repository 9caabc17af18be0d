import type { InputFile } from "../load/input-files.js";

/** Follows the run of a job. */
export interface Observer {
  /** Receives the files on which the result depends, even if the run then fails. */
  readonly onInputs?: ((inputs: readonly InputFile[]) => void) | undefined;
  /** Is awaited before each step. Steps are synchronous, so this is when a display can be drawn. */
  readonly onProgress?: ((step: string) => Promise<void>) | undefined;
}
