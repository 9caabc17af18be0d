import type { ExportDeclarationStructure, StatementStructures } from "ts-morph";
import type { Bindings, BoundModule } from "../binding/bindings.js";
import { modulesThatMayImportSchema } from "../binding/load-order.js";
import { aliasStatements, classStatements, constant } from "./classes-file.js";
import { docs } from "./doc-comments.js";
import type { EmitOptions } from "./emit-options.js";
import { Code, literal, PURE } from "./literals.js";
import { printFile } from "./print.js";
import { schemaStatements } from "./schema-file.js";
import { classFiles, type Output, SourceScope } from "./source-scope.js";
import { StructureKind } from "./ts-morph.js";

/** A file that is yet to be built. */
interface Draft {
  /** Within the output, without extension. */
  readonly file: string;
  readonly declared: readonly string[];
  readonly build: (scope: SourceScope) => StatementStructures[];
}

function reexport(moduleSpecifier: string, what: Partial<ExportDeclarationStructure> = {}): ExportDeclarationStructure {
  return { kind: StructureKind.ExportDeclaration, moduleSpecifier, ...what };
}

/** Classes and descriptors are apart, because descriptors refer to each other in cycles and base classes must not. */
function moduleDrafts(bound: BoundModule): Draft[] {
  const { name } = bound.module;
  const drafts = [...classFiles(bound)].map(([part, file], index): Draft => {
    const classes = bound.classes.filter((binding) => binding.part === part);
    const aliases = index ? [] : bound.aliases;
    return {
      file,
      declared: [
        ...classes.flatMap(({ name, initName }) => [name, initName ?? name]),
        ...aliases.flatMap(({ name, values }) => [name, values?.name ?? name]),
        ...["value", "init"],
      ],
      build: (scope) => [
        ...classes.flatMap((binding) => classStatements(binding, scope)),
        ...aliases.flatMap((alias) => aliasStatements(alias, scope)),
      ],
    };
  });
  drafts.push({
    file: `${name}/schema`,
    declared: ["schema", "elements"],
    build: (scope) => schemaStatements(bound, scope),
  });
  return [
    ...drafts,
    { file: name, declared: [], build: (scope) => drafts.map(({ file }) => reexport(scope.internal(file))) },
  ];
}

function indexStatements(own: readonly BoundModule[], options: EmitOptions, scope: SourceScope): StatementStructures[] {
  const locals = [
    ...own.map(({ module }) => [module.name, scope.module(module, false)] as const),
    ...(options.shared ?? []).map(({ name, from }) => [name, scope.import(scope.external(from), name, false)] as const),
  ];
  const context = `${PURE}${scope.runtime("createContext")}(${literal(locals.map(([, local]) => new Code(`${local}.schema`)))})`;
  const namedExports = locals
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, local]) => ({ name: local, alias: local === name ? undefined : name }));
  const comment = docs(undefined, "Reads, validates and writes the documents of these schemas.");
  return [
    { kind: StructureKind.ExportDeclaration, namedExports },
    ...(options.runtime ? [reexport(scope.runtimeEntry("index"), { namespaceExport: "runtime" })] : []),
    constant("context", context, scope.runtime("Context", true), comment),
  ];
}

/** The TypeScript files for some bindings, each with its path within the output. A file is built when it is asked for. */
export function* emitBindings({ modules }: Bindings, options: EmitOptions): Generator<[file: string, text: string]> {
  const output: Output = {
    options,
    prefixes: new Map(modules.map(({ module }) => [module.namespace.uri, module.prefix])),
    classFiles: new Map(modules.map((bound) => [bound.module, classFiles(bound)])),
    mayImportSchema: modulesThatMayImportSchema(modules),
  };
  const own = modules.filter(({ module }) => !module.sharedFrom);
  const index: Draft = { file: "index", declared: ["context"], build: (scope) => indexStatements(own, options, scope) };
  for (const { file, declared, build } of [...own.flatMap(moduleDrafts), index]) {
    const scope = new SourceScope(output, file, declared);
    const statements = build(scope);
    yield [`${file}.ts`, printFile([...scope.importDeclarations(), ...statements])];
  }
}
