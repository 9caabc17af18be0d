import type { Context } from "../../runtime/context.js";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { Naming } from "../binding/words.js";
import type { LoadLimits } from "../load/options.js";

/** A schema or WSDL file whose content you already have. */
export interface SchemaText {
  /** The file's address. Its imports are resolved against it, other schemas import it by it, and messages show it. */
  readonly url: string | URL;
  /** The file's content. Bytes are decoded as their XML declaration says. */
  readonly text: string | Uint8Array;
}

/** Limits on the time and memory that an untrusted schema may use. Exceeding a limit is an error that names it. */
export interface LoadContextLimits extends Omit<LoadLimits, "retries" | "downloadTime"> {
  /** Bytes in all files together. */
  readonly totalSize: number;
  /** Milliseconds for all downloads together. */
  readonly downloadTime: number;
  /** Steps of checking and binding. They grow with the size of the types, and of the groups and enumerations that they use. */
  readonly work: number;
}

export const DEFAULT_LIMITS: LoadContextLimits = {
  fileSize: 10_000_000,
  totalSize: 10_000_000,
  documents: 500,
  depth: 200,
  attributes: 1000,
  entityExpansion: 100_000,
  downloadTime: 60_000,
  work: 2_000_000,
};

/** The options of `loadContext`. */
export interface LoadContextOptions {
  /** The schema or WSDL files: each is an address to fetch, or a text with its address. */
  readonly schemas: readonly (string | URL | SchemaText)[];
  /** A context whose namespaces are not loaded again. They keep their classes, and the new classes extend those. */
  readonly extends?: Context | undefined;
  /** Downloads each file that is not given as text. Without it, no request is made. */
  readonly fetch?: ((url: string, init: { readonly signal: AbortSignal }) => Response | Promise<Response>) | undefined;
  /** Overrides for the default limits. */
  readonly limits?: Partial<LoadContextLimits> | undefined;
  /** Reports every violation of the XSD specification as an error, including those that are otherwise warnings. */
  readonly strict?: boolean | undefined;
  /** The version of XSD to apply. By default, it is detected from the schemas. */
  readonly xsdVersion?: XsdVersion | undefined;
  /**
   * The naming style. For SHORT-NAME, `jaxb` (the default) makes `getSHORTNAME`, as xjc does; `camel` makes
   * `getShortName`.
   */
  readonly naming?: Naming | undefined;
  /** Gives the context `annotations`, with the documentation and appinfo of these schemas. */
  readonly annotations?: boolean | undefined;
}
