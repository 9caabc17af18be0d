// A child process that takes schema sets through emitted code, so that a hang or a crash costs only one of them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";
import { build } from "esbuild";
import type { Context, Root } from "xsdbind";
import * as codegen from "xsdbind/codegen-v2";
import { generate } from "xsdbind/generator";
import * as xpath from "xsdbind/xpath-v1";
import type { Check, SchemaSet } from "./checks.js";
import { startJudge } from "./judge.js";

type Outcome = Pick<Check, "kind" | "name" | "failure">;

const judge = startJudge();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-conformance-"));
const brief = (error: unknown) => String(error).replace(/\s+/g, " ").slice(0, 300);
const isNamed = (error: unknown, ...names: string[]) => names.includes((error as Error).name);

async function bind(set: SchemaSet, folder: string): Promise<Context> {
  const out = path.join(scratch, "bindings");
  fs.rmSync(out, { recursive: true, force: true });
  await generate({
    schemas: set.schemas.map((file) => path.join(folder, file)),
    catalogs: set.catalog ? [path.join(folder, set.catalog)] : [],
    out,
    offline: true,
    format: false,
    ...(set.xsd && { xsdVersion: set.xsd, strict: true }),
  });
  const entryPoints = [path.join(out, "index.ts")];
  const bundle = await build({
    entryPoints,
    bundle: true,
    packages: "external",
    format: "cjs",
    write: false,
    logLevel: "silent",
  });
  // Unlike an imported module, a function is freed again.
  const module = { exports: {} as { context: Context } };
  const require = (name: string) => (name.endsWith("xpath-v1") ? xpath : codegen);
  vm.compileFunction(bundle.outputFiles[0].text, ["module", "require"])(module, require);
  return module.exports.context;
}

async function tryDocument(context: Context, file: string, valid: boolean): Promise<(string | undefined)[]> {
  let root: Root;
  try {
    root = context.unmarshal(fs.readFileSync(file));
  } catch (error) {
    if (valid) return [brief(error), "it was not read"];
    return [isNamed(error, "ValidationError", "XmlSyntaxError") ? undefined : brief(error)];
  }
  if (!valid) return ["it was accepted"];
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

async function trySet(set: SchemaSet, folder: string): Promise<Outcome[]> {
  const { name, documents, schemas, catalog, xsd } = set;
  let context: Context | undefined;
  let fault: unknown;
  try {
    context = await bind(set, folder);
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
  for (const { path: file, valid } of documents) {
    const kinds = valid ? ["valid document kept", "valid document kept through JSON"] : ["bad document refused"];
    const failures = context
      ? await tryDocument(context, path.join(folder, file), valid)
      : kinds.map(() => "no bindings");
    outcomes.push(
      ...kinds.map((kind, index) => ({ kind, name: `${name} ${path.basename(file)}`, failure: failures[index] })),
    );
  }
  return outcomes;
}

process.on("message", async ({ set, folder }: { set: SchemaSet; folder: string }) =>
  process.send!(await trySet(set, folder)),
);
process.on("disconnect", () => {
  judge.stop();
  fs.rmSync(scratch, { recursive: true, force: true });
});
