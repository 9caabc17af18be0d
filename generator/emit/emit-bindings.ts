import type { ExportDeclarationStructure, StatementStructures } from "ts-morph";
import { addedEntries, propertyId } from "../binding/added-entries.js";
import type { Bindings, BoundModule, ModuleBinding } from "../binding/bindings.js";
import { modulesThatMayImportSchema } from "../binding/load-order.js";
import type { BoundServices } from "../binding/services.js";
import { union } from "../binding/value-type.js";
import { sortedEntries } from "../common/ordering.js";
import { ANNOTATIONS_FILE, annotationStatements } from "./annotations-file.js";
import { aliasStatements, classStatements, constant } from "./classes-file.js";
import { docs } from "./doc-comments.js";
import { canHoldServices, codegenOf, type EmitOptions } from "./emit-options.js";
import { documentationOf, JSON_SCHEMA_FILE, jsonSchemaStatements } from "./json-schema-file.js";
import { Code, literal, PURE } from "./literals.js";
import { printFile } from "./print.js";
import { schemaStatements } from "./schema-file.js";
import { arrayDeclarations, SERVICES_FILE, serviceStatements } from "./services-file.js";
import { classFiles, type Output, SourceScope } from "./source-scope.js";
import { StructureKind } from "./ts-morph.js";

/** A file that is yet to be built. */
export interface Draft {
  /** Within the output, without extension. */
  readonly file: string;
  readonly declared: readonly string[];
  readonly build: (scope: SourceScope) => StatementStructures[];
  /** Declarations that follow the statements. */
  readonly ending?: (scope: SourceScope) => string;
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
        ...classes.flatMap(({ name, initName, shape }) => [name, initName ?? name, shape?.name ?? name]),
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

/** @param importModule Gives the local name of all that a module exports. */
export function indexStatements(
  own: readonly BoundModule[],
  options: EmitOptions,
  scope: SourceScope,
  importModule: (module: ModuleBinding) => string,
): StatementStructures[] {
  const locals = [
    ...own.map(({ module }) => [module.name, importModule(module)] as const),
    ...(options.shared ?? []).map(({ name, from }) => [name, scope.import(scope.external(from), name, false)] as const),
  ];
  const context = `${PURE}${scope.runtime("createContext")}(${literal(locals.map(([, local]) => new Code(`${local}.schema`)))})`;
  const namedExports = sortedEntries(locals).map(([name, local]) => ({
    name: local,
    alias: local === name ? undefined : name,
  }));
  const comment = docs(undefined, "Reads, validates and writes the documents of these schemas.");
  return [
    { kind: StructureKind.ExportDeclaration, namedExports },
    ...(options.runtime ? [reexport(scope.runtimeEntry("index"), { namespaceExport: "runtime" })] : []),
    constant("context", context, scope.runtime("Context", true), comment),
  ];
}

/** Puts the members that these bindings add to shared substitution groups into the shared unions of entries. */
function addedEntriesDeclaration(bindings: Bindings, scope: SourceScope): string {
  const added = scope.codegen > 1 ? addedEntries(bindings) : [];
  const own = bindings.modules.find(({ module }) => !module.sharedFrom)?.module.name;
  const members = added.map(([property, entries]) => {
    const id = propertyId(property);
    return `    ${literal(`${id} from ${own}`)}: [${literal(id)}, ${scope.type(union(entries))}];\n`;
  });
  return members.length ? `\ndeclare global {\n  interface XsdbindAddedEntries {\n${members.join("")}  }\n}\n` : "";
}

/** The TypeScript files for some bindings, each with its path within the output. A file is built when it is asked for. */
export function emitBindings(bindings: Bindings, options: EmitOptions): Iterable<[file: string, text: string]> {
  const { modules } = bindings;
  const own = modules.filter(({ module }) => !module.sharedFrom);
  const index: Draft = {
    file: "index",
    declared: ["context"],
    build: (scope) => indexStatements(own, options, scope, (module) => scope.module(module, false)),
    ending: (scope) => addedEntriesDeclaration(bindings, scope),
  };
  const services = (soap: BoundServices): Draft => ({
    file: SERVICES_FILE,
    declared: soap.services.map(({ constant }) => constant),
    build: (scope) => serviceStatements(soap, scope),
    ending: (scope) => arrayDeclarations(soap, scope),
  });
  const documentation = codegenOf(options) > 1 ? documentationOf(modules) : undefined;
  const jsonSchema: Draft = {
    file: JSON_SCHEMA_FILE,
    declared: ["toJsonSchema"],
    build: (scope) => jsonSchemaStatements(documentation!, scope),
  };
  const annotations: Draft = {
    file: ANNOTATIONS_FILE,
    declared: ["annotations"],
    build: (scope) => annotationStatements(bindings, scope),
  };
  const drafts = [
    ...own.flatMap(moduleDrafts),
    ...(documentation ? [jsonSchema] : []),
    ...(options.annotations ? [annotations] : []),
    ...(bindings.soap && canHoldServices(options) ? [services(bindings.soap)] : []),
    index,
  ];
  return printDrafts(bindings, options, drafts);
}

export function* printDrafts(
  { modules }: Bindings,
  options: EmitOptions,
  drafts: readonly Draft[],
): Iterable<[file: string, text: string]> {
  const output: Output = {
    options,
    prefixes: new Map(modules.map(({ module }) => [module.namespace.uri, module.prefix])),
    classFiles: new Map(modules.map((bound) => [bound.module, classFiles(bound)])),
    mayImportSchema: modulesThatMayImportSchema(modules),
  };
  for (const { file, declared, build, ending } of drafts) {
    const scope = new SourceScope(output, file, declared);
    const statements = build(scope);
    const last = ending?.(scope) ?? "";
    yield [`${file}.ts`, printFile([...scope.importDeclarations(), ...statements]) + last];
  }
}
