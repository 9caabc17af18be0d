import {
  type ExportDeclarationStructure,
  IndentationText,
  NewLineKind,
  Project,
  type StatementStructures,
  StructureKind,
} from "ts-morph";
import type { Bindings, BoundModule } from "../binding/bindings.js";
import { GENERATED_HEADER } from "../output/header.js";
import { aliasStatements, classStatements, constant } from "./classes-file.js";
import { docs } from "./doc-comments.js";
import type { EmitOptions } from "./emit-options.js";
import { schemaStatements } from "./schema-file.js";
import { classFiles, type Output, SourceScope } from "./source-scope.js";

/** Setting up a project costs more than printing a small schema does. */
let project: Project | undefined;

function print(file: string, statements: readonly StatementStructures[], scope: SourceScope): string {
  project ??= new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  // One call for the whole file: each later change would parse it again.
  const source = project.createSourceFile(
    file,
    { statements: [...scope.importDeclarations(), ...statements] },
    { overwrite: true },
  );
  const text = `${GENERATED_HEADER}\n\n${source.getFullText()}`;
  project.removeSourceFile(source);
  return text;
}

function reexport(moduleSpecifier: string, what: Partial<ExportDeclarationStructure> = {}): ExportDeclarationStructure {
  return { kind: StructureKind.ExportDeclaration, moduleSpecifier, ...what };
}

type AddFile = (file: string, declared: Iterable<string>, build: (scope: SourceScope) => StatementStructures[]) => void;

/** Classes and descriptors are apart, because descriptors refer to each other in cycles and base classes must not. */
function emitModule(bound: BoundModule, addFile: AddFile): void {
  const { module } = bound;
  const files = classFiles(bound);
  for (const [index, [part, file]] of [...files].entries()) {
    const classes = bound.classes.filter((binding) => binding.part === part);
    const aliases = index ? [] : bound.aliases;
    const declared = [
      ...classes.flatMap(({ name, initName }) => [name, initName ?? name]),
      ...aliases.flatMap(({ name, values }) => [name, values?.name ?? name]),
    ];
    addFile(file, [...declared, "value", "init"], (scope) => [
      ...classes.flatMap((binding) => classStatements(binding, scope)),
      ...aliases.flatMap((alias) => aliasStatements(alias, scope)),
    ]);
  }
  addFile(`${module.name}/schema`, ["schema", "elements", "Infinity"], (scope) => schemaStatements(bound, scope));
  addFile(module.name, [], (scope) =>
    [...files.values(), `${module.name}/schema`].map((file) => reexport(scope.internal(file))),
  );
}

/** The TypeScript files for some bindings, by their path within the output. */
export function emitBindings({ modules }: Bindings, options: EmitOptions): Map<string, string> {
  const output: Output = {
    options,
    prefixes: new Map(modules.map(({ module }) => [module.namespace.uri, module.prefix])),
    classFiles: new Map(modules.map((bound) => [bound.module, classFiles(bound)])),
  };
  const files = new Map<string, string>();
  const addFile: AddFile = (file, declared, build) => {
    const scope = new SourceScope(output, file, declared);
    files.set(`${file}.ts`, print(`${file}.ts`, build(scope), scope));
  };
  for (const bound of modules) if (!bound.module.sharedFrom) emitModule(bound, addFile);
  addFile("index", ["context"], (scope) => {
    const locals = modules.map(({ module }) => [module.name, scope.module(module, false)] as const);
    const context = `${scope.runtime("createContext")}([${locals.map(([, local]) => `${local}.schema`).join(", ")}])`;
    return [
      {
        kind: StructureKind.ExportDeclaration,
        namedExports: locals.map(([name, local]) => ({ name: local, alias: local === name ? undefined : name })),
      },
      constant(
        "context",
        context,
        scope.runtime("Context", true),
        docs(undefined, "Reads, validates and writes the documents of these schemas."),
      ),
    ];
  });
  return files;
}
