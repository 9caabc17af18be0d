// Finds the examples in the source's doc comments, and the public declarations that must have one.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { ROOT } from "../support/files.js";
import { type Block, parsePage } from "./pages.js";

/**
 * A fenced `ts` block in a doc comment. It is a whole module, and each line that it prints is shown, in order, in a
 * comment of the form `// => text`.
 */
export interface Example {
  readonly file: string;
  readonly block: Block;
  readonly output: readonly string[];
}

export interface PublicDeclaration {
  /** With its entry, such as `xsdbind: Context.marshal`. */
  readonly name: string;
  /** Each overload of a function, or the one declaration of a class. */
  readonly nodes: readonly ts.Declaration[];
}

const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8")) as {
  exports: Record<string, { default?: string }>;
};

/** The source file of each entry that people import. Only generated code imports those with a version. */
export const entries: ReadonlyMap<string, string> = new Map(
  Object.entries(exports).flatMap(([subpath, { default: built }]) =>
    built && !/-v\d+$/.test(subpath)
      ? [[path.posix.join("xsdbind", subpath), path.join(ROOT, built.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts"))]]
      : [],
  ),
);

function examplesIn(file: string): Example[] {
  // Other lines are emptied, so that each block keeps its line number.
  const comments = fs
    .readFileSync(path.join(ROOT, file), "utf8")
    .split(/\r?\n/)
    .map((line) => /^ +\* (.*)/.exec(line)?.[1] ?? "");
  return parsePage(file, comments.join("\n"))
    .blocks.filter(({ language }) => language === "ts")
    .map((block) => ({ file, block, output: [...block.text.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]!) }));
}

export const examples: readonly Example[] = ["runtime", "generator"].flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .flatMap((name) => examplesIn(`${folder}/${name.replaceAll("\\", "/")}`)),
);

/** Callers never see the comment on the implementation of an overloaded function. */
function visibleDeclarations({ declarations = [] }: ts.Symbol): ts.Declaration[] {
  const values = declarations.filter((node) => !ts.isTypeAliasDeclaration(node));
  return values.length > 1 ? values.filter((node) => !("body" in node && node.body)) : values;
}

/** The exported functions and classes, including constants that are one or that make plugins, and `Context`'s methods. */
export function publicDeclarations(program: ts.Program): PublicDeclaration[] {
  const checker = program.getTypeChecker();
  return [...entries].flatMap(([entry, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value;
      if (!isValue || !(checker.getTypeOfSymbol(symbol).flags & ts.TypeFlags.Object)) return [];
      const name = `${entry}: ${exported.name}`;
      const members = exported.name === "Context" ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
      return [
        { name, nodes: visibleDeclarations(symbol) },
        ...members
          .filter(({ flags }) => flags & ts.SymbolFlags.Method)
          .map((method) => ({ name: `${name}.${method.name}`, nodes: visibleDeclarations(method) })),
      ];
    }),
  );
}
