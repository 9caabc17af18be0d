import path from "node:path";
import { loadContext, type LoadContextOptions } from "xsdbind/generator";
import type { Bound } from "./bind.js";
import { withFiles } from "./files.js";

export const ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";

export interface TestOperation {
  name: string;
  /** The parts of each message. Without `output`, the operation is one-way. */
  input?: string;
  output?: string;
  faults?: Record<string, string>;
  /** Parts of the message `Headers`. */
  headers?: string[];
  responseHeaders?: string[];
  action?: string;
}

export interface TestWsdl {
  /** The children of the schema for `urn:t`. Without them, the file has no `types`. */
  types?: string;
  operations: TestOperation[];
  version?: "1.1" | "1.2";
  style?: "document" | "rpc";
  /** The `encodingStyle`, for `use="encoded"`. */
  encoding?: string;
  headers?: string;
  /** Further children of the binding, and of the root. */
  inBinding?: string;
  more?: string;
}

export const elementPart = (name: string, element = name) => `<part name="${name}" element="t:${element}"/>`;
export const typePart = (name: string, type: string) => `<part name="${name}" type="${type}"/>`;
export const arrayType = (name: string, item: string) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:restriction base="enc:Array">
    <xs:attribute ref="enc:arrayType" wsdl:arrayType="${item}[]"/></xs:restriction></xs:complexContent></xs:complexType>`;

/** A WSDL file with the binding `Service`. Each operation is on a line of its own in the port type and in the binding. */
export function wsdl({
  types,
  operations,
  version,
  style = "document",
  encoding,
  headers = "",
  inBinding = "",
  more = "",
}: TestWsdl): string {
  const use = `${encoding ? `use="encoded" encodingStyle="${encoding}"` : 'use="literal"'} namespace="urn:t"`;
  const message = (name: string, parts: string | undefined) =>
    parts === undefined ? "" : `<message name="${name}">${parts}</message>\n`;
  const direction = (tag: string, parts: string[] = []) =>
    `<${tag}><soap:body ${use}/>${parts.map((part) => `<soap:header message="t:Headers" part="${part}" ${use}/>`).join("")}</${tag}>`;
  const each = (write: (operation: TestOperation, index: number, faults: [string, string][]) => string) =>
    operations.map((operation, index) => write(operation, index, Object.entries(operation.faults ?? {}))).join("\n");
  const id = ({ name }: TestOperation, index: number) =>
    name + (operations.findIndex((one) => one.name === name) < index ? index : "");
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/" xmlns:t="urn:t"
    xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap${version === "1.2" ? "12" : ""}/" xmlns:enc="${ENCODING}"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t">
  ${types === undefined ? "" : `<types><xs:schema targetNamespace="urn:t" ${encoding ? "" : 'elementFormDefault="qualified"'}>${types}</xs:schema></types>`}
  ${message("Headers", headers)}
  ${each((one, index, faults) => message(`${id(one, index)}In`, one.input ?? "") + message(`${id(one, index)}Out`, one.output) + faults.map(([name, part]) => message(id(one, index) + name, part)).join(""))}
  <portType name="Port">
  ${each((one, index, faults) => `<operation name="${one.name}"><input message="t:${id(one, index)}In"/>${one.output === undefined ? "" : `<output message="t:${id(one, index)}Out"/>`}${faults.map(([name]) => `<fault name="${name}" message="t:${id(one, index)}${name}"/>`).join("")}</operation>`)}
  </portType>
  <binding name="Service" type="t:Port"><soap:binding style="${style}" transport="http://schemas.xmlsoap.org/soap/http"/>${inBinding}
  ${each((one) => `<operation name="${one.name}"><soap:operation soapAction="${one.action ?? ""}"/>${direction("input", one.headers)}${one.output === undefined ? "" : direction("output", one.responseHeaders)}</operation>`)}
  </binding>${more}
</definitions>`;
}

/** Bindings in memory, as `load` gives them, with the service as `Service`. */
export async function loadWsdl(source: TestWsdl | string, options: Partial<LoadContextOptions> = {}): Promise<Bound> {
  const text = typeof source === "string" ? source : wsdl(source);
  const context = await withFiles({ "t.wsdl": text }, (folder) =>
    loadContext({ schemas: [path.join(folder, "t.wsdl")], offline: true, ...options }),
  );
  return { ...context.modules, ...context.services, context };
}
