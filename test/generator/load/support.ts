import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { loadSchemas } from "../../../generator/load/graph/load-schemas.js";
import { write } from "../../support/files.js";

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const schema = (body = "", attributes = "") => `<xs:schema ${XS} ${attributes}>${body}</xs:schema>`;
export const include = (location) => `<xs:include schemaLocation="${location}"/>`;
export const importOf = (namespace, location?) =>
  `<xs:import namespace="${namespace}"${location === undefined ? "" : ` schemaLocation="${location}"`}/>`;
export const catalog = (body) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;

/** A folder with the given files, removed after the test. Returns a function from a relative path to an absolute one. */
export function folderWith(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  write(root, files);
  return (file = "") => path.join(root, file);
}

/** Everything under a folder: a file's text, or null for a folder or a link. */
export function snapshot(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
    const file = path.join(entry.parentPath, entry.name);
    return [path.relative(folder, file).replaceAll("\\", "/"), entry.isFile() ? fs.readFileSync(file, "utf8") : null];
  });
  return Object.fromEntries(entries);
}

/** Loads, offline unless told otherwise, and names files relative to the folder. */
export async function load(at, schemas, options = {}) {
  const reporter = new DiagnosticCollector();
  const absolute = (input) => (/^\w\w+:/.test(input) ? input : at(input));
  const loaded = await loadSchemas(
    {
      offline: true,
      cache: at("cache"),
      ...options,
      schemas: schemas.map(absolute),
      catalogs: options.catalogs?.map(absolute),
    },
    reporter,
  );
  const nameOf = ({ file }) => (path.isAbsolute(file) ? path.relative(at(), file).replaceAll("\\", "/") : file);
  return {
    ...loaded,
    files: loaded.documents.map(nameOf),
    diagnostics: reporter.diagnostics,
    faults: reporter.diagnostics.map((fault) => `${nameOf(fault)}:${fault.line}:${fault.column} ${fault.code}`),
    references: [...(loaded.entries[0]?.references.values() ?? [])],
  };
}
