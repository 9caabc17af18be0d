import type { StatementStructures } from "ts-morph";
import type { ClassBinding, ValueType } from "../binding/bindings.js";
import type { BoundService, BoundServices } from "../binding/services.js";
import type { WsdlMessage, WsdlOperation, WsdlPart } from "../wsdl/services.js";
import { constant } from "./classes-file.js";
import { docs } from "./doc-comments.js";
import { Code, literal, memberName, stringLiteral } from "./literals.js";
import { mappingsTable } from "./schema-file.js";
import type { SourceScope } from "./source-scope.js";
import { StructureKind } from "./ts-morph.js";

/** Without extension. No module can have this name. */
export const SERVICES_FILE = "soap-services";

const objectType = (members: readonly string[]): string => `{ ${members.join("; ")} }`;

function operationType({ input, output, faults }: WsdlOperation, soap: BoundServices, scope: SourceScope): string {
  const keyed = (parts: readonly WsdlPart[]): string =>
    objectType(parts.map((part) => `${memberName(part.key)}: ${scope.type(soap.typeOf(part, parts === faults))}`));
  const message = ({ parts, encoding }: WsdlMessage): string => {
    if (parts.length === 1 && parts[0]!.component.kind === "element") return scope.type(soap.typeOf(parts[0]!));
    const values = parts.length ? keyed(parts) : `${scope.global("Record")}<string, never>`;
    return `${scope.runtime(encoding ? "EncodedParts" : "Parts", true, "soap")}<${values}>`;
  };
  const tables = Object.entries({ headers: input.headers, responseHeaders: output?.headers ?? [], faults });
  return objectType([
    `input: ${message(input)}`,
    ...(output ? [`output: ${message(output)}`] : []),
    ...tables.flatMap(([key, parts]) => (parts.length ? [`${key}: ${keyed(parts)}`] : [])),
  ]);
}

/** The interface and the constant share a name, as a class does with its type. */
function statementsOf(service: BoundService, soap: BoundServices, scope: SourceScope): StatementStructures[] {
  const { constant: name, source, operations, data, mappings } = service;
  const properties = [...operations].map(([method, operation]) => ({
    name: memberName(method),
    type: operationType(operation, soap, scope),
    docs: docs(operation.documentation, `The ${operation.output ? "" : "one-way "}operation \`${operation.name}\`.`),
  }));
  const { operations: described, ...head } = data;
  const context = new Code(scope.import(scope.internal("index"), "context", false));
  const value = {
    ...head,
    context,
    ...(mappings.size > 0 && { mappings: mappingsTable(mappings, scope) }),
    operations: described,
  };
  const comment = docs(
    source.documentation,
    `The SOAP ${source.version} binding \`${source.name}\`, for \`createClient\` and \`createHandler\`.`,
  );
  return [
    {
      kind: StructureKind.Interface,
      isExported: true,
      name,
      properties,
      docs: docs(undefined, `The operations of \`${source.name}\`.`),
    },
    constant(name, literal(value), `${scope.runtime("Service", true, "soap")}<${name}>`, comment),
  ];
}

export function serviceStatements(soap: BoundServices, scope: SourceScope): StatementStructures[] {
  return soap.services.flatMap((service) => statementsOf(service, soap, scope));
}

/** Tells the compiler the items of each encoded array. The class itself holds them under a wildcard. */
export function arrayDeclarations({ arrays }: BoundServices, scope: SourceScope): string {
  const byFile = new Map<string, string>();
  const declare = ([binding, item]: [ClassBinding, ValueType | undefined]): void => {
    const file = scope.internal(scope.fileOf(binding));
    const member = `readonly "~item": ${item ? scope.type(item) : "unknown"};`;
    byFile.set(file, `${byFile.get(file) ?? ""}  interface ${binding.name} {\n    ${member}\n  }\n`);
  };
  [...arrays].filter(([{ module }]) => !module.sharedFrom).forEach(declare);
  return [...byFile]
    .map(([file, interfaces]) => `\ndeclare module ${stringLiteral(file)} {\n${interfaces}}\n`)
    .join("");
}
