import { defineElements, defineSchema, type SchemaModule } from "../../runtime/codegen-v1.js";
import { type Context, createContext, registryOf } from "../../runtime/context.js";
import type { DocumentRules } from "../../runtime/model/document-rules.js";
import type { Registry } from "../../runtime/model/registry.js";
import type { XmlElement } from "../../runtime/objects/xml-element.js";
import { type Annotations, defineAnnotations } from "../../runtime/operations/reflect/annotations.js";
import type { Service } from "../../runtime/soap.js";
import type { Mapping } from "../../runtime/values/datatypes/mapping.js";
import { annotationData } from "../binding/annotation-data.js";
import type { AdapterImport, Bindings, BoundModule } from "../binding/bindings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type LoadedClass, makeClasses } from "./classes.js";

/** The classes of one namespace, by name, and the constants for its global elements, as a generated module has them. */
export type LoadedModule = Readonly<Record<string, LoadedClass>> & {
  readonly elements: Readonly<Record<string, XmlElement>>;
};

/** A context that `loadContext` has built, with the classes and services that would otherwise be generated. */
export interface LoadedContext extends Context {
  /** The classes and element constants of each namespace, under the name that the generated index would export. */
  readonly modules: Readonly<Record<string, LoadedModule>>;
  /** The SOAP bindings of the WSDL files, under the names that `soap-services.ts` would export. */
  readonly services: Readonly<Record<string, Service>>;
  /** The warnings from loading the schemas. */
  readonly warnings: readonly Diagnostic[];
  /** The schemas' documentation and appinfo. Present only with the option `annotations`. */
  readonly annotations?: Annotations;
}

export interface ContextParts {
  readonly bindings: Bindings;
  readonly warnings: readonly Diagnostic[];
  readonly rules?: DocumentRules | undefined;
  /** Whether the context gets `annotations`. */
  readonly annotations?: boolean | undefined;
  /** The context that the bindings stand on. */
  readonly extended?: Registry | undefined;
}

type AdapterLoader = (adapter: AdapterImport) => Mapping | Promise<Mapping>;

async function mappingsOf(
  { mappings }: Pick<BoundModule, "mappings">,
  loadAdapter?: AdapterLoader,
): Promise<Record<string, Mapping>> {
  const loaded = [...mappings].map(
    async ([type, how]) => [type, typeof how === "string" ? how : await loadAdapter!(how)] as const,
  );
  return Object.fromEntries(await Promise.all(loaded));
}

/**
 * Makes in memory the classes and the context that `emit` would write.
 *
 * @param loadAdapter Needed where the bindings have adapters.
 */
export async function buildContext(
  { bindings, warnings, rules, annotations, extended }: ContextParts,
  loadAdapter?: AdapterLoader,
): Promise<LoadedContext> {
  const made = makeClasses(
    bindings.modules.flatMap(({ classes }) => classes),
    extended,
  );
  const existing = [...(extended?.modules ?? [])];
  const schemas = new Map(existing.map((module) => [module.descriptor.namespace, module]));
  const added: SchemaModule[] = [];
  const modules: [string, LoadedModule][] = [];
  for (const bound of bindings.modules) {
    const { namespace, sharedFrom } = bound.module;
    if (extended && sharedFrom) continue;
    const classes = Object.fromEntries(bound.classes.map((binding) => [binding.name, made.get(binding)!]));
    const schema = defineSchema({
      ...bound.data,
      classes,
      isTransient: Boolean(extended),
      rules,
      imports: () => bound.imports.map((module) => schemas.get(module.namespace.uri)!),
      mappings: await mappingsOf(bound, loadAdapter),
      xpath: bound.usesXPath ? (await import("../../runtime/xpath-v1.js")).xpath : undefined,
    });
    schemas.set(namespace.uri, schema);
    added.push(schema);
    modules.push([bound.module.name, { ...classes, elements: defineElements(schema) } as LoadedModule]);
  }
  const context = createContext([...existing, ...added]);
  // A combined context has confined its rules to their own documents.
  for (const [set, namespaces] of extended?.rules ?? []) registryOf(context).rules.set(set, namespaces);
  const services: [string, Service][] = [];
  for (const bound of bindings.soap?.services ?? [])
    services.push([bound.constant, { ...bound.data, context, mappings: await mappingsOf(bound, loadAdapter) }]);
  return Object.assign(context, {
    services: Object.fromEntries(services),
    modules: Object.fromEntries(modules),
    warnings,
    ...(annotations && { annotations: defineAnnotations(annotationData(bindings)) }),
  });
}
