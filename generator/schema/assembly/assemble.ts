import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { expandedName } from "../../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../../common/maps.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SchemaDocuments, SchemaDocument, SourceElement } from "../../load/documents.js";
import { readDocument } from "../grammar/read-document.js";
import { childOf, childrenOf, type SchemaNode } from "../grammar/schema-node.js";
import { checkExpansion } from "../limits.js";
import { describeNamespace, isBuiltinTypeName } from "../names.js";
import { emptyAssembly, SYMBOL_SPACES, type AbsentDocument, type Assembly, type DocumentUse } from "./definitions.js";
import { Duplicates } from "./duplicate-definitions.js";
import { overriddenDocuments } from "./overridden-documents.js";
import { redefine, type Redefinition } from "./redefine.js";

/** The children of the `xs:override` elements in force, by `overrideKey`, each with the document that holds it. */
type Overrides = ReadonlyMap<string, { readonly node: SchemaNode; readonly use: DocumentUse }>;

const NO_OVERRIDES: Overrides = new Map();

export interface AssemblyOptions {
  readonly version: XsdVersion;
  /** Whether to pass over an import of a namespace that has already been reached through another file. */
  readonly firstImportOnly: boolean;
  /** Is told each time that a document is taken in. */
  readonly onUse?: (root: SourceElement) => void;
}

/** Follows includes, imports, redefines and overrides, and gathers the top-level definitions that result. */
export function assemble(loaded: SchemaDocuments, options: AssemblyOptions, reporter: Reporter): Assembly {
  return new Assembler(options, reporter).assemble(loaded);
}

class Assembler {
  readonly #assembly = emptyAssembly();
  readonly #options: AssemblyOptions;
  readonly #reporter: Reporter;
  readonly #duplicates: Duplicates;
  readonly #roots = new Map<SchemaDocument, SchemaNode>();
  readonly #uses = new Map<string, DocumentUse>();
  readonly #ids = new Map<SchemaNode, number>();
  /** The innermost first. */
  readonly #redefinitions: Redefinition[] = [];
  /** A stack, in place of recursion, because a chain of includes can be long. */
  readonly #steps: (() => void)[] = [];
  /** Further imports of a namespace wait, so that the documents which reached it first define its names. */
  readonly #furtherImports: (() => void)[] = [];

  constructor(options: AssemblyOptions, reporter: Reporter) {
    this.#options = options;
    this.#reporter = reporter;
    this.#duplicates = new Duplicates(reporter);
  }

