import path from "node:path";
import type { GenerateOptions } from "../config/options.js";
import { countOf, displayPath, printable } from "../diagnostics/format.js";
import type { GenerateResult } from "./run-job.js";

const FILES_LISTED = 10;

export function isStale({ written, removed }: GenerateResult): boolean {
  return written.length + removed.length > 0;
}

/** The line that a run ends with. A check that fails also lists the files. */
export function describeRun({ out, check }: GenerateOptions, result: GenerateResult, milliseconds: number): string {
  const { written, removed, classes, modules, xsdVersion } = result;
  const folder = printable(displayPath(out));
  if (check && isStale(result)) {
    const files = [...written, ...removed].map((file) => `\n  ${printable(displayPath(path.join(out, file)))}`);
    const more = files.length > FILES_LISTED ? `\n  and ${files.length - FILES_LISTED} more` : "";
    return `${folder} is out of date; generate it again. These would change:${files.slice(0, FILES_LISTED).join("")}${more}`;
  }
  const content = `${classes} ${classes === 1 ? "class" : "classes"} in ${countOf(modules, "module")}${xsdVersion === "1.1" ? ", from XSD 1.1" : ""}`;
  const changes = `${countOf(written.length, "file")} written${removed.length ? `, ${removed.length} removed` : ""}`;
  return `${folder}: ${content}; ${isStale(result) ? changes : "up to date"} (${(milliseconds / 1000).toFixed(1)} s)`;
}
