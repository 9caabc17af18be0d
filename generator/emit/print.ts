import type { StatementStructures, StructureKind as Kind, Structures } from "ts-morph";
import { GENERATED_HEADER } from "../output/header.js";
import { commentText, type Docs } from "./doc-comments.js";
import { printStructure, StructureKind } from "./ts-morph.js";

const ONE_LINERS: ReadonlySet<Kind> = new Set([StructureKind.ImportDeclaration, StructureKind.ExportDeclaration]);

/** The keys whose strings ts-morph reads, rather than copies. */
const KEYWORD_KEYS = new Set(["scope", "declarationKind"]);

/** What ts-morph printed for each form of declaration, cut at the numbers that stood for its texts. */
const forms = new Map<string, string[]>();

function print(structure: Structures): string {
  return printStructure(structure, { indentNumberOfSpaces: 2 }).trimEnd();
}

/** Declarations are many and their forms are few, so each form is printed once. That takes a fifth of the time. */
function printByForm({ docs = [], ...structure }: { readonly kind: Kind; readonly docs?: unknown }): string {
  const texts: string[] = [];
  const form = JSON.stringify(structure, (key, value: unknown) => {
    if (typeof value !== "string" || KEYWORD_KEYS.has(key)) return value;
    return `$${texts.push(key === "statements" ? value.replaceAll("\n", "\n  ") : value) - 1}`;
  });
  let parts = forms.get(form);
  if (!parts) forms.set(form, (parts = print(JSON.parse(form) as Structures).split(/\$(\d+)/)));
  return parts.reduce(
    (code, part, index) => code + (index % 2 ? texts[Number(part)] : part),
    commentText(docs as Docs),
  );
}

function printMembers(kind: Kind, members: readonly object[] = []): string[] {
  return members.map((member) => `  ${printByForm({ kind, ...member }).replaceAll("\n", "\n  ")}\n`);
}

function withMembers(empty: StatementStructures, paragraphs: readonly string[]): string {
  return `${printByForm(empty).slice(0, -"}".length)}${paragraphs.join("\n")}}`;
}

function printStatement(statement: StatementStructures): string {
  if (statement.kind === StructureKind.Class) {
    const { properties, getAccessors, ctors, methods, ...empty } = statement;
    return withMembers(empty, [
      printMembers(StructureKind.Property, properties).join(""),
      // The only one is static and overrides, which ts-morph cannot say of an accessor.
      ...printMembers(StructureKind.GetAccessor, getAccessors).map((text) => text.replace("static ", "$&override ")),
      ...printMembers(StructureKind.Constructor, ctors),
      ...printMembers(StructureKind.Method, methods),
    ]);
  }
  if (statement.kind === StructureKind.Interface) {
    const { properties, ...empty } = statement;
    return withMembers(empty, [printMembers(StructureKind.PropertySignature, properties).join("")]);
  }
  // ts-morph escapes the path of a module.
  return ONE_LINERS.has(statement.kind) ? print(statement) : printByForm(statement);
}

/** The text of a file. Structures are printed without a project, which would parse all that it is given. */
export function printFile(statements: readonly StatementStructures[]): string {
  const parts = statements.map((statement, index) => {
    const continuesGroup = ONE_LINERS.has(statement.kind) && statements[index - 1]?.kind === statement.kind;
    return `${continuesGroup ? "" : "\n"}${printStatement(statement)}\n`;
  });
  return `${GENERATED_HEADER}\n${parts.join("")}`;
}