  assemble(loaded: SchemaDocuments): Assembly {
    const enter = (entry: SchemaDocument): void =>
      this.#run(() =>
        this.#enter(entry, this.#declaredNamespace(entry), { entry, importedBy: undefined }, NO_OVERRIDES),
      );
    // An entry that another one overrides, as when a whole folder is named, counts only in its overridden form.
    const overridden = overriddenDocuments(loaded);
    for (const entry of loaded.entries) if (!overridden.has(entry)) enter(entry);
    for (const entry of loaded.entries) if (!this.#roots.has(entry)) enter(entry);
    for (const furtherImport of this.#furtherImports) this.#run(furtherImport);
    for (const redefinition of this.#redefinitions)
      redefine(redefinition, this.#assembly, this.#duplicates, this.#reporter);
    return { ...this.#assembly, hasRivalImports: this.#duplicates.haveRivalImports };
  }

  #run(first: () => void): void {
    for (let step: (() => void) | undefined = first; step; step = this.#steps.pop()) step();
  }

  #root(document: SchemaDocument): SchemaNode {
    let root = this.#roots.get(document);
    if (root) return root;
    this.#roots.set(document, (root = readDocument(document.root, this.#options.version, this.#reporter)));
    if (root.attributes.get("targetNamespace") === "") {
      const message = "targetNamespace may not be empty; leave it out for a schema without a namespace.";
      this.#reporter.tolerate("sch-props-correct.1", message, root.position);
    }
    return root;
  }

  #declaredNamespace(document: SchemaDocument): string {
    return this.#root(document).attributes.get("targetNamespace") ?? "";
  }

  #id(node: SchemaNode): number {
    return getOrAdd(this.#ids, node, () => this.#ids.size);
  }

  #enter(
    document: SchemaDocument,
    targetNamespace: string,
    { entry, importedBy }: Pick<DocumentUse, "entry" | "importedBy">,
    overrides: Overrides,
  ): DocumentUse {
    const root = this.#root(document);
    const overriding = [...overrides.values()].map(({ node }) => this.#id(node)).sort();
    const key = `${this.#id(root)} ${overriding.join()} ${targetNamespace}`;
    const known = this.#uses.get(key);
    if (known) return known;

    const imports = new Set(childrenOf(root, "import").map((node) => node.attributes.get("namespace") ?? ""));
    const chameleon = targetNamespace !== this.#declaredNamespace(document);
    const use: DocumentUse = {
      document,
      root,
      defaultOpenContent: childOf(root, "defaultOpenContent"),
      targetNamespace,
      chameleon,
      imports,
      entry,
      importedBy,
      parts: [],
    };
    this.#uses.set(key, use);
    checkExpansion(this.#uses.size, "schema documents", root.position);
    this.#options.onUse?.(document.root);
    const { sources, uses } = this.#assembly;
    sources.set(targetNamespace, (sources.get(targetNamespace) ?? new Set()).add(document.root));
    uses.push(use);
    for (const node of root.children.toReversed()) this.#steps.push(() => this.#take(node, use, overrides));
    return use;
  }

  #take(node: SchemaNode, use: DocumentUse, overrides: Overrides): void {
    if (node.tag === "import") this.#import(node, use);
    else if (node.tag === "include") this.#include(node, use, overrides);
    else if (node.tag === "override") this.#include(node, use, this.#withOverrides(node, use, overrides));
    else if (node.tag === "redefine") this.#redefine(node, use, overrides);
    else if (SYMBOL_SPACES.has(node.tag)) this.#define(node, use, overrides);
  }

  #define(own: SchemaNode, ownUse: DocumentUse, overrides: Overrides): void {
    const override = overrides.get(overrideKey(own));
    const node = override?.node ?? own;
    // An overriding definition takes the defaults of the document that it moves into (XSD 1.1, F.2).
    const use = override ? { ...ownUse, imports: new Set([...ownUse.imports, ...override.use.imports]) } : ownUse;
    const space = SYMBOL_SPACES.get(node.tag)!;
    const name = expandedName(use.targetNamespace, node.attributes.get("name")!);
    // The schema for schemas spells out the built-in types, in a way that only they may be defined.
    if (space === "type" && isBuiltinTypeName(name, this.#options.version)) return;
    const first = this.#assembly.definitions[space].get(name.key);
    if (!first) this.#assembly.definitions[space].set(name.key, { space, name, node, use });
    else if (first.node !== node) this.#duplicates.report(first, { space, name, node, use });
  }

  #import(node: SchemaNode, use: DocumentUse): void {
    const namespace = node.attributes.get("namespace") ?? "";
    if (node.attributes.get("namespace") === "") {
      const message = "namespace may not be empty; leave it out to import names without a namespace.";
      this.#reporter.tolerate("src-import.1", message, node.position);
    } else if (namespace === this.#declaredNamespace(use.document)) {
      const message = `This document itself defines names in ${describeNamespace(namespace)}; use xs:include.`;
      this.#reporter.tolerate(namespace ? "src-import.1.1" : "src-import.1.2", message, node.position);
    }
    const document = this.#follow(node, use, namespace);
    if (!document) return;
    const found = this.#declaredNamespace(document);
    const enter = (): void =>
      void this.#enter(document, namespace, { entry: use.entry, importedBy: node }, NO_OVERRIDES);
    if (found !== namespace) this.#reportWrongNamespace("src-import.3", node, document, namespace);
    else if (this.#assembly.sources.has(namespace))
      this.#furtherImports.push(this.#options.firstImportOnly ? () => this.#passOver(node, document) : enter);
    else enter();
  }

  #passOver(node: SchemaNode, document: SchemaDocument): void {
    if (this.#assembly.sources.get(this.#declaredNamespace(document))!.has(document.root)) return;
    const message = `${document.file} is left out: its namespace is already loaded, from files that it does not fit with.`;
    this.#reporter.tolerate("sch-props-correct.2", message, node.position);
  }

  #include(node: SchemaNode, use: DocumentUse, overrides: Overrides): DocumentUse | undefined {
    const document = this.#follow(node, use, use.targetNamespace);
    if (!document) return undefined;
    const found = this.#declaredNamespace(document);
    if (found !== "" && found !== use.targetNamespace) {
      const code = node.tag === "redefine" ? "src-redefine.3" : `src-${node.tag}.2`;
      this.#reportWrongNamespace(code, node, document, use.targetNamespace);
      return undefined;
    }
    const part = this.#enter(document, use.targetNamespace, use, overrides);
    use.parts.push(part);
    return part;
  }

  #redefine(node: SchemaNode, use: DocumentUse, overrides: Overrides): void {
    const children = node.children.map((child) => overrides.get(overrideKey(child))?.node ?? child);
    // Pushed first, so that it runs after the redefined document has been taken in.
    this.#steps.push(() => {
      if (target) this.#redefinitions.push({ children, use, target });
    });
    const target = this.#include(node, use, NO_OVERRIDES);
  }

  /** An outer override wins over an inner one. */
  #withOverrides(override: SchemaNode, use: DocumentUse, outer: Overrides): Overrides {
    const own = new Map<string, { node: SchemaNode; use: DocumentUse }>();
    for (const node of override.children) {
      if (own.has(overrideKey(node))) {
        const message = `"${node.attributes.get("name")}" is overridden twice in this xs:override.`;
        this.#reporter.error("sch-props-correct.2", message, node.position);
      }
      own.set(overrideKey(node), { node, use });
    }
    return new Map([...own, ...outer]);
  }

  #follow(node: SchemaNode, use: DocumentUse, namespace: string): SchemaDocument | undefined {
    const reference = use.document.references.get(node.source);
    if (reference?.kind === "found") return reference.document;
    if (!reference) {
      const message = `No schema was loaded for ${describeNamespace(namespace)}; give this import a schemaLocation, or map the namespace in a catalog.`;
      this.#noteAbsent(node, namespace, "unlocated", message);
    } else if (reference.kind === "broken") {
      this.#noteAbsent(node, namespace, "broken");
    } else if (node.tag === "redefine" && node.children.length > 0) {
      this.#reporter.error("src-redefine.1", reference.message, node.position);
      this.#noteAbsent(node, namespace, "broken");
    } else {
      this.#noteAbsent(node, namespace, "missing", reference.message);
    }
    return undefined;
  }

  #reportWrongNamespace(code: string, node: SchemaNode, document: SchemaDocument, expected: string): void {
    const found = this.#declaredNamespace(document);
    const message = `${document.file} defines names in ${describeNamespace(found)}, but this xs:${node.tag} needs ${describeNamespace(expected)}.`;
    this.#reporter.error(code, message, node.position);
    this.#noteAbsent(node, expected, "broken");
    this.#noteAbsent(node, found, "broken");
  }

  #noteAbsent({ position }: SchemaNode, namespace: string, kind: AbsentDocument["kind"], message = ""): void {
    this.#assembly.absent.push({ namespace, position, kind, message });
  }
}

function overrideKey(node: SchemaNode): string {
  return `${node.tag} ${node.attributes.get("name")}`;
}
