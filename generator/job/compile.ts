import type { XsdVersion } from "../../runtime/datatypes/simple-type.js";
import { bindSchema } from "../binding/bind-schema.js";
import type { Bindings } from "../binding/bindings.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type LoadOptions, loadSchemas } from "../load/load-schemas.js";
import { buildSchema } from "../schema/build-schema.js";
import type { Schema } from "../schema/components.js";

export interface CompileOptions extends LoadOptions {
  readonly strict?: boolean | undefined;
  readonly xsdVersion?: XsdVersion | undefined;
}

export interface Compilation {
  readonly schema: Schema;
  readonly bindings: Bindings;
  readonly warnings: readonly Diagnostic[];
}

/** Everything short of emitting: loads, checks, customises and binds. Rejects with a `SchemaError`. */
export async function compile(options: CompileOptions): Promise<Compilation> {
  const reporter = new DiagnosticCollector(options);
  const schema = buildSchema(await loadSchemas(options, reporter), options, reporter);
  reporter.throwIfErrors();
  const bindings = bindSchema(schema, {}, reporter);
  reporter.throwIfErrors();
  return { schema, bindings, warnings: reporter.diagnostics };
}
