import type { Context } from "../../runtime/context.js";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { Naming } from "../binding/words.js";
import type { LoadLimits } from "../load/options.js";

/** A schema or WSDL file that the caller has already. */
export interface SchemaText {
  /** What its imports are resolved against, and what other schemas import it by. Messages name it too. */
  readonly url: string | URL;
  /** Bytes are decoded as their XML declaration says. */
  readonly text: string | Uint8Array;
}

/** Bounds on what a stranger's schema may cost. Going past one is an error that names it. */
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

export interface LoadContextOptions {
  /** Addresses, or texts with their address. */
  readonly schemas: readonly (string | URL | SchemaText)[];
  /** A context whose namespaces are not loaded again. They keep their classes, and the new classes extend those. */
  readonly extends?: Context | undefined;
  /** Gets every file that is not given as text. Without it, nothing is requested. */
  readonly fetch?: ((url: string, init: { readonly signal: AbortSignal }) => Response | Promise<Response>) | undefined;
  readonly limits?: Partial<LoadContextLimits> | undefined;
  /** Makes an error of every broken rule of XSD. */
  readonly strict?: boolean | undefined;
  /** Recognised from the schemas by default. */
  readonly xsdVersion?: XsdVersion | undefined;
  /** For SHORT-NAME, `jaxb` (the default) gives `getSHORTNAME`, as xjc does; `camel` gives `getShortName`. */
  readonly naming?: Naming | undefined;
  /** Gives the context `annotations`, with the documentation and appinfo of these schemas. */
  readonly annotations?: boolean | undefined;
}
