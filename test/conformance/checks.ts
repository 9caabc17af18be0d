import fs from "node:fs";
import path from "node:path";

/** One line of a data folder's `manifest.jsonl`. */
export interface SchemaSet {
  suite: string;
  name: string;
  schemas: string[];
  catalog?: string;
  xsd?: "1.0" | "1.1";
  schemaValid?: boolean;
  documents: { path: string; valid: boolean }[];
}

export interface Check {
  suite: string;
  /** Who wrote the test, for the W3C suite. */
  contributor: string;
  kind: string;
  /** The set, and the document if it is about one. */
  name: string;
  failure: string | undefined;
}

export function readManifest(folder: string): SchemaSet[] {
  const lines = fs.readFileSync(path.join(folder, "manifest.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}
