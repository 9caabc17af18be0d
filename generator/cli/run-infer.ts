import fs from "node:fs";
import path from "node:path";
import { registryOf } from "../../runtime/context.js";
import { loadContext } from "../context/load-context.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { countOf, displayPath, printable } from "../diagnostics/format.js";
import { loadKnownSchemas } from "../infer/known-schemas.js";
import { Observations } from "../infer/observations.js";
import { SampleReader } from "../infer/sample-reader.js";
import { saveSchemas } from "../infer/save-schemas.js";
import { schemaFilesOf } from "../infer/schema-files.js";
import { filesMatching, type SearchOptions } from "../load/globs.js";
import type { LoadOptions } from "../load/options.js";
import { Checker } from "./documents/checker.js";
import { print } from "./documents/output.js";
import { SampleReport } from "./documents/sample-report.js";
import { documentsFor, expandFlags } from "./expand-arguments.js";

export interface InferOptions {
  readonly samples: readonly string[];
  readonly out: string;
  readonly known: LoadOptions;
  /** The most values of an enumeration; 0 for none. */
  readonly enumerations: number;
}

/** Reads the samples, writes their schemas, and checks the samples against those. Sets the exit status. */
export async function runInfer({ samples, out, known: given, enumerations }: InferOptions): Promise<void> {
  const knownOptions = expandFlags(given);
  const files = [...new Set(samples.flatMap((sample) => filesFor(sample, given)))];
  const reporter = new DiagnosticCollector();
  const known = await loadKnownSchemas(knownOptions, reporter);
  reporter.throwIfErrors();

  const seen = new Observations(enumerations);
  const report = new SampleReport();
  const unreadable = await report.readAll("Reading", files, (file) => {
    return new SampleReader(seen, known, (message, at) => report.add(file, { code: "undeclared", message, ...at }))
      .tokenizer;
  });
  if (unreadable > 0) {
    console.error(`${countOf(unreadable, "sample")} cannot be read, so nothing was written.`);
    process.exitCode = 1;
    return;
  }

  const folder = realFolder(path.resolve(out));
  const schemas = schemaFilesOf(seen, known, folder);
  saveSchemas(folder, schemas);
  const written = [...schemas.keys()].map((name) => path.join(path.resolve(out), name));
  const registry = registryOf(await loadContext({ ...knownOptions, schemas: [...knownOptions.schemas, ...written] }));
  // A pipe can be read only once.
  const again = files.filter((file) => file !== "-" && fs.statSync(file).isFile());
  await report.readAll(
    "Checking",
    again,
    (file) => new Checker(registry, { onIssue: (issue) => report.add(file, issue) }),
  );

  await print(written.map((file) => `${printable(displayPath(file))}\n`).join(""));
  const result =
    written.length > 0 ? `Inferred ${countOf(written.length, "schema")} from` : "No namespace was left to infer in";
  console.error(`${result} ${countOf(files.length, "sample")}.${report.summary}`);
}

/** A name that stands for nothing is kept, to be reported as a file that cannot be read. */
function filesFor(sample: string, options: SearchOptions): string[] {
  if (!fs.existsSync(sample) || !fs.statSync(sample).isDirectory()) return documentsFor(sample, options);
  const folder = path.resolve(sample);
  const found = filesMatching({ folder, pattern: "**/*.xml{,.gz}", ignoresCase: true }, options);
  const names = found.length > 0 ? found.map((file) => path.relative(folder, file)) : ["*.xml"];
  return names.map((name) => path.join(sample, name));
}

/** Known schemas have their real paths, so a path to them must start from a real one. */
function realFolder(folder: string): string {
  if (fs.existsSync(folder) || folder === path.dirname(folder)) return fs.realpathSync(folder);
  return path.join(realFolder(path.dirname(folder)), path.basename(folder));
}
