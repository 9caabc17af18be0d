import type { Registry } from "../../runtime/model/registry.js";
import { bindSchema } from "../binding/bind-schema.js";
import type { DiagnosticCollector } from "../diagnostics/collector.js";
import { type ExistingBindings, existingBindings } from "../existing/existing-bindings.js";
import { RestatedSchema } from "../existing/restated-schema.js";
import type { SchemaDocuments } from "../load/documents.js";
import type { ContextParts } from "../memory/build-context.js";
import { buildSchema } from "../schema/build/build-schema.js";
import { detectVersion } from "../schema/grammar/detect-version.js";
import { readServices } from "../wsdl/read-services.js";
import type { LoadContextLimits, LoadContextOptions } from "./options.js";

/** Checks loaded schemas, and binds them on top of the `extended` ones. Throws a `SchemaError`. */
export function bindDocuments(
  loaded: SchemaDocuments,
  options: Pick<LoadContextOptions, "xsdVersion" | "naming" | "annotations">,
  extended: Registry,
  limits: LoadContextLimits,
  reporter: DiagnosticCollector,
): { readonly parts: ContextParts; readonly adapterOf: ExistingBindings["adapterOf"] } {
  reporter.throwIfErrors();

  const xsdVersion = options.xsdVersion ?? (extended.xsd11 ? "1.1" : detectVersion(loaded.documents));
  const existing = new RestatedSchema(extended, xsdVersion);
  const schema = buildSchema(loaded, { xsdVersion, existing, work: limits.work }, reporter);
  reporter.throwIfErrors();

  const wsdl = readServices(loaded, schema, reporter, existing);
  reporter.throwIfErrors();

  const { binding, adapterOf } = existingBindings(extended, existing);
  const bindings = bindSchema(schema, { ...binding, naming: options.naming, wsdl }, reporter);
  reporter.throwIfErrors();
  return { parts: { bindings, warnings: reporter.diagnostics, annotations: options.annotations, extended }, adapterOf };
}
