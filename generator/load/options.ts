import { overrideLimits } from "../../runtime/xml/limits.js";

/** Bounds on what loading may cost. Going past one is an error that names it. */
export interface LoadLimits {
  /** Levels of nested elements in one file. */
  readonly depth: number;
  /** Attributes on one element. */
  readonly attributes: number;
  /** Characters that entity references and DTD attribute defaults may add to one file. */
  readonly entityExpansion: number;
  /** Bytes in one file, local or downloaded. */
  readonly fileSize: number;
  /** Schema, DTD and WSDL files in one run. */
  readonly documents: number;
  /** Milliseconds for one attempt at a download. */
  readonly downloadTime: number;
  /** Further attempts after a download has failed for a reason that may pass. */
  readonly retries: number;
}

export interface LoadOptions extends AccessOptions {
  /** Schema, DTD or WSDL files, folders, globs and addresses. Paths are relative to the working directory. */
  readonly schemas: readonly string[];
}

/** How files are found. */
export interface AccessOptions {
  /** OASIS XML catalogs, in the order in which they are searched. */
  readonly catalogs?: readonly string[];
  /** Makes no request: a remote file must be in a catalog or in the cache. */
  readonly offline?: boolean;
  /** The folder for downloads; `xsdbind-cache` by default. It is created by the first download. */
  readonly cache?: string;
  /** Downloads every remote file again, and accepts what has changed. */
  readonly refresh?: boolean;
  /** Writes nothing: what has to be downloaded is used, but not stored. */
  readonly readOnly?: boolean;
  /** Overrides for the limits on loading, such as the size and number of files. */
  readonly limits?: Partial<LoadLimits>;
}

const DEFAULT_LIMITS: LoadLimits = {
  depth: 500,
  attributes: 10_000,
  entityExpansion: 10_000_000,
  fileSize: 100_000_000,
  documents: 20_000,
  downloadTime: 30_000,
  retries: 2,
};

export function withDefaultLoadLimits(limits: Partial<LoadLimits> = {}): LoadLimits {
  return overrideLimits(DEFAULT_LIMITS, limits);
}

/** The end of a message about a limit: `goes past limits.depth, which is 500`. */
export function pastLimit<Name extends string>(name: Name, limits: Readonly<Record<Name, number>>): string {
  return `goes past limits.${name}, which is ${limits[name]}`;
}
