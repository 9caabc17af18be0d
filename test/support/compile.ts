import path from "node:path";
import ts from "typescript";
import { ROOT } from "./files.js";

/** The strictest settings that a user's project is likely to have. */
export const STRICT: ts.CompilerOptions = {
  strict: true,

  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  erasableSyntaxOnly: true,
};

/** Parsing the standard library is most of the cost of a small program. */
const installed = new Map<string, ts.SourceFile | undefined>();

/** A program of these files, in which `xsdbind` and its entries are the sources. */
export function programOf(files: string[], overrides: ts.CompilerOptions = {}): ts.Program {
  const { paths } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile).config.compilerOptions;
  const options = { ...STRICT, paths, pathsBasePath: ROOT, noEmit: !overrides.outDir, ...overrides };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes("/node_modules/")) return getSourceFile(name, ...rest);
    if (!installed.has(name)) installed.set(name, getSourceFile(name, ...rest));
    return installed.get(name);
  };
  return ts.createProgram(files, options, host);
}

/** The compiler's errors, apart from those in xsdbind's own source and installed packages. With `outDir` it also emits. */
export function errorsIn(program: ts.Program): string[] {
  const options = program.getCompilerOptions();
  const host = ts.createCompilerHost(options);
  const subjects = program
    .getSourceFiles()
    .filter(({ fileName }) => !/^(runtime|generator|dist)[\\/]|node_modules/.test(path.relative(ROOT, fileName)));
  return [
    ...program.getOptionsDiagnostics(),
    ...subjects.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
    ...(options.outDir ? subjects.flatMap((file) => program.emit(file).diagnostics) : []),
  ].map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}

/** The compiler's errors in these files and what they import. */
export function compile(files: string[], overrides: ts.CompilerOptions = {}): string[] {
  return errorsIn(programOf(files, overrides));
}
