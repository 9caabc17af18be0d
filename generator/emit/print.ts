import { printStructure, type StatementStructures, StructureKind, type Structures } from "ts-morph";
import { GENERATED_HEADER } from "../output/header.js";
import { commentText, type Docs } from "./doc-comments.js";

const ONE_LINERS: ReadonlySet<StructureKind> = new Set([
  StructureKind.ImportDeclaration,
  StructureKind.ExportDeclaration,
]);

function print(structure: Structures): string {
  return printStructure(structure, { indentNumberOfSpaces: 2 }).trimEnd();
}

/** What ts-morph printed for each form of member, cut at the numbers that stood for its texts. */
const forms = new Map<string, string[]>();

/** Members are many and their forms are few, so each form is printed once. That takes a tenth of the time. */
function printMember(kind: StructureKind, { docs, ...member }: { readonly docs?: unknown }): string {
  const texts: string[] = [];
  const form = JSON.stringify({ kind, ...member }, (key, value: unknown) =>
    typeof value === "string" && key !== "scope" ? `$${texts.push(value) - 1}` : value,
  );
  let parts = forms.get(form);
  if (!parts) forms.set(form, (parts = print(JSON.parse(form) as Structures).split(/\$(\d+)/)));
  const code = parts.map((part, index) => (index % 2 ? texts[Number(part)]!.replaceAll("\n", "\n  ") : part));
  return `  ${(commentText((docs ?? []) as Docs) + code.join("")).replaceAll("\n", "\n  ")}\n`;
}

function printStatement(statement: StatementStructures): string {
  const members = (kind: StructureKind, list: readonly object[] = []): string[] =>
    list.map((member) => printMember(kind, member));
  let paragraphs: string[];
  if (statement.kind === StructureKind.Class) {
    paragraphs = [
      members(StructureKind.Property, statement.properties).join(""),
      ...members(StructureKind.Constructor, statement.ctors),
      ...members(StructureKind.Method, statement.methods),
    ];
    statement = { ...statement, properties: [], ctors: [], methods: [] };
  } else if (statement.kind === StructureKind.Interface) {
    paragraphs = [members(StructureKind.PropertySignature, statement.properties).join("")];
    statement = { ...statement, properties: [] };
  } else return print(statement);
  return `${print(statement).slice(0, -"}".length)}${paragraphs.join("\n")}}`;
}

/** The text of a file. Structures are printed without a project, which would parse all that it is given. */
export function printFile(statements: readonly StatementStructures[]): string {
  const parts = statements.map((statement, index) => {
    const continuesGroup = ONE_LINERS.has(statement.kind) && statements[index - 1]?.kind === statement.kind;
    return `${continuesGroup ? "" : "\n"}${printStatement(statement)}\n`;
  });
  return `${GENERATED_HEADER}\n${parts.join("")}`;
}
