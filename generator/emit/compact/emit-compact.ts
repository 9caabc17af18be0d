import type { StatementStructures } from "ts-morph";
import type { Bindings, BoundModule, ModuleBinding } from "../../binding/bindings.js";
import { constant } from "../classes-file.js";
import { type Draft, indexStatements, printDrafts } from "../emit-bindings.js";
import type { EmitOptions } from "../emit-options.js";
import { literal, PURE } from "../literals.js";
import { classFiles, type SourceScope } from "../source-scope.js";
import { StructureKind } from "../ts-morph.js";
import {
  COMPACT_FILE,
  compactName,
  compactStatements,
  declaredInCompactFile,
  EXPORT_OF,
  valuesOf,
} from "./compact-file.js";

function imported(name: string, scope: SourceScope, wish?: string): string {
  return scope.import(scope.internal(COMPACT_FILE), name, false, wish);
}

/** A file that has the exports of its plain form, and takes them from the compact file. */
function forwarding(
  file: string,
  module: ModuleBinding,
  members: readonly string[],
  constants: readonly string[] = [],
): Draft {
  const build = (scope: SourceScope): StatementStructures[] => [
    ...members.map((name) => {
      const call = `${imported(EXPORT_OF, scope)}(${imported(compactName(module), scope)}, ${literal(name)})`;
      return constant(name, PURE + call, undefined, []);
    }),
    ...constants.map((name) => constant(name, imported(compactName(module, name), scope), undefined, [])),
  ];
  const declared = [...members, ...constants];
  // The plain file may have only types.
  return {
    file,
    declared,
    build: declared.length ? build : () => [{ kind: StructureKind.ExportDeclaration, namedExports: [] }],
  };
}

function forwardingFiles(bound: BoundModule): Draft[] {
  const { module, classes, elements } = bound;
  return [
    ...[...classFiles(bound)].map(([part, file], index) => {
      const names = classes.filter((binding) => binding.part === part).map(({ name }) => name);
      return forwarding(file, module, names, index ? [] : valuesOf(bound).map(({ name }) => name));
    }),
    forwarding(`${module.name}/schema`, module, elements.length ? ["schema", "elements"] : ["schema"]),
  ];
}

/** The files whose JavaScript is another in compact bindings. They have no types, since the plain files give the declarations. */
export function emitCompact(bindings: Bindings, options: EmitOptions): Iterable<[file: string, text: string]> {
  const own = bindings.modules.filter(({ module }) => !module.sharedFrom);
  // The index leaves the forwarding files out, as they make every class.
  const index = (scope: SourceScope): StatementStructures[] =>
    indexStatements(own, options, scope, (module) => imported(compactName(module), scope, module.name));
  return printDrafts(bindings, options, [
    { file: COMPACT_FILE, declared: declaredInCompactFile(own), build: (scope) => compactStatements(own, scope) },
    ...own.flatMap(forwardingFiles),
    { file: "index", declared: ["context"], build: index },
  ]);
}
