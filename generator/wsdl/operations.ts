import type { SoapVersion } from "../../runtime/soap/model/descriptors.js";
import { defaultAction, defaultFaultAction, ENCODINGS } from "../../runtime/soap/model/namespaces.js";
import { isNCName } from "../../runtime/xml/chars.js";
import { expandedName, nameKey } from "../../runtime/xml/expanded-name.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "../load/documents.js";
import { wsdlChildren } from "../load/graph/wsdl.js";
import { documentationOf } from "../schema/grammar/documentation.js";
import { attributeOf, Broken, type Definitions, nameOf } from "./definitions.js";
import type { PartComponents } from "./part-components.js";
import { ADDRESSING_EXTENSIONS } from "./policies.js";
import type { WsdlMessage, WsdlOperation, WsdlPart } from "./services.js";

const MIME_NAMESPACE = "http://schemas.xmlsoap.org/wsdl/mime/";

/** What the operations of one binding share. */
export interface BindingSite {
  readonly definitions: Definitions;
  readonly components: PartComponents;
  readonly reporter: Reporter;
  /** Its `soap:binding`, whose namespace the other extension elements have too. */
  readonly soap: SourceElement;
  /** The operations of its port type, by name. */
  readonly declared: ReadonlyMap<string, readonly SourceElement[]>;
  readonly portType: SourceElement;
  readonly actionBase: string;
}

const childOf = (parent: SourceElement | undefined, local: string): SourceElement | undefined =>
  parent && wsdlChildren(parent, local)[0];

/** The extension elements of a name, also within the parts of a MIME binding. */
function extensions(parent: SourceElement | undefined, namespace: string, local: string): SourceElement[] {
  return (parent?.children ?? []).flatMap((child) => {
    if (child.namespace === namespace && child.local === local) return [child];
    return child.namespace === MIME_NAMESPACE ? extensions(child, namespace, local) : [];
  });
}

function encodingOf(extension: SourceElement | undefined): SoapVersion | undefined {
  if (attributeOf(extension, "use") !== "encoded") return undefined;
  return attributeOf(extension, "encodingStyle")?.includes(ENCODINGS["1.2"]) ? "1.2" : "1.1";
}

const explicitAction = (element: SourceElement): string | undefined =>
  ADDRESSING_EXTENSIONS.map((namespace) => attributeOf(element, nameKey(namespace, "Action"))).find(Boolean);

/** @param namespace That of the element for a part with a type. */
function readPart(
  { components }: BindingSite,
  part: SourceElement,
  encoding: SoapVersion | undefined,
  namespace: string = "",
): WsdlPart {
  const key = nameOf(part);
  const component = components.of(part);
  if (component.kind === "element") return { key, name: component.name, component, encoding };
  if (!isNCName(key)) throw new Broken(`The name of the part, "${key}", is no XML name.`, part);
  return { key, name: expandedName(namespace, key), component, encoding };
}

function partCalled(message: SourceElement, name: string | undefined, from: SourceElement): SourceElement {
  const part = wsdlChildren(message, "part").find((one) => nameOf(one) === name);
  if (!part) throw new Broken(`The message ${nameOf(message)} has no part "${name ?? ""}".`, from);
  return part;
}

/** Headers come from several messages, whose parts may have one name. Those are then known by their elements. */
function withOwnKeys(parts: readonly WsdlPart[], at: SourceElement): WsdlPart[] {
  const distinct = [...new Map(parts.map((part) => [`${part.key} ${part.name.key}`, part])).values()];
  const keyed = distinct.map((part) =>
    distinct.some((other) => other !== part && other.key === part.key) ? { ...part, key: part.name.local } : part,
  );
  const keys = keyed.map(({ key }) => key);
  const twice = keys.find((key, index) => keys.indexOf(key) < index);
  if (twice !== undefined) throw new Broken(`Two parts have the name "${twice}".`, at);
  return keyed;
}

