import { printStructure, type StatementStructures, StructureKind } from "ts-morph";
import { GENERATED_HEADER } from "../output/header.js";

const ONE_LINERS: ReadonlySet<StructureKind> = new Set([
  StructureKind.ImportDeclaration,
  StructureKind.ExportDeclaration,
]);

/** The text of a file. Structures are printed without a project, which would parse all that it is given. */
export function printFile(statements: readonly StatementStructures[]): string {
  const parts = statements.map((statement, index) => {
    const continuesGroup = ONE_LINERS.has(statement.kind) && statements[index - 1]?.kind === statement.kind;
    return `${continuesGroup ? "" : "\n"}${printStructure(statement, { indentNumberOfSpaces: 2 }).trimEnd()}\n`;
  });
  return `${GENERATED_HEADER}\n${parts.join("")}`;
}
