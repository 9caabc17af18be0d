import type { SoapVersion } from "../../runtime/soap/model/descriptors.js";
import { addTo } from "../../runtime/xml/add-to.js";
import { BROKEN_OPERATION, type Reporter } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/format.js";
import { type SchemaDocuments, type SourceElement, WSDL_NAMESPACE } from "../load/documents.js";
import { wsdlChildren } from "../load/graph/wsdl.js";
import type { Schema } from "../schema/components.js";
import type { ExistingSchema } from "../schema/existing.js";
import { documentationOf } from "../schema/grammar/documentation.js";
import { encodedArrays } from "./arrays.js";
import { attributeOf, Broken, Definitions, nameOf } from "./definitions.js";
import { type BindingSite, readOperation } from "./operations.js";
import { PartComponents } from "./part-components.js";
import { demandsOf } from "./policies.js";
import type { BrokenWsdlOperation, WsdlOperation, WsdlService, WsdlServices } from "./services.js";

const SOAP_BINDINGS: ReadonlyMap<string, SoapVersion> = new Map([
  [`${WSDL_NAMESPACE}soap/`, "1.1"],
  [`${WSDL_NAMESPACE}soap12/`, "1.2"],
]);

type Shared = Pick<BindingSite, "definitions" | "components" | "reporter">;

function readOperations(site: BindingSite, binding: SourceElement): WsdlService["operations"] {
  const operations: (WsdlOperation | BrokenWsdlOperation)[] = [];
  const faults: [name: string, Broken][] = [];
  const counts = new Map<string, number>();
  for (const bound of wsdlChildren(binding, "operation")) {
    const before = counts.get(nameOf(bound)) ?? 0;
    counts.set(nameOf(bound), before + 1);
    try {
      operations.push(readOperation(site, bound, before));
    } catch (error) {
      if (!(error instanceof Broken)) throw error;
      faults.push([nameOf(bound), error]);
      operations.push({ name: nameOf(bound), id: `${nameOf(bound)}()`, isBroken: true });
    }
  }
  const cause = faults.length < operations.length ? undefined : faults.find(([, { lacksSchema }]) => lacksSchema)?.[1];
  if (cause)
    site.reporter.error(
      "src-resolve",
      `No operation of ${nameOf(binding)} can be bound. ${cause.message}`,
      cause.position,
    );
  for (const [name, { message, position }] of cause ? [] : faults)
    site.reporter.tolerate(BROKEN_OPERATION, `The operation ${name} cannot be called. ${message}`, position);
  return operations;
}

/** Throws `Broken`. */
function readService(shared: Shared, binding: SourceElement, soap: SourceElement): WsdlService {
  const { definitions } = shared;
  const portType = definitions.find("portType", binding, "type");
  const declared = new Map<string, SourceElement[]>();
  for (const operation of wsdlChildren(portType, "operation")) addTo(declared, nameOf(operation), operation);
  const namespace = definitions.namespaceOf(portType);
  const delimiter = /^urn:/i.test(namespace) ? ":" : "/";
  const actionBase = [delimiter === "/" ? namespace.replace(/\/$/, "") : namespace, nameOf(portType), ""].join(
    delimiter,
  );
  const [service, port] =
    definitions
      .all("service")
      .flatMap((service) => wsdlChildren(service, "port").map((port) => [service, port] as const))
      .find(([, port]) => definitions.lookUp("binding", port, "binding") === binding) ?? [];
  return {
    name: nameOf(binding),
    documentation: [binding, portType, service].map((one) => one && documentationOf([one])).find(Boolean),
    version: SOAP_BINDINGS.get(soap.namespace)!,
    endpoint:
      attributeOf(
        port?.children.find(({ local }) => local === "address"),
        "location",
      ) || undefined,
    actionBase,
    ...demandsOf(binding, definitions.roots),
    operations: readOperations({ ...shared, soap, declared, portType, actionBase }, binding),
  };
}

/** A schema that is not found is only a warning while nothing needs it. Here it is all that the file has to give. */
function refuseEmptyResult({ documents }: SchemaDocuments, { namespaces }: Schema, reporter: Reporter): void {
  if (namespaces.some(({ types, elements }) => types.length || elements.length)) return;
  for (const [link, reference] of documents.flatMap(({ references }) => [...references]))
    if (reference.kind === "missing")
      reporter.error("src-resolve", `${reference.message} Without it, there is nothing to bind.`, link.position);
}

/** Reads the SOAP bindings of the WSDL files among the documents, whose schemas have been built without an error. */
export function readServices(
  loaded: SchemaDocuments,
  schema: Schema,
  reporter: Reporter,
  existing?: ExistingSchema,
): WsdlServices | undefined {
  const { wsdls = [], documents } = loaded;
  if (!wsdls.length) return undefined;
  const definitions = new Definitions(wsdls.filter(({ namespace }) => namespace === WSDL_NAMESPACE));
  const components = new PartComponents(schema, documents, existing, reporter);
  const services: WsdlService[] = [];
  const notes = wsdls
    .filter((root) => !definitions.roots.includes(root))
    .map(({ position }) => `${displayPath(position.file)} is WSDL 2.0, so only its types are bound.`);
  for (const binding of definitions.all("binding")) {
    const soap = binding.children.find(({ namespace, local }) => local === "binding" && SOAP_BINDINGS.has(namespace));
    const protocol = binding.children.some(({ namespace }) => namespace === `${WSDL_NAMESPACE}http/`)
      ? "HTTP GET or POST"
      : "another protocol";
    try {
      if (soap) services.push(readService({ definitions, components, reporter }, binding, soap));
      else notes.push(`The binding ${nameOf(binding)} is passed over, as it is for ${protocol} and not for SOAP.`);
    } catch (error) {
      if (!(error instanceof Broken)) throw error;
      reporter.tolerate(
        BROKEN_OPERATION,
        `The binding ${nameOf(binding)} is left out. ${error.message}`,
        error.position,
      );
    }
  }
  if (!services.length && !existing?.namespaces.size) refuseEmptyResult(loaded, schema, reporter);
  return { services, arrays: encodedArrays(schema, components), notes };
}