function readMessage(
  site: BindingSite,
  declared: SourceElement,
  bound: SourceElement | undefined,
  { wrapperName, action }: { readonly wrapperName: string | undefined; readonly action: string },
): WsdlMessage {
  const { definitions, soap, reporter, portType } = site;
  const message = definitions.find("message", declared, "message");
  const [body] = extensions(bound, soap.namespace, "body");
  const headers = extensions(bound, soap.namespace, "header").map((header) => {
    const source = partCalled(definitions.find("message", header, "message"), attributeOf(header, "part"), header);
    return { source, part: readPart(site, source, encodingOf(header), attributeOf(header, "namespace")) };
  });
  const attached = extensions(bound, MIME_NAMESPACE, "content").map((content) => attributeOf(content, "part"));
  if (attached.length) {
    const problem = `The parts ${[...new Set(attached)].join(", ")} are MIME attachments, which can be received but not sent.`;
    reporter.warn("mime-parts", problem, bound!.position);
  }
  const listed = attributeOf(body, "parts")?.split(/\s+/).filter(Boolean);
  const chosen = listed?.map((name) => partCalled(message, name, body!));
  const isInBody = (part: SourceElement): boolean =>
    chosen?.includes(part) ?? !(attached.includes(nameOf(part)) || headers.some(({ source }) => source === part));
  const encoding = encodingOf(body);
  const parts = wsdlChildren(message, "part")
    .filter(isInBody)
    .map((part) => readPart(site, part, encoding));
  const namespace = attributeOf(body, "namespace") ?? definitions.namespaceOf(portType);
  return {
    wrapper: wrapperName === undefined ? undefined : expandedName(namespace, wrapperName),
    encoding,
    parts: withOwnKeys(parts, message),
    headers: withOwnKeys(
      headers.map(({ part }) => part),
      bound ?? declared,
    ),
    action: explicitAction(declared) ?? action,
  };
}

function readFaults(
  site: BindingSite,
  declared: SourceElement,
  bound: SourceElement,
  usual: SoapVersion | undefined,
): WsdlOperation["faults"] {
  return wsdlChildren(declared, "fault").flatMap((fault) => {
    const [part] = wsdlChildren(site.definitions.find("message", fault, "message"), "part");
    const binding = wsdlChildren(bound, "fault").find((one) => nameOf(one) === nameOf(fault));
    const [extension] = extensions(binding, site.soap.namespace, "fault");
    const action = explicitAction(fault) ?? defaultFaultAction(site.actionBase, nameOf(declared), nameOf(fault));
    return part
      ? [{ ...readPart(site, part, extension ? encodingOf(extension) : usual), key: nameOf(fault), action }]
      : [];
  });
}

/** Overloaded operations are told apart by the names of their inputs and outputs, and else by their order. */
function declarationOf(
  { declared, portType }: BindingSite,
  bound: SourceElement,
  namesakesBefore: number,
): SourceElement {
  const namesakes = declared.get(nameOf(bound)) ?? [];
  const signature = (operation: SourceElement): string =>
    ["input", "output"].map((local) => attributeOf(childOf(operation, local), "name")).join(" ");
  const fitting = namesakes.filter((one) => signature(one) === signature(bound));
  const found = fitting.length === 1 ? fitting[0] : (namesakes[namesakesBefore] ?? namesakes[0]);
  if (!found) throw new Broken(`The port type ${nameOf(portType)} has no such operation.`, bound);
  return found;
}

/** Throws `Broken`. */
export function readOperation(site: BindingSite, bound: SourceElement, namesakesBefore: number): WsdlOperation {
  const { soap, actionBase } = site;
  const name = nameOf(bound);
  const declared = declarationOf(site, bound, namesakesBefore);
  const [input, output] = [childOf(declared, "input"), childOf(declared, "output")];
  if (!input) throw new Broken("It has no input, so it cannot be called.", declared);
  const [extension] = extensions(bound, soap.namespace, "operation");
  const isRpc = (attributeOf(extension, "style") ?? attributeOf(soap, "style")) === "rpc";
  if (isRpc && !isNCName(name)) throw new Broken("Its name is no XML name, as rpc style needs.", bound);
  const soapAction = attributeOf(extension, "soapAction") ?? "";
  const usualAction = (element: SourceElement, kind: Parameters<typeof defaultAction>[2]): string =>
    nameOf(element) ? actionBase + nameOf(element) : defaultAction(actionBase, name, kind);
  const request = readMessage(site, input, childOf(bound, "input"), {
    wrapperName: isRpc ? name : undefined,
    action: soapAction || usualAction(input, output ? "input" : "one-way"),
  });
  return {
    name,
    id: `${name}(${nameOf(site.definitions.find("message", input, "message"))})`,
    documentation: documentationOf([declared]) ?? documentationOf([bound]),
    soapAction,
    input: request,
    output:
      output &&
      readMessage(site, output, childOf(bound, "output"), {
        wrapperName: isRpc ? `${name}Response` : undefined,
        action: usualAction(output, "output"),
      }),
    faults: readFaults(site, declared, bound, request.encoding),
  };
}
