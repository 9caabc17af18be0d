import type { StatementStructures } from "ts-morph";
import type { Documentation } from "../../runtime/operations/data/schema-builder.js";
import type { BoundModule } from "../binding/bindings.js";
import { enumerationDocs } from "../binding/enumeration-docs.js";
import { typeKey } from "../binding/references.js";
import { recordUnlessEmpty } from "../common/records.js";
import type { SimpleTypeDefinition } from "../schema/components.js";
import { proseConstant } from "./classes-file.js";
import { docs, proseOf } from "./doc-comments.js";
import { literal, PURE } from "./literals.js";
import type { SourceScope } from "./source-scope.js";

/** Without extension. No module can have this name. */
export const JSON_SCHEMA_FILE = "json-schema";

function withValues(type: SimpleTypeDefinition): string {
  const values = enumerationDocs(type).map(([value, text]) => `- \`${value}\`: ${text.replace(/\s+/g, " ")}`);
  return [type.documentation ?? "", ...values].join("\n\n");
}

function documentationIn({ classes, aliases }: BoundModule): Record<string, string> {
  const texts: [string, string | undefined][] = [
    ...classes.flatMap((binding): [string, string | undefined][] => [
      [typeKey(binding), binding.type.documentation ?? binding.element?.documentation],
      ...binding.properties.map((property): [string, string | undefined] => [
        `${typeKey(binding)}/${property.key}`,
        proseOf(property),
      ]),
    ]),
    ...aliases.map(({ type }): [string, string | undefined] => [type?.name?.local ?? "", type && withValues(type)]),
  ];
  const paragraphs = (text: string): string[] => text.split(/\n\s*\n/).map((one) => one.replace(/\s+/g, " ").trim());
  return Object.fromEntries(
    texts.flatMap(([key, text]) => (key && text ? [[key, paragraphs(text).filter(Boolean).join("\n\n")]] : [])),
  );
}

/** Undefined where the schemas have none. */
export function documentationOf(modules: readonly BoundModule[]): Documentation | undefined {
  const documented = modules
    .map((bound) => [bound.module.namespace.uri, documentationIn(bound)] as const)
    .filter(([, texts]) => Object.keys(texts).length);
  return recordUnlessEmpty(documented);
}

/** The prose is in a file that the index does not import, so that only the programs which want it load it. */
export function jsonSchemaStatements(documentation: Documentation, scope: SourceScope): StatementStructures[] {
  const call = `${PURE}${scope.runtime("documentedJsonSchema")}(${literal(documentation)})`;
  const comment = docs(undefined, "The JSON Schema of a class's JSON form, with the documentation of these schemas.");
  return [proseConstant("toJsonSchema", call, scope.runtime("ToJsonSchema", true), comment)];
}
