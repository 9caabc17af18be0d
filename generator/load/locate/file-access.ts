import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SourceElement } from "../documents.js";
import { InputFiles } from "../input-files.js";
import type { AccessOptions } from "../options.js";
import { parseXml } from "../parse-xml.js";
import { SchemaCache } from "../remote/cache.js";
import { Catalogs } from "./catalogs.js";
import { FileOpener, type Parse, type ParsedFile } from "./file-opener.js";
import { Locator } from "./locator.js";

export interface XmlFile extends ParsedFile {
  readonly root: SourceElement;
}

/** The catalogs, cache and limits of one run, through which files of any kind are found. */
export class FileAccess {
  readonly inputs: InputFiles;
  readonly #catalogs: Catalogs;
  readonly #cache: SchemaCache;
  readonly #reporter: Reporter;

  constructor(options: AccessOptions, reporter: Reporter) {
    this.inputs = new InputFiles(options.limits);
    this.#catalogs = new Catalogs(options.catalogs ?? [], this.inputs, reporter);
    this.#cache = new SchemaCache(options, this.inputs, reporter);
    this.#reporter = reporter;
  }

  /** The remote addresses that were wanted and not got, sorted. */
  get missedDownloads(): string[] {
    return [...this.#cache.missed].sort();
  }

  /** Finds the files that `parse` reads. */
  locator<Source extends ParsedFile>(parse: Parse<Source>): Locator<Source> {
    return new Locator(this.#catalogs, new FileOpener(parse, this.inputs, this.#cache, this.#reporter), this.#reporter);
  }

  /** Finds well-formed XML of any vocabulary. */
  xmlLocator(): Locator<XmlFile> {
    return this.locator((bytes, file) => {
      const root = parseXml(bytes, file, this.inputs.limits, this.#reporter);
      return root && { file, root };
    });
  }

  /** Stores the downloads that proved usable. */
  save(): void {
    this.#cache.save();
  }

  close(): Promise<void> {
    return this.#cache.close();
  }
}
