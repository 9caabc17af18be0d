import { registryOf } from "../../runtime/context.js";
import { Registry } from "../../runtime/model/registry.js";
import type { Annotations } from "../../runtime/operations/reflect/annotations.js";
import { overrideLimits } from "../../runtime/xml/limits.js";
import { bindSchema } from "../binding/bind-schema.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { existingBindings } from "../existing/existing-bindings.js";
import { RestatedSchema } from "../existing/restated-schema.js";
import { type SchemaDocuments, SOAP_ENCODING } from "../load/documents.js";
import { DocumentGraph } from "../load/graph/document-graph.js";
import { withSoapEncoding } from "../load/graph/soap-encoding.js";
import { buildContext, type LoadedContext } from "../memory/build-context.js";
import { buildSchema } from "../schema/build/build-schema.js";
import { detectVersion } from "../schema/grammar/detect-version.js";
import { readServices } from "../wsdl/read-services.js";
import { checkOptions } from "./check-options.js";
import { Downloads } from "./downloads.js";
import { DEFAULT_LIMITS, type LoadContextLimits, type LoadContextOptions } from "./options.js";
import { UrlLocator } from "./url-locator.js";

async function loadDocuments(
  { schemas, fetch }: LoadContextOptions,
  extended: Registry,
  limits: LoadContextLimits,
  reporter: Reporter,
): Promise<SchemaDocuments> {
  const namespaces = new Set([...extended.modules].map(({ descriptor }) => descriptor.namespace));
  const texts = schemas.filter((schema) => typeof schema === "object" && "text" in schema);
  const addresses = schemas.map((schema) =>
    String(typeof schema === "object" && "text" in schema ? schema.url : schema),
  );
  const downloads = new Downloads(fetch, limits);
  try {
    const locator = new UrlLocator({ texts, namespaces, downloads, limits, reporter });
    const loaded = await new DocumentGraph({ locator }, reporter).load(addresses);
    return namespaces.has(SOAP_ENCODING) ? loaded : withSoapEncoding(loaded, reporter);
  } finally {
    downloads.close();
  }
}

/**
 * Makes a context for schemas that arrive at run time. It needs no Node API, and requests nothing except through `fetch`.
 * Rejects with a `SchemaError`.
 *
 * @example
 * const joined = await loadContext({ schemas: [describeFeatureTypeUrl], extends: context, fetch });
 * const collection = joined.unmarshal(xml);
 */
export function loadContext(
  options: LoadContextOptions & { readonly annotations: true },
): Promise<LoadedContext & { readonly annotations: Annotations }>;
export function loadContext(options: LoadContextOptions): Promise<LoadedContext>;
export async function loadContext(options: LoadContextOptions): Promise<LoadedContext> {
  checkOptions(options);
  const extended = options.extends == null ? new Registry([]) : registryOf(options.extends);
  const limits = overrideLimits(DEFAULT_LIMITS, options.limits);
  const reporter = new DiagnosticCollector(options);
  const loaded = await loadDocuments(options, extended, limits, reporter);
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
  return buildContext(
    {
      bindings,
      warnings: reporter.diagnostics,
      annotations: options.annotations,
      extended,
    },
    adapterOf,
  );
}
