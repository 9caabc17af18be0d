import path from "node:path";
import type { ImportDeclarationStructure } from "ts-morph";
import type {
  AdapterImport,
  AliasBinding,
  BoundModule,
  ClassBinding,
  ModuleBinding,
  ValueType,
} from "../binding/bindings.js";
import { FIXED_PREFIXES } from "../binding/modules.js";
import { firstFree } from "../binding/words.js";
import { sortedBy } from "../common/ordering.js";
import { codegenOf, type EmitOptions } from "./emit-options.js";
import { stringLiteral } from "./literals.js";
import { StructureKind } from "./ts-morph.js";

/** The files of one module's classes, without extension, by part. */
export function classFiles({ module, classes, aliases }: BoundModule): Map<number, string> {
  const parts = [...new Set(classes.map(({ part }) => part))].sort((a, b) => a - b);
  if (!parts.length && aliases.length) parts.push(0);
  return new Map(parts.map((part, index) => [part, `${module.name}/classes${index ? `-${index + 1}` : ""}`]));
}

/** What all the files of one run have in common. */
export interface Output {
  readonly options: EmitOptions;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly classFiles: ReadonlyMap<ModuleBinding, ReadonlyMap<number, string>>;
  readonly mayImportSchema: ReadonlySet<ModuleBinding>;
}

interface Import {
  readonly local: string;
  typeOnly: boolean;
}

const PRIMITIVES = new Set(["string", "number", "bigint", "boolean", "null", "true", "false"]);

/** What CommonJS defines or its compiled form relies on, and the globals that generated code uses. */
const NO_IMPORT_NAMES = `require exports module __dirname __filename __importStar __exportStar __createBinding
  __setModuleDefault Object Map Uint8Array ReturnType Infinity NaN`.split(/\s+/);

/** The names in one generated file. Its imports follow from the names that are asked for. */
export class SourceScope {
  private readonly output: Output;
  /** Within the output, without extension. */
  private readonly file: string;
  private readonly declared: ReadonlySet<string>;
  private readonly taken: Set<string>;
  /** By specifier, then by exported name, which is `*` for the whole module. */
  private readonly imports = new Map<string, Map<string, Import>>();

  constructor(output: Output, file: string, declared: Iterable<string>) {
    this.output = output;
    this.file = file;
    this.declared = new Set(declared);
    this.taken = new Set([...this.declared, ...NO_IMPORT_NAMES]);
  }

  get codegen(): 1 | 2 {
    return codegenOf(this.output.options);
  }

  get isOldRuntime(): boolean {
    return this.output.options.isOldRuntime ?? false;
  }

  get hasRules(): boolean {
    return this.output.options.hasRules ?? false;
  }

  /** Whether a module's classes import its schema. If not, the schema must stay in every bundle that imports the module. */
  classesKeepSchema(module: ModuleBinding): boolean {
    return this.codegen > 1 && this.output.mayImportSchema.has(module);
  }

  prefixOf(namespace: string): string | undefined {
    return this.output.prefixes.get(namespace) ?? FIXED_PREFIXES.get(namespace);
  }

  /** The specifier of a package, or of a file given by its absolute path. */
  external(target: string): string {
    if (!path.isAbsolute(target)) return target;
    const { out, extension } = this.output.options;
    const relative = path.relative(path.dirname(path.join(out, this.file)), target).replaceAll(path.sep, "/");
    const ending = (_: string, flavour: string): string =>
      flavour && extension !== ".ts" ? `.${flavour}js` : flavour ? `.${flavour}ts` : extension;
    return (relative.startsWith("../") ? relative : `./${relative}`).replace(/\.([cm]?)tsx?$/, ending);
  }

  /** The specifier of another generated file. */
  internal(file: string): string {
    return this.external(path.join(this.output.options.out, `${file}.ts`));
  }

  import(specifier: string, name: string, typeOnly: boolean, wish: string = name): string {
    const names = this.imports.get(specifier) ?? new Map<string, Import>();
    this.imports.set(specifier, names);
    let known = names.get(name);
    if (!known) {
      known = { local: firstFree([wish, `${wish}$`], (one) => this.taken.has(one)), typeOnly };
      this.taken.add(known.local);
      names.set(name, known);
    }
    known.typeOnly &&= typeOnly;
    return known.local;
  }

  runtime(name: string, typeOnly: boolean = false, entry: string = `codegen-v${this.codegen}`): string {
    return this.import(this.runtimeEntry(entry), name, typeOnly);
  }

