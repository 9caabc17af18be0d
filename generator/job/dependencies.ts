import fs from "node:fs";
import path from "node:path";
import { expandGlobs, listedFiles } from "../config/expand-globs.js";
import type { GenerateOptions } from "../config/options.js";
import { filesForImport } from "../config/resolve-paths.js";
import { expandInputs } from "../load/expand-inputs.js";
import { globOf, splitAtFolder } from "../load/globs.js";
import { type InputFile, InputFiles, inputsUnchanged } from "../load/input-files.js";
import { formatConfigFiles } from "./project-settings.js";

/** Changes when a folder or a glob comes to stand for other files. */
function filesFound(options: GenerateOptions): string {
  return [...expandInputs(options), ...listedFiles(expandGlobs(options))].join();
}

/** What one run of all the jobs depended on, as it was when they read it. */
export class Dependencies {
  readonly #inputs = new Map<string, InputFile>();
  readonly #searches: { readonly options: GenerateOptions; readonly found: string }[] = [];

  /** Includes the files that were looked for and not found. */
  get files(): string[] {
    return [...this.#inputs.keys()];
  }

  /** Where a new file, at any depth, may be a new input. */
  get folders(): string[] {
    const searched = this.#searches
      .flatMap(({ options }) => [...options.schemas, ...listedFiles(options).filter(globOf)])
      .filter((input) => path.isAbsolute(input) && !this.#inputs.has(input));
    return [...new Set(searched.map((input) => (fs.existsSync(input) ? input : splitAtFolder(input).folder)))];
  }

  get haveChanged(): boolean {
    const findsOthers = this.#searches.some(({ options, found }) => filesFound(options) !== found);
    return findsOthers || !inputsUnchanged([...this.#inputs.values()]);
  }

  addInputs(inputs: readonly InputFile[]): void {
    for (const input of inputs) this.#inputs.set(input.path, input);
  }

  addFiles(files: readonly string[]): void {
    const reader = new InputFiles();
    for (const file of files) reader.read(file);
    this.addInputs(reader.list);
  }

  /** Must be called before the job runs, so that changes made during the run are noticed. */
  addJob(options: GenerateOptions): void {
    this.#searches.push({ options, found: filesFound(options) });
    const adapters = Object.values(options.mappings ?? {}).flatMap((how) => (typeof how === "string" ? [] : how.from));
    this.addFiles([...formatConfigFiles(options), ...adapters.filter(path.isAbsolute).flatMap(filesForImport)]);
  }
}
