import { registryOf } from "../../runtime/context.js";
import { Registry } from "../../runtime/model/registry.js";
import type { Annotations } from "../../runtime/operations/reflect/annotations.js";
import { overrideLimits } from "../../runtime/xml/limits.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { type SchemaDocuments, SOAP_ENCODING } from "../load/documents.js";
import { DocumentGraph } from "../load/graph/document-graph.js";
import { withSoapEncoding } from "../load/graph/soap-encoding.js";
import { buildContext, type LoadedContext } from "../memory/build-context.js";
import { bindDocuments } from "./bind-documents.js";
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
 * Builds a context for schemas that arrive at run time. It uses no Node API, so it also works in a browser, and it
 * makes requests only through the option `fetch`. With `extends`, the new classes build on generated bindings.
 *
 * With `annotations: true`, the context also has the schemas' documentation. Rejects with a `SchemaError` if a schema
 * cannot be loaded or has errors.
 *
 * @example
 * ```ts
 * import { loadContext } from "xsdbind/load";
 *
 * const text = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="seats" type="int"/></schema>`;
 * const context = await loadContext({ schemas: [{ url: "seats.xsd", text }] });
 * console.log(context.unmarshal("<seats>2</seats>")); // => { name: 'seats', value: 2 }
 * ```
 */
export function loadContext(
  options: LoadContextOptions & { readonly annotations: true },
): Promise<LoadedContext & { readonly annotations: Annotations }>;
/**
 * Builds a context for schemas that arrive at run time. Rejects with a `SchemaError` if a schema cannot be loaded or
 * has errors.
 */
export function loadContext(options: LoadContextOptions): Promise<LoadedContext>;
export async function loadContext(options: LoadContextOptions): Promise<LoadedContext> {
  checkOptions(options);
  const extended = options.extends == null ? new Registry([]) : registryOf(options.extends);
  const limits = overrideLimits(DEFAULT_LIMITS, options.limits);
  const reporter = new DiagnosticCollector(options);
  const loaded = await loadDocuments(options, extended, limits, reporter);
  const { parts, adapterOf } = bindDocuments(loaded, options, extended, limits, reporter);
  return buildContext(parts, adapterOf);
}
