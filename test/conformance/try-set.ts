// A child process that takes schema sets through emitted code, so that a hang or a crash costs only one of them.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import type { Context, Root, XmlElement } from "xsdbind";
import { generate } from "xsdbind/generator";
import { brief, loadOptionsOf, type Outcome, type SchemaSet } from "./checks.js";
import { startJudge } from "./judge.js";
import { elementOfRoot, elementsOf, trySamples } from "./samples.js";

export interface Job {
  set: SchemaSet;
  folder: string;
  /** An empty folder in a project that has the package installed. */
  scratch: string;
  /** Whether to format the output, and compile it strictly. */
  typecheck: boolean;
  compact: boolean;
}

const judge = startJudge();
const isNamed = (error: unknown, ...names: string[]) => names.includes((error as Error).name);

/** Compiles as a user would: against the package's declarations, which are checked too. */
async function compileStrictly(files: string[]): Promise<void> {
  // The compiler is slow to load, and most runs do not need it.
  const { default: ts } = await import("typescript");
  const { STRICT } = await import("../support/compile.js");
  const options = { ...STRICT, noEmit: true };
  const host = ts.createCompilerHost(options);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(files, options, host));
  if (diagnostics.length) throw new Error(`tsc: ${ts.formatDiagnostics(diagnostics, host)}`);
}

async function bind({ set, folder, scratch, typecheck, compact }: Job): Promise<{ context: Context }> {
  const out = path.join(scratch, "ts");
  const options = { ...loadOptionsOf(set, folder), out, format: typecheck, strict: set.xsd !== undefined };
  await generate(compact ? { ...options, emit: "js", compact } : options);
  if (compact) return import(pathToFileURL(path.join(out, "index.js")).href);
  const names = fs.readdirSync(out, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => name.endsWith(".ts")).map((name) => path.join(out, name));
  if (typecheck) await compileStrictly(files);
  // Not bundled, so that Node loads the modules in the order that a user's program would.
  const outdir = path.join(scratch, "js");
  await build({ entryPoints: files, outdir, outbase: out, format: "esm", target: "es2022", logLevel: "silent" });
  return import(pathToFileURL(path.join(outdir, "index.js")).href);
}

async function tryDocument(
  context: Context,
  document: SchemaSet["documents"][number],
  { folder, scratch }: Job,
  onValid: (root: Root) => void,
): Promise<(string | undefined)[]> {
  const { valid, why } = document;
  const file = path.join(folder, document.path);
  let root: Root;
  try {
    root = context.unmarshal(fs.readFileSync(file));
  } catch (error) {
    if (valid) return [brief(error), "it was not read"];
    return [isNamed(error, "ValidationError", "XmlSyntaxError") ? undefined : brief(error)];
  }
  if (!valid) return [why ? `it was accepted; Xerces says ${why}` : "it was accepted"];
  onValid(root);
  const failures = [];
  for (const restore of [() => root, () => context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root))))]) {
    const copy = path.join(scratch, "copy.xml");
    try {
      fs.writeFileSync(copy, context.marshal(restore()));
      failures.push(await judge.ask("SAME", file, copy));
    } catch (error) {
      failures.push(`on write: ${brief(error)}`);
    }
  }
  return failures;
}

async function trySet(job: Job): Promise<Outcome[]> {
  const { set, folder } = job;
  const { name, documents, schemas, catalog, xsd } = set;
  let context: Context | undefined;
  let elements: XmlElement[] = [];
  let fault: unknown;
  try {
    const index = await bind(job);
    context = index.context;
    elements = elementsOf(index);
  } catch (error) {
    fault = error;
  }
  if (set.schemaValid === false) {
    const failure = context ? "it was accepted" : isNamed(fault, "SchemaError") ? undefined : brief(fault);
    return [{ kind: "bad schema refused", name, failure }];
  }
  const outcomes: Outcome[] = [{ kind: "schema bound", name, failure: context ? undefined : brief(fault) }];
  if (context && documents.some(({ valid }) => valid)) {
    // This Xerces does not know XSD 1.1, and then compares without a schema.
    const files = xsd === "1.1" ? [] : schemas.map((file) => path.join(folder, file));
    await judge.ask("SCHEMA", catalog ? path.join(folder, catalog) : "", ...files);
  }
  const roots = new Set<XmlElement | undefined>();
  const noteRoot = (root: Root) => roots.add(elementOfRoot(elements, root));
  for (const document of documents) {
    const { path: file, valid } = document;
    const kinds = valid ? ["valid document kept", "valid document kept through JSON"] : ["bad document refused"];
    const failures = context ? await tryDocument(context, document, job, noteRoot) : kinds.map(() => "no bindings");
    outcomes.push(
      ...kinds.map((kind, index) => ({ kind, name: `${name} ${path.basename(file)}`, failure: failures[index] })),
    );
  }
  for (const element of roots)
    if (element) outcomes.push(...(await trySamples(context!, element, { set: name, scratch: job.scratch, judge })));
  return outcomes;
}

process.on("message", async (job: Job) => process.send!(await trySet(job)));
process.on("disconnect", () => judge.stop());
