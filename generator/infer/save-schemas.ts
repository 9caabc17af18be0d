import fs from "node:fs";
import path from "node:path";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { causeOf, startOf } from "../diagnostics/format.js";
import { contentHash } from "../load/content-hash.js";
import { applyChanges } from "../output/transaction.js";

const HEADER = /^<\?xml [^>]*>\r?\n<!-- Inferred by xsdbind\..*checksum (\w+) -->\r?\n/;

const checksumOf = (body: string): string => contentHash(body).slice(0, 12);

/** People edit these files, so a mark alone would not tell whose work a file is. */
function withHeader(body: string): string {
  const note = "Inferred by xsdbind. Edit freely: a file that has changed is never overwritten.";
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!-- ${note} checksum ${checksumOf(body)} -->\n${body}`;
}

function isReplaceable(file: string): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return !stats;
  const text = fs.readFileSync(file, "utf8");
  const header = HEADER.exec(text);
  return header !== null && header[1] === checksumOf(text.slice(header[0].length));
}

/** Writes all the files or none. Throws a `SchemaError` if one would replace anything but an earlier, unedited result. */
export function saveSchemas(folder: string, schemas: ReadonlyMap<string, string>): void {
  const faults = new DiagnosticCollector();
  try {
    for (const file of [...schemas.keys()].map((name) => path.join(folder, name))) {
      if (isReplaceable(file)) continue;
      const message = "xsdbind did not write this file, or it has been edited, so it is not overwritten.";
      faults.error("output-conflict", `${message} Move it away, or choose another folder.`, startOf(file));
    }
    if (!faults.hasErrors)
      applyChanges(folder, new Map([...schemas].map(([name, body]) => [name, withHeader(body)])), []);
  } catch (error) {
    faults.error("output-failed", `The schemas cannot be written: ${causeOf(error)}`, startOf(folder));
  }
  faults.throwIfErrors();
}
