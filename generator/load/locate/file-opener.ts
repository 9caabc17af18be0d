import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { displayPath, startOf } from "../../diagnostics/format.js";
import { suggestFile } from "../nearby-files.js";
import { isRemote } from "../urls.js";
import { refusesHtml } from "../html-page.js";
import type { InputFiles } from "../input-files.js";
import { pastLimit } from "../options.js";
import type { SchemaCache } from "../remote/cache.js";

/** A file that has been parsed. */
export interface ParsedFile {
  /** Its real path, or its address after redirects. */
  readonly file: string;
}

/** Undefined where the file is unusable, which has been reported. `at` is what refers to the file. */
export type Parse<Source> = (bytes: Uint8Array, file: string, at: SourcePosition) => Source | undefined;

export type Opened<Source> =
  | { readonly kind: "found"; readonly source: Source; readonly address: string }
  /** `reason` is a clause, such as "there is no file a.xsd"; `hint` is a sentence or empty. */
  | { readonly kind: "missing"; readonly reason: string; readonly hint?: string }
  /** Already reported. */
  | { readonly kind: "broken" };

const BROKEN = { kind: "broken" } as const;

/** Opens addresses. Each file is parsed once, whichever addresses lead to it. */
export class FileOpener<Source extends ParsedFile> {
  readonly #parseFile: Parse<Source>;
  readonly #inputs: InputFiles;
  readonly #cache: SchemaCache;
  readonly #reporter: Reporter;
  readonly #byAddress = new Map<string, Promise<Opened<Source>>>();
  readonly #byFile = new Map<string, Source | undefined>();
  #overLimit = false;

  constructor(parse: Parse<Source>, inputs: InputFiles, cache: SchemaCache, reporter: Reporter) {
    this.#parseFile = parse;
    this.#inputs = inputs;
    this.#cache = cache;
    this.#reporter = reporter;
  }

  /** @param at What refers to the address: the place for faults that have none in the file itself. */
  open(address: string, at: SourcePosition): Promise<Opened<Source>> {
    let opened = this.#byAddress.get(address);
    if (!opened) {
      if (this.#overLimit) return Promise.resolve(BROKEN);
      opened = isRemote(address) ? this.#openRemote(address, at) : Promise.resolve(this.#openLocal(address, at));
      this.#byAddress.set(address, opened);
    }
    return opened;
  }

  #openLocal(address: string, at: SourcePosition): Opened<Source> {
    const result = this.#inputs.read(address);
    switch (result.kind) {
      case "read":
        return this.#parse(result.bytes, result.realPath, address, at);
      case "absent":
        return { kind: "missing", reason: `there is no file ${displayPath(address)}`, hint: suggestFile(address) };
      case "unreadable":
        this.#reporter.error(result.code, result.message, startOf(address));
        return BROKEN;
    }
  }

  async #openRemote(address: string, at: SourcePosition): Promise<Opened<Source>> {
    const fetched = await this.#cache.fetch(address);
    if (fetched.kind === "missing") return fetched;
    if (fetched.kind === "failed") {
      this.#reporter.error(fetched.code, `Cannot use ${address}: ${fetched.reason}.`, at);
      return BROKEN;
    }
    const opened = this.#parse(fetched.bytes, fetched.url, fetched.url, at);
    if (opened.kind === "found") this.#cache.keep(address);
    return opened;
  }

  #parse(bytes: Uint8Array, file: string, address: string, at: SourcePosition): Opened<Source> {
    const { limits } = this.#inputs;
    if (refusesHtml(bytes, file, at, this.#reporter)) return BROKEN;
    if (!this.#byFile.has(file)) {
      if (this.#byFile.size >= limits.documents) {
        if (!this.#overLimit)
          this.#reporter.error("limit", `The number of files ${pastLimit("documents", limits)}.`, at);
        this.#overLimit = true;
        return BROKEN;
      }
      this.#byFile.set(file, this.#parseFile(bytes, file, at));
    }
    const source = this.#byFile.get(file);
    return source ? { kind: "found", source, address } : BROKEN;
  }
}
