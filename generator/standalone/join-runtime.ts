// Joins the runtime's modules into a few files of TypeScript. A bundler would give JavaScript, which the user's `tsc`
// does not copy to its output. The declarations stay side by side at the top level, so that bundlers can drop each.
import fs from "node:fs";
import path from "node:path";
import type { ts as Compiler } from "ts-morph";
import { Project, ts } from "../emit/ts-morph.js";
import { type Declared, isLink, type Mention, ModuleScopes } from "./module-scope.js";
import { RUNTIME_PARTS } from "./parts.js";

type Module = Compiler.SourceFile;

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function parseSources(folder: string): Compiler.Program {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    },
  });
  for (const file of fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((one) => one.endsWith(".ts"))) {
    const text = fs.readFileSync(path.join(folder, file), "utf8").replaceAll("\r\n", "\n");
    project.createSourceFile(`/${file.replaceAll(path.sep, "/")}`, text);
  }
  return project.getProgram().compilerObject;
}

/** The modules that these reach and `taken` lacks, in an order in which they can be evaluated. Adds them to `taken`. */
function takeModules(entries: readonly Module[], scopes: ModuleScopes, taken: Set<Module>): Module[] {
  const reached = new Set(entries);
  for (const module of reached) for (const other of scopes.importsOf(module, false)) reached.add(other);
  const ordered: Module[] = [];
  const take = (module: Module): void => {
    if (taken.has(module)) return;
    taken.add(module);
    scopes.importsOf(module, true).forEach(take);
    ordered.push(module);
  };
  reached.forEach(take);
  return ordered;
}

/** A name for each declaration that no other has. The first to ask keeps its own, which `constructor.name` shows. */
function chooseNames(
  first: readonly Declared[],
  mentions: readonly Mention[],
  globals: ReadonlySet<string>,
): Map<Declared, string> {
  // Where a module knows it by another name, its own may be that of a local variable.
  const aliased = new Set(mentions.filter(({ text, target }) => text !== target.name).map(({ target }) => target));
  const taken = new Set(globals);
  const names = new Map<Declared, string>();
  for (const declared of new Set([...first, ...mentions.map(({ target }) => target)])) {
    let name = declared.name;
    for (let n = 1; taken.has(name) || (n === 1 && aliased.has(declared)); n++) name = `${declared.name}$${n}`;
    taken.add(name);
    names.set(declared, name);
  }
  return names;
}

function runsCode(node: Compiler.Node): boolean {
  if (ts.isFunctionLike(node)) return false;
  const isComputed = ts.isBinaryExpression(node) || ts.isTemplateExpression(node) || ts.isSpreadAssignment(node);
  const isAccess =
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isSpreadElement(node);
  return isComputed || isAccess || ts.isCallLikeExpression(node) || Boolean(ts.forEachChild(node, runsCode));
}

/** Bundlers drop an unused module of the package whole. Within one file, they must be told so of each constant. */
function markAsPure({ declarationList }: Compiler.VariableStatement): Edit[] {
  return declarationList.declarations.flatMap(({ initializer }) => {
    // A symbol would lose its unique type.
    if (!initializer || !runsCode(initializer) || /\bSymbol(\.for)?\(/.test(initializer.getText())) return [];
    const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
    return [insert(initializer.getStart(), "/* @__PURE__ */ (() => ("), insert(initializer.end, "))()")];
  });
}

/** A module's text without its imports and exports, and with the chosen names. */
function bodyOf(module: Module, mentions: readonly Mention[], names: ReadonlyMap<Declared, string>): string {
  const edits: Edit[] = mentions.map(({ target, start, end, text, isShorthand }) => {
    const name = names.get(target)!;
    return { start, end, text: isShorthand && name !== text ? `${text}: ${name}` : name };
  });
  for (const statement of module.statements) {
    if (ts.isVariableStatement(statement)) edits.push(...markAsPure(statement));
    const modifier = ts.canHaveModifiers(statement) ? ts.getModifiers(statement)?.[0] : undefined;
    const dropped = isLink(statement) ? statement : modifier?.kind === ts.SyntaxKind.ExportKeyword && modifier;
    // With the line end or the space after it.
    if (dropped) edits.push({ start: dropped.getStart(), end: dropped.end + 1, text: "" });
  }
  let body = "";
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    body += module.text.slice(copied, start) + text;
    copied = end;
  }
  return `// ---- ${module.fileName.slice(1)}\n\n${(body + module.text.slice(copied)).trim()}\n`;
}

function list(items: readonly string[]): string {
  return `{\n${items.map((item) => `  ${item},\n`).join("")}}`;
}

/** The text of each part and each entry, by file name. Their imports end in `.js`. */
export function joinRuntime(sources: string): Map<string, string> {
  const program = parseSources(sources);
  const scopes = new ModuleScopes(program.getTypeChecker());
  const moduleOf = (entry: string): Module => program.getSourceFile(`/${entry}.ts`)!;
  const taken = new Set<Module>();
  const parts = RUNTIME_PARTS.map(({ name, entries }) => ({
    name,
    modules: takeModules(entries.map(moduleOf), scopes, taken),
  }));
  const entries = RUNTIME_PARTS.flatMap((part) => part.entries).map((name) => ({
    name,
    exports: scopes.exportsOf(moduleOf(name)),
  }));
  const mentions = new Map([...taken].map((module) => [module, scopes.mentionsIn(module)]));
  const published = entries.flatMap(({ exports }) => exports.map(({ target }) => target));
  const names = chooseNames(published, [...mentions.values()].flat(), scopes.globals);

  const specifier = (declared: Declared): string => `${declared.isValue ? "" : "type "}${names.get(declared)}`;
  const usedBy = (modules: readonly Module[]): Declared[] =>
    modules.flatMap((module) => mentions.get(module)!.map(({ target }) => target));
  const heldIn = (modules: readonly Module[], all: readonly Declared[]): Declared[] =>
    [...new Set(all)].filter(({ module }) => modules.includes(module));
  const files = new Map<string, string>();
  for (const [index, { name, modules }] of parts.entries()) {
    const imports = parts.slice(0, index).flatMap((part) => {
      const used = heldIn(part.modules, usedBy(modules));
      return used.length ? [`import ${list(used.map(specifier))} from "./${part.name}.js";\n`] : [];
    });
    const bodies = modules
      .filter(({ statements }) => !statements.every(isLink))
      .map((module) => bodyOf(module, mentions.get(module)!, names));
    const wanted = [...published, ...parts.slice(index + 1).flatMap((part) => usedBy(part.modules))];
    files.set(
      `${name}.ts`,
      [...imports, ...bodies, `export ${list(heldIn(modules, wanted).map(specifier))};\n`].join("\n"),
    );
  }
  for (const { name, exports } of entries) {
    const statements = parts.flatMap((part) => {
      const items = exports
        .filter(({ target }) => part.modules.includes(target.module))
        .map(
          ({ name, target, isTypeOnly }) =>
            `${isTypeOnly ? "type " : ""}${names.get(target)}${names.get(target) === name ? "" : ` as ${name}`}`,
        );
      return items.length ? [`export ${list(items)} from "./${part.name}.js";\n`] : [];
    });
    files.set(`${name}.ts`, statements.join(""));
  }
  return files;
}
