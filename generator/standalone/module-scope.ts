// What a module of the runtime declares, imports and exports, as the compiler sees it.
import type { ts as Compiler } from "ts-morph";
import { ts } from "../emit/ts-morph.js";

/** A name that some module declares at its top level. */
export interface Declared {
  readonly module: Compiler.SourceFile;
  readonly name: string;
  /** Whether it exists at run time. */
  readonly isValue: boolean;
}

/** A place that names a declaration. */
export interface Mention {
  readonly target: Declared;
  readonly start: number;
  readonly end: number;
  /** As it is written there. */
  readonly text: string;
  /** Whether the text is also a property's key, as in `{ name }`. */
  readonly isShorthand: boolean;
}

export interface Export {
  readonly name: string;
  readonly target: Declared;
  readonly isTypeOnly: boolean;
}

/** The statements that link modules and declare nothing. */
export function isLink(node: Compiler.Node): node is Compiler.ImportDeclaration | Compiler.ExportDeclaration {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}

function isAtTopLevel(declaration: Compiler.Node): boolean {
  if (ts.isBindingElement(declaration)) return isAtTopLevel(declaration.parent.parent);
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return statement.parent !== undefined && ts.isSourceFile(statement.parent);
}

/** Whether an identifier is a member's name, and so is not looked up in any scope. */
function namesMember(node: Compiler.Identifier): boolean {
  const { parent } = node;
  // As in `declare global` and `new.target`.
  if (ts.isModuleDeclaration(parent) || ts.isMetaProperty(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  if (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) return parent.name === node;
  return (ts.isClassElement(parent) || ts.isTypeElement(parent)) && parent.name === node;
}

function unsupported(node: Compiler.Node): Error {
  return new Error(`${node.getSourceFile().fileName}: "${node.getText()}" cannot be joined into a standalone runtime`);
}

export class ModuleScopes {
  /** The names that modules take from the global scope. */
  readonly globals = new Set<string>();
  readonly #checker: Compiler.TypeChecker;
  readonly #declared = new Map<string, Declared>();

  /** @param checker Of a program without the standard library. */
  constructor(checker: Compiler.TypeChecker) {
    this.#checker = checker;
  }

  /** With `atRunTime`, only the modules that are evaluated before this one. */
  importsOf(module: Compiler.SourceFile, atRunTime: boolean): Compiler.SourceFile[] {
    return module.statements.filter(isLink).flatMap((link) => {
      const isTypeOnly = ts.isImportDeclaration(link) ? link.importClause?.isTypeOnly : link.isTypeOnly;
      if (!link.moduleSpecifier || (atRunTime && isTypeOnly)) return [];
      const imported = this.#checker.getSymbolAtLocation(link.moduleSpecifier)?.valueDeclaration;
      if (!imported) throw unsupported(link);
      return [imported.getSourceFile()];
    });
  }

  exportsOf(module: Compiler.SourceFile): Export[] {
    return this.#checker.getExportsOfModule(this.#checker.getSymbolAtLocation(module)!).map((symbol) => {
      const target = this.#targetOf(symbol);
      if (!target) throw unsupported(symbol.declarations![0]!);
      const isTypeOnly = !target.isValue || symbol.declarations!.some(ts.isTypeOnlyImportOrExportDeclaration);
      return { name: symbol.name, target, isTypeOnly };
    });
  }

  mentionsIn(module: Compiler.SourceFile): Mention[] {
    const mentions: Mention[] = [];
    const visit = (node: Compiler.Node): void => {
      if (ts.isImportTypeNode(node) || node.kind === ts.SyntaxKind.ImportKeyword) throw unsupported(node.parent);
      if (ts.isIdentifier(node) && !namesMember(node)) mentions.push(...this.#mention(node));
      else if (!isLink(node)) ts.forEachChild(node, visit);
    };
    visit(module);
    return mentions;
  }

  #mention(identifier: Compiler.Identifier): Mention[] {
    const { parent } = identifier;
    const isShortValue = ts.isShorthandPropertyAssignment(parent) && parent.name === identifier;
    let node: Compiler.Node = identifier;
    let symbol = isShortValue
      ? this.#checker.getShorthandAssignmentValueSymbol(parent)
      : this.#checker.getSymbolAtLocation(identifier);
    if (!symbol?.declarations?.length) this.globals.add(identifier.text);
    if (symbol?.declarations?.some(ts.isNamespaceImport)) {
      if (!ts.isPropertyAccessExpression(parent) && !ts.isQualifiedName(parent)) throw unsupported(parent);
      symbol = this.#checker.getSymbolAtLocation((node = parent));
    }
    const target = symbol && this.#targetOf(symbol);
    const isShortBinding =
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      parent.name === identifier &&
      !(parent.propertyName ?? parent.dotDotDotToken);
    const isShorthand = isShortValue || isShortBinding;
    return target ? [{ target, start: node.getStart(), end: node.end, text: node.getText(), isShorthand }] : [];
  }

  #targetOf(found: Compiler.Symbol): Declared | undefined {
    const isAlias = found.flags & ts.SymbolFlags.Alias;
    const symbol = this.#checker.getExportSymbolOfSymbol(isAlias ? this.#checker.getAliasedSymbol(found) : found);
    const declaration = symbol.declarations?.find(isAtTopLevel);
    if (!declaration) return undefined;
    const module = declaration.getSourceFile();
    const key = `${module.fileName} ${symbol.name}`;
    if (!this.#declared.has(key))
      this.#declared.set(key, { module, name: symbol.name, isValue: Boolean(symbol.flags & ts.SymbolFlags.Value) });
    return this.#declared.get(key);
  }
}
