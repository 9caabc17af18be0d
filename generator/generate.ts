import path from "node:path";
import type { XsdVersion } from "../runtime/datatypes/simple-type.js";
import { bindSchema } from "./binding/bind-schema.js";
import { DiagnosticCollector } from "./diagnostics/collector.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { loadSchemas } from "./load/load-schemas.js";
import { writeOutput } from "./output/write-output.js";
import { buildSchema } from "./schema/build-schema.js";

export interface GenerateOptions {
  readonly schemas: readonly string[];
  readonly out: string;
  readonly catalogs?: readonly string[] | undefined;
  readonly offline?: boolean | undefined;
  readonly strict?: boolean | undefined;
  readonly format?: boolean | undefined;
  readonly xsdVersion?: XsdVersion | undefined;
}

export async function generate(options: GenerateOptions): Promise<{ warnings: readonly Diagnostic[] }> {
  const out = path.resolve(options.out);
  const reporter = new DiagnosticCollector({ strict: options.strict });
  const schema = buildSchema(await loadSchemas(options, reporter), options, reporter);
  reporter.throwIfErrors();
  const bindings = bindSchema(schema, {}, reporter);
  reporter.throwIfErrors();
  const { emitBindings } = await import("./emit/emit-bindings.js");
  let files = emitBindings(bindings, { out, extension: ".js", runtime: "xsdbind" });
  if (options.format ?? true) files = await (await import("./emit/format.js")).formatFiles(files, out);
  await writeOutput(out, files, {});
  return { warnings: reporter.diagnostics };
}
