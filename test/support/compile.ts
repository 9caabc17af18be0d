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

/**
 * The compiler's errors in these files and what they import, apart from xsdbind's own source and installed packages.
 * With `outDir` it also emits.
 */
export function compile(files: string[], overrides: ts.CompilerOptions = {}): string[] {
  const { paths } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile).config.compilerOptions;
  const options = { ...STRICT, paths, pathsBasePath: ROOT, noEmit: !overrides.outDir, ...overrides };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes("/node_modules/")) return getSourceFile(name, ...rest);
    if (!installed.has(name)) installed.set(name, getSourceFile(name, ...rest));
    return installed.get(name);
  };
  const program = ts.createProgram(files, options, host);
  const subjects = program
    .getSourceFiles()
    .filter(({ fileName }) => !/^(runtime|generator|dist)[\\/]|node_modules/.test(path.relative(ROOT, fileName)));
  return [
    ...program.getOptionsDiagnostics(),
    ...subjects.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
    ...(options.outDir ? subjects.flatMap((file) => program.emit(file).diagnostics) : []),
  ].map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
