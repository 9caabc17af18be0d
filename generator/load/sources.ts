import { XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";
import { displayPath, startOf } from "../diagnostics/format.js";
import { isRemote, suggestFile } from "./addresses.js";
import type { SourceElement } from "./documents.js";
import type { InputFiles } from "./input-files.js";
import { pastLimit } from "./options.js";
import { parseXml } from "./parse-xml.js";
import type { SchemaCache } from "./remote/cache.js";
import { isSchema, isWsdl } from "./wsdl.js";

/** A schema or WSDL file. */
export interface Source {
  /** Its real path, or its address after redirects. */
  readonly file: string;
  readonly root: SourceElement;
}

export type Opened =
  | { readonly kind: "found"; readonly source: Source; readonly address: string }
  /** `reason` is a clause, such as "there is no file a.xsd"; `hint` is a sentence or empty. */
  | { readonly kind: "missing"; readonly reason: string; readonly hint?: string }
  /** Already reported. */
  | { readonly kind: "broken" };

const BROKEN: Opened = { kind: "broken" };

/** Opens addresses. Each file is parsed once, whichever addresses lead to it. */
export class Sources {
  readonly #inputs: InputFiles;
  readonly #cache: SchemaCache;
  readonly #reporter: Reporter;
  readonly #byAddress = new Map<string, Promise<Opened>>();
  readonly #byFile = new Map<string, Source | undefined>();
  #overLimit = false;

  constructor(inputs: InputFiles, cache: SchemaCache, reporter: Reporter) {
    this.#inputs = inputs;
    this.#cache = cache;
    this.#reporter = reporter;
  }

  /** @param at What refers to the address: the place for faults that have none in the file itself. */
  open(address: string, at: SourcePosition): Promise<Opened> {
    let opened = this.#byAddress.get(address);
    if (!opened) {
      if (this.#overLimit) return Promise.resolve(BROKEN);
      opened = isRemote(address) ? this.#openRemote(address, at) : Promise.resolve(this.#openLocal(address, at));
      this.#byAddress.set(address, opened);
    }
    return opened;
  }

  #openLocal(address: string, at: SourcePosition): Opened {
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

  async #openRemote(address: string, at: SourcePosition): Promise<Opened> {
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

  #parse(bytes: Uint8Array, file: string, address: string, at: SourcePosition): Opened {
    const { limits } = this.#inputs;
    if (isHtml(bytes)) {
      const advice = "It may be an error page, a sign-in page, or a page about the schema.";
      this.#reporter.error("not-a-schema", `${displayPath(file)} is an HTML page, not a schema. ${advice}`, at);
      return BROKEN;
    }
    if (!this.#byFile.has(file)) {
      if (this.#byFile.size >= limits.documents) {
        if (!this.#overLimit)
          this.#reporter.error("limit", `The number of files ${pastLimit("documents", limits)}.`, at);
        this.#overLimit = true;
        return BROKEN;
      }
      const root = parseXml(bytes, file, limits, this.#reporter);
      this.#byFile.set(file, root && this.#checkRoot(root) ? { file, root } : undefined);
    }
    const source = this.#byFile.get(file);
    return source ? { kind: "found", source, address } : BROKEN;
  }

  #checkRoot(root: SourceElement): boolean {
    if (isSchema(root) || isWsdl(root)) return true;
    const found = `<${root.local}> in ${root.namespace ? `the namespace ${root.namespace}` : "no namespace"}`;
    const message = `This is no schema or WSDL file: its root is ${found}; expected <schema> in ${XSD_NAMESPACE}.`;
    this.#reporter.error("not-a-schema", message, root.position);
    return false;
  }
}

/** Pages are seldom well-formed, and a syntax error in one would hide the cause. */
function isHtml(bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 2048)).replace(/<\?.*?\?>|<!--.*?-->/gs, "");
  return /^\s*<(!doctype\s+html|html|head|body)[\s>]/i.test(start);
}