  /** The specifier of `index`, or of an entry such as `codegen-v2`. */
  runtimeEntry(entry: string): string {
    const { runtime } = this.output.options;
    if (!runtime) return entry === "index" ? "xsdbind" : `xsdbind/${entry}`;
    const file = `${entry}${runtime.ending}`;
    return path.isAbsolute(runtime.folder)
      ? this.external(path.join(runtime.folder, file))
      : `${runtime.folder}/${file}`;
  }

  adapter({ from, name }: AdapterImport, typeOnly: boolean): string {
    return this.import(this.external(from), name, typeOnly, name === "default" ? "adapter" : name);
  }

  /** A global, which a schema's type of the same name may hide. */
  global(name: string): string {
    return this.declared.has(name) ? `globalThis.${name}` : name;
  }

  /** All that a module exports. Files of classes may use it for types only, as it is on import cycles. */
  module(module: ModuleBinding, typeOnly: boolean): string {
    if (module.sharedFrom) return this.import(this.external(module.sharedFrom), module.name, typeOnly);
    return this.import(this.internal(module.name), "*", typeOnly, module.name);
  }

  /** Within the output, without extension. */
  fileOf(target: ClassBinding | AliasBinding): string {
    const files = this.output.classFiles.get(target.module)!;
    return "part" in target ? files.get(target.part)! : [...files.values()][0]!;
  }

  named(target: ClassBinding | AliasBinding, typeOnly: boolean): string {
    const { module, name } = target;
    const files = this.output.classFiles.get(module)!;
    const file = this.fileOf(target);
    if (module.sharedFrom || (typeOnly && files.size > 1 && file !== this.file))
      return `${this.module(module, typeOnly)}.${name}`;
    if (file === this.file) return name;
    if (files.size > 1) return this.import(this.internal(file), name, typeOnly);
    return `${this.import(this.internal(file), "*", typeOnly, module.name)}.${name}`;
  }

  type(type: ValueType): string {
    switch (type.kind) {
      case "builtin":
        if (type.name === "Attributes") return `${this.global("Map")}<string, string>`;
        return PRIMITIVES.has(type.name)
          ? type.name
          : type.name === "Uint8Array"
            ? this.global(type.name)
            : this.runtime(type.name, true);
      case "literal":
        return stringLiteral(type.value);
      case "named":
        return this.named(type.target, true);
      case "adapted":
        return `${this.global("ReturnType")}<typeof ${this.adapter(type.adapter, true)}.parse>`;
      case "array":
        return type.item.kind === "union" ? `(${this.type(type.item)})[]` : `${this.type(type.item)}[]`;
      case "entry":
        return `${this.runtime("Entry", true)}<${stringLiteral(type.name)}, ${this.type(type.value)}>`;
      case "generic":
        return `${this.runtime(type.name, true)}<${type.arguments.map((one) => this.type(one)).join(", ")}>`;
      case "union": {
        // The first entry has no place for what later bindings add.
        const members = type.members.filter(({ kind }) => kind !== "generic" || this.codegen > 1);
        return members.map((member) => this.type(member)).join(" | ") || "never";
      }
    }
  }

  /** Packages first, then by specifier. */
  importDeclarations(): ImportDeclarationStructure[] {
    const order = (specifier: string): string => `${Number(specifier.startsWith("."))}${specifier}`;
    return sortedBy(this.imports, ([specifier]) => order(specifier)).map(([moduleSpecifier, names]) => {
      const isTypeOnly = [...names.values()].every(({ typeOnly }) => typeOnly);
      const declaration = { kind: StructureKind.ImportDeclaration, moduleSpecifier, isTypeOnly } as const;
      if (names.has("*")) return { ...declaration, namespaceImport: names.get("*")!.local };
      const namedImports = sortedBy(names, ([name]) => name.toLowerCase()).map(([name, { local, typeOnly }]) => ({
        name,
        alias: local === name ? undefined : local,
        isTypeOnly: typeOnly && !isTypeOnly,
      }));
      return { ...declaration, namedImports };
    });
  }
}

/** For a file that needs only the specifiers of other files. */
export function scopeWithoutClasses(options: EmitOptions, file: string): SourceScope {
  return new SourceScope({ options, prefixes: new Map(), classFiles: new Map(), mayImportSchema: new Set() }, file, []);
}
