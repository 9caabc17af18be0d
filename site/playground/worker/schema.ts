import type { Bindings } from "../../../generator/binding/bindings.js";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { countOf, formatPosition } from "../../../generator/diagnostics/format.js";
import { SchemaError } from "../../../generator/diagnostics/schema-error.js";
import { buildContext, type LoadedContext } from "../../../generator/memory/build-context.js";
import { bindDocuments } from "../../../generator/runtime-loading/bind-documents.js";
import { DEFAULT_LIMITS } from "../../../generator/runtime-loading/options.js";
import { Registry } from "../../../runtime/model/registry.js";
import type { Input, Problem, Report, SchemaSource } from "../protocol.js";
import { FileLocator } from "./file-locator.js";
import { loadFiles } from "./load-files.js";

interface Compiled {
  readonly problems: readonly Problem[];
  /** Absent if there is an error, or no schema. */
  readonly bound?: { readonly bindings: Bindings; readonly context: LoadedContext };
}

/** The codes under which an absent file is reported. */
const NOT_FOUND = ["missing-file", "missing-schema", "src-redefine.1", "src-resolve"];

export const NEEDS_SCHEMA = "Waiting for a valid schema.";

async function compileFiles(files: readonly SchemaSource[]): Promise<Compiled> {
  if (!files.length) return { problems: [] };
  const reporter = new DiagnosticCollector();
  const locator = new FileLocator(files, reporter);
  const problems = (): Problem[] =>
    reporter.diagnostics.map((found) => ({
      ...found,
      missingFile: NOT_FOUND.includes(found.code) ? locator.missing.get(formatPosition(found)) : undefined,
    }));
  try {
    const names = files.map(({ name }) => name);
    const loaded = await loadFiles(names, locator, reporter);
    const { parts } = bindDocuments(loaded, {}, new Registry([]), DEFAULT_LIMITS, reporter);
    return { problems: problems(), bound: { bindings: parts.bindings, context: await buildContext(parts) } };
  } catch (error) {
    if (error instanceof SchemaError) return { problems: problems() };
    throw error;
  }
}

let last: { readonly key: string; readonly compiled: Promise<Compiled> } | undefined;

/** Checks and binds the files, unless they are the same as last time. An empty file counts as absent. */
export function compile(files: readonly SchemaSource[]): Promise<Compiled> {
  const key = JSON.stringify(files);
  if (last?.key !== key) last = { key, compiled: compileFiles(files.filter(({ text }) => text.trim())) };
  return last.compiled;
}

export async function checkSchema({ files }: Input): Promise<Report> {
  const { problems, bound } = await compile(files);
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity === "warning");
  const andWarnings = warnings.length ? `, ${countOf(warnings.length, "warning")}` : "";
  if (bound) return { verdict: "valid", summary: `Valid schema${andWarnings}`, problems };
  if (!errors.length) return { verdict: "unchecked", summary: "Paste or drop a schema.", problems };
  return {
    verdict: "invalid",
    summary: countOf(errors.length, "error") + andWarnings,
    problems: [...errors, ...warnings],
  };
}
