import { type ExpandedName, XSD_NAMESPACE, XSI_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../common/maps.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { loadSchemas } from "../load/graph/load-schemas.js";
import type { SchemaDocument } from "../load/documents.js";
import type { LoadOptions } from "../load/options.js";
import { buildSchema } from "../schema/build/build-schema.js";
import type { ElementDeclaration, Schema, TypeDefinition } from "../schema/components.js";
import { type Leaf, leavesOf } from "../schema/rules/occurrences.js";
import { allowsName } from "../schema/rules/wildcard-algebra.js";

/** A file to import, by its path or its published address. */
export interface KnownFile {
  readonly namespace: string;
  readonly address: string;
  /** Whether the user named it. */
  readonly isEntry: boolean;
}

/** What a known type allows as children. */
export interface KnownContent {
  /** Its elements and wildcards, in order. */
  readonly leaves: readonly Leaf[];
  /** The elements that it names, and their substitutes, each with the first leaf that takes it. */
  readonly children: ReadonlyMap<string, { readonly declaration: ElementDeclaration; readonly leaf: number }>;
}

/** The schemas that the user has, whose namespaces are imported and not inferred. */
export class KnownSchemas {
  readonly files: readonly KnownFile[];
  readonly elements = new Map<string, ElementDeclaration>();
  readonly types = new Map<string, TypeDefinition>();
  readonly attributes = new Set<string>();
  /** No schema of ours may define names in these two. */
  readonly #namespaces = new Set([XSD_NAMESPACE, XSI_NAMESPACE]);
  readonly #contents = new Map<TypeDefinition, KnownContent>();

  constructor(namespaces: Schema["namespaces"] = [], files: readonly KnownFile[] = []) {
    this.files = files;
    for (const { uri, sources, elements, types, attributes } of namespaces) {
      if (sources.length === 0) continue;
      this.#namespaces.add(uri);
      for (const element of elements) this.elements.set(element.name.key, element);
      for (const type of types) this.types.set(type.name!.key, type);
      for (const { name } of attributes) this.attributes.add(name.key);
    }
  }

  has(namespace: string): boolean {
    return this.#namespaces.has(namespace);
  }

  /** The highest of the names that an element may stand in for, or its own. A particle for each would compete. */
  headAmong(names: ReadonlySet<string>, key: string): string {
    let highest = key;
    for (let head = this.elements.get(key)?.heads[0]; head; head = head.heads[0])
      if (names.has(head.name.key) && !head.block.includes("substitution")) highest = head.name.key;
    return highest;
  }

  contentOf(type: TypeDefinition): KnownContent {
    return getOrAdd(this.#contents, type, () => {
      const content = type.kind === "complex" && type.content.kind === "elements" ? type.content : undefined;
      const leaves = content ? leavesOf(content.particle).map(({ term }) => term) : [];
      if (content?.openContent) leaves.push(content.openContent.wildcard);
      const children = new Map<string, { declaration: ElementDeclaration; leaf: number }>();
      for (const [leaf, term] of leaves.entries()) {
        const group = new Set(term.kind === "element" ? [term] : []);
        for (const declaration of group) {
          getOrAdd(children, declaration.name.key, () => ({ declaration, leaf }));
          for (const member of declaration.members) group.add(member);
        }
      }
      return { leaves, children };
    });
  }
}

/** The leaf that takes an element which a type does not name: the next wildcard or abstract head, else any head; or -1. */
export function openingFor(name: ExpandedName, { leaves }: KnownContent, previous: number): number {
  const isOpen = (leaf: Leaf): boolean => (leaf.kind === "wildcard" ? allowsName(leaf, name) : leaf.abstract);
  const openings = [
    leaves.findIndex((leaf, index) => index >= previous && isOpen(leaf)),
    leaves.findIndex(isOpen),
    leaves.findIndex((leaf) => leaf.kind === "element" && leaf.members.length > 0),
  ];
  return openings.find((index) => index >= 0) ?? -1;
}

/** Faults go to `reporter`. */
export async function loadKnownSchemas(options: LoadOptions, reporter: Reporter): Promise<KnownSchemas> {
  if (options.schemas.length === 0) return new KnownSchemas();
  const loaded = await loadSchemas(options, reporter);
  const { namespaces } = buildSchema(loaded, {}, reporter);
  // A file that another includes is imported through that one.
  const parts = new Set(loaded.documents.flatMap(includedBy));
  const byRoot = new Map(loaded.documents.map((document) => [document.root, document]));
  const files = namespaces.flatMap(({ uri, sources }) => {
    const documents = sources.map((root) => byRoot.get(root)!);
    const further = documents.slice(1).filter((document) => loaded.entries.includes(document) && !parts.has(document));
    return [...documents.slice(0, 1), ...further].map((document) => ({
      namespace: uri,
      address: document.publishedAs ?? document.file,
      isEntry: loaded.entries.includes(document),
    }));
  });
  return new KnownSchemas(namespaces, files);
}

function includedBy({ references }: SchemaDocument): SchemaDocument[] {
  return [...references].flatMap(([{ local }, to]) => (local !== "import" && to.kind === "found" ? to.document : []));
}
