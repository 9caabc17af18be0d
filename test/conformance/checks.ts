import fs from "node:fs";
import path from "node:path";
import type { LoadContextOptions } from "xsdbind/generator";

/** One line of a data folder's `manifest.jsonl`. */
export interface SchemaSet {
  suite: string;
  name: string;
  schemas: string[];
  catalog?: string;
  xsd?: "1.0" | "1.1";
  schemaValid?: boolean;
  /** `why` is Xerces's objection to an invalid document. */
  documents: { path: string; valid: boolean; why?: string }[];
}

export interface Outcome {
  kind: string;
  /** The set, and the document if it is about one. */
  name: string;
  failure: string | undefined;
}

export interface Check extends Outcome {
  suite: string;
  /** Who wrote the test, for the W3C suite. */
  contributor?: string;
}

export function readManifest<Line = SchemaSet>(folder: string): Line[] {
  const lines = fs.readFileSync(path.join(folder, "manifest.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** The options that load a set from its data folder. Published schemas name remote addresses, hence `offline`. */
export function loadOptionsOf({ schemas, catalog, xsd }: SchemaSet, folder: string): LoadContextOptions {
  return {
    schemas: schemas.map((file) => path.join(folder, file)),
    catalogs: catalog ? [path.join(folder, catalog)] : [],
    offline: true,
    xsdVersion: xsd,
  };
}

export const brief = (error: unknown) => String(error).replace(/\s+/g, " ").slice(0, 300);
